"""The examples that users read."""

import re

import nbclient
import nbformat
import pytest

from conftest import EXAMPLES, ROOT


@pytest.mark.parametrize("page", ["docs/python.md", "README.md"])
def test_a_page_prints_what_it_says(page, tmp_path, monkeypatch, capsys):
    code = "\n".join(re.findall(r"^```python\n(.*?)^```$", (ROOT / page).read_text(), re.S | re.M))
    (tmp_path / "examples").symlink_to(EXAMPLES)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    exec(code, {})

    expected = re.findall("# prints (.*)", code)
    assert expected
    assert capsys.readouterr().out.splitlines() == expected


def test_the_notebook_shows_a_bar_and_its_results():
    notebook = nbformat.read(EXAMPLES / "python/farmer.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120, resources={"metadata": {"path": EXAMPLES / "python"}}).execute()

    outputs = next(cell.outputs for cell in notebook.cells if cell.cell_type == "code")
    assert "0%|" in str(outputs[0])
    assert "<td>-108390</td>" in outputs[-1].data["text/html"]
    assert "Warning" not in str(notebook)
