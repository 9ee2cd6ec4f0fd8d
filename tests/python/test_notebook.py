"""The example notebook runs, and shows pictures and formulas."""

import sys

import nbformat
from jupyter_client import KernelManager
from nbclient import NotebookClient


def test_the_notebook_runs(tmp_path):
    notebook = nbformat.read("examples/tour.ipynb", as_version=4)
    kernel = KernelManager(transport="ipc", ip=str(tmp_path / "kernel"))
    kernel.kernel_spec.argv[0] = sys.executable
    NotebookClient(notebook, km=kernel, timeout=300).execute(cleanup_kc=True)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = {kind: text for output in reversed(outputs) for kind, text in output.get("data", {}).items()}
    assert "<svg" in shown["image/svg+xml"]
    assert "\\frac" in shown["text/latex"]
    assert any(output.get("data", {}).get("text/plain", "").startswith("dimension 57") for output in outputs)
