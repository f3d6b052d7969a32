"""Every example in the README and docs/ is run.

A yaml block is a problem that must solve. One whose first line is a comment with a file name is saved under that name,
as is a latex block, for the page's `derive` commands to use. A page's python blocks run in order.
"""

import re
import shlex
import shutil

import pytest
from markdown_it import MarkdownIt

from derive.reading import read_problem
from derive.solving import work
from tests.support.command import warm
from tests.support.solved import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "problems", tmp_path / "problems")
    monkeypatch.chdir(tmp_path)
    blocks = [(token.info, token.content) for token in MarkdownIt().parse(page.read_text()) if token.type == "fence"]
    assert {kind for kind, _ in blocks} <= {"yaml", "python", "sh", "latex", "po", "text", "csv"}
    names = {}
    for kind, text in blocks:
        file = re.match(r"[#%] (\S+\.\w+)\n", text)
        if file:
            (tmp_path / file[1]).parent.mkdir(exist_ok=True, parents=True)
            (tmp_path / file[1]).write_text(text if kind == "yaml" else text[file.end() :])
        if kind == "yaml" and not (file and re.search("book|exam", file[1])):
            worked = work(read_problem(text))
            assert worked.answers and not worked.warnings
        elif kind == "python":
            exec(text, names)
        for line in re.findall(r"^(?:\.venv/bin/)?derive .*", text, re.MULTILINE) if kind == "sh" else ():
            done = warm(shlex.split(line, comments=True)[1:], tmp_path)
            assert done.returncode == 0 and ": warning: " not in done.stderr, done.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub(r"(?s)(`+).*?\1", "", page.read_text())
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
