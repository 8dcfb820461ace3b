"""The Python in the manual runs as it is written."""

import re
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]
BLOCKS = [block for page in ("README.md", "docs/python.md") for block in re.findall(r"(?s)```python\n(.*?)```", (PROJECT / page).read_text())]


@pytest.mark.parametrize("block", BLOCKS, ids=range(len(BLOCKS)))
def test_a_block_ends_with_a_proven_plan(block, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(PROJECT / "examples")
    names = {}

    exec(block, names)

    assert names["plan"].status == "optimal"
