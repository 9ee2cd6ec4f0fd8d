"""The compiled module. Its functions take positional arguments, and the rest of the package types them."""

from typing import Any

version: str

def __getattr__(name: str) -> Any: ...
