"""What the tests of the Python module and of the page share. CTest sets TMESH to the command."""

import json
import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def in_source_tree(monkeypatch):
    monkeypatch.chdir(Path(__file__).parent.parent)


@pytest.fixture(scope="session")
def command():
    def run(*words, text=None):
        result = subprocess.run(
            [os.environ["TMESH"], *map(str, words)], input=text, capture_output=True, text=True, check=False
        )
        assert result.stdout, result.stderr
        if "--json" not in words:
            return result.stdout
        return {
            key: value for key, value in json.loads(result.stdout).items() if key not in ("file", "patch")
        }

    return run
