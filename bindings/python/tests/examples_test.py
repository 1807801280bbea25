"""The examples of the docstrings, of the manual and of the notebook run."""

import doctest
import inspect
import re
from pathlib import Path

import pytest

import oasolve

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize("name", ["oasolve", "enumerate", *oasolve.__all__])
def test_docstring(name: str) -> None:
    text = inspect.getdoc(getattr(oasolve, name, oasolve)) or ""
    example = doctest.DocTestParser().get_doctest(text, {}, name, None, None)
    result = doctest.DocTestRunner().run(example)
    assert result.attempted > 1 and result.failed == 0


def test_manual() -> None:
    """Its blocks run in order. A line that ends in `# -> VALUE` must have that value."""
    blocks = re.findall(r"^```python\n(.*?)^```$", (ROOT / "docs/guide/python.md").read_text(), re.M | re.S)
    assert len(blocks) > 3
    names: dict[str, object] = {}
    for block in blocks:
        exec(re.sub(r"^(\S.*?) +# -> (.*)$", r"assert repr(\1) == '''\2 '''[:-1], \1", block, flags=re.M), names)


def test_notebook(monkeypatch: pytest.MonkeyPatch) -> None:
    import nbclient
    import nbformat

    monkeypatch.delenv("MPLBACKEND")
    notebook = nbformat.read(ROOT / "examples/python/gma_tables.ipynb", as_version=4)  # type: ignore[no-untyped-call]
    nbclient.NotebookClient(notebook, timeout=300).execute()
    shown = [output["data"] for cell in notebook.cells for output in cell.get("outputs", []) if "data" in output]
    assert sum("image/png" in data for data in shown) == 2
    assert sum("<table" in data.get("text/html", "") for data in shown) >= 2
