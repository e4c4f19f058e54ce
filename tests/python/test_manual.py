"""The manual's examples run, and print what it says."""

import re

from support import ROOT

BLOCKS = r"```python\n(.*?)```\n(?:\n```text\n(.*?)```)?"


def test_the_examples_print_what_the_manual_says(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(BLOCKS, (ROOT / "docs/python.md").read_text(), re.DOTALL)
    assert sum(bool(printed) for _, printed in blocks) >= 4
    names = {}
    for code, printed in blocks:
        exec(code, names)
        assert capsys.readouterr().out.split() == printed.split(), code
