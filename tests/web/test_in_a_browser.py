"""Solutions and a book's site, in Chromium."""

import re

import pytest

from derive.cli.following import Follower
from derive.publish.book import build_book
from derive.publish.output import Output
from derive.publish.solution import write_solution
from derive.reading import build_problem
from derive.reading.publications.book import load_book
from derive.solving import work
from tests.support.browser import CLIPPED, opened, violations

BEAM = {"spans": ["L"], "supports": {"A": "fixed", "B": "roller"}, "loads": [{"member": "AB", "uniform": "w"}]}
PORTAL = {
    "units": "kN, m",
    "nodes": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "pin"},
    "loads": [{"member": "BC", "uniform": 15}, {"node": "B", "point": 20, "direction": "right"}],
}
MARKUP = '</title><script>window.ran = 1</script><img src=x onerror="window.ran = 1"> &amp; $`\\text{<i>x</i>}`$'
CHAPTER = r"""# Beams {#beams}

See [](#first), [](#sum) and [](#later). <b>Not bold</b> [a link](javascript:alert(1))

$$a = b$$ {#sum}

```derive
- example: {title: Propped, spans: [L], supports: [fixed, roller], loads: [{member: AB, uniform: w}]}
  label: first
- exercise: {spans: [L], supports: [pin, roller], loads: [{member: AB, uniform: q}]}
```

## Later {#later}
"""


def page_of(folder, keys, *methods):
    return write_solution(work(build_problem(keys), methods), "page", Output(folder, formats=("html",)))


@pytest.mark.parametrize("method", ["stiffness", "moment-distribution"])
def test_a_page_is_accessible_whole_on_a_phone_and_self_contained(browser, tmp_path, method):
    page, requests = opened(browser, file := page_of(tmp_path, PORTAL, method))
    assert violations(page) == []
    assert page.evaluate(CLIPPED) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 400
    assert [url for url in requests if not url.startswith("data:")] == [file.as_uri()]
    assert not re.search(r"[\\$^]|_\{", page.locator("main").text_content())
    assert page.locator("script").count() == 0
    assert page.locator("th[scope=col]").count() > 0


def test_the_checks_of_a_page_can_fail(browser, tmp_path):
    file = page_of(tmp_path, BEAM)
    planted = '<img src="data:,"><p style="width: 900px">wide</p></main>'
    file.write_text(file.read_text(encoding="utf-8").replace("</main>", planted), encoding="utf-8")
    page, _requests = opened(browser, file)
    assert [name for name, _html in violations(page)] == ["image-alt"]
    assert page.evaluate(CLIPPED) == ["wide"]


def test_the_keyboard_reveals_one_step_at_a_time_without_scripts(browser, tmp_path):
    page, _requests = opened(browser, page_of(tmp_path, BEAM), java_script_enabled=False)
    steps, answers = page.locator("section:visible"), page.locator(".answers")
    whole, seen = steps.count(), []
    for _press in range(3):
        page.keyboard.press("Tab")
        page.keyboard.press("Space")
        seen.append(steps.count())
    assert (whole > 5, seen, answers.is_visible()) == (True, [0, 1, 2], False)
    page.emulate_media(media="print")
    assert (steps.count(), answers.is_visible()) == (whole, True)


def test_users_text_stays_text_in_any_script(browser, tmp_path):
    keys = BEAM | {"title": MARKUP, "statement": f"عارضة 梁 балка\n\n{MARKUP}", "author": MARKUP, "course": "<hr>"}
    page, _requests = opened(browser, page_of(tmp_path, keys))
    assert page.evaluate("window.ran") is None
    assert page.locator("script, img, hr, i").count() == 0
    assert page.title().startswith("</title><script>")
    assert page.locator("h1").text_content() == MARKUP.split("$")[0] + "<i>x</i>"
    assert page.get_by_text("عارضة 梁 балка").evaluate("each => getComputedStyle(each).direction") == "rtl"


def test_an_open_page_follows_its_file_and_shows_mistakes(browser, tmp_path):
    follower = Follower(file := page_of(tmp_path, BEAM | {"title": "First"}))
    follower.show()
    page, _requests = opened(browser, file)
    follower.show("beam.yaml:3: <b>no such node</b>")
    assert page.get_by_role("alert").text_content() == "beam.yaml:3: <b>no such node</b>"
    assert page.locator("main").count() == 0
    assert "First" in file.read_text(encoding="utf-8")
    second = page_of(tmp_path, BEAM | {"title": "Second"}).read_bytes()
    follower.show()
    page.get_by_role("heading", name="Second").wait_for()
    follower.stop()
    assert (list(tmp_path.iterdir()), file.read_bytes()) == ([file], second)


def test_a_book_is_a_site_with_references_and_answers_that_unfold(browser, tmp_path):
    (tmp_path / "book.yaml").write_text("title: Notes\ndetail: brief\nsolutions: true\nchapters: [one.md]\n")
    (tmp_path / "one.md").write_text(CHAPTER)
    contents, manual = build_book(load_book(tmp_path / "book.yaml"), "notes", Output(tmp_path, formats=("html",))).files
    page, _requests = opened(browser, contents)
    names = [" ".join(each.split()) for each in page.locator("a").all_text_contents()]
    assert names == ["Chapter 1. Beams", "Example 1.1. Propped", "1.1 Later", "1.2 Exercises"]
    page.get_by_role("link", name="Later").click()
    page.wait_for_load_state()
    links = page.locator("main a").evaluate_all("all => all.map(a => [a.text, !!document.querySelector(a.hash)])")
    assert links == [["Example\xa01.1", True], ["equation\xa0(1.1)", True], ["Section\xa01.1", True]]
    assert page.locator("b").count() == 0
    assert not page.locator("details math").first.is_visible()
    page.get_by_text("Answer", exact=True).click()
    assert "qL" in page.locator("details").text_content()
    assert page.locator("details math").first.is_visible()
    assert violations(page) == page.evaluate(CLIPPED) == []
    assert "Exercise\xa01.1" in manual.read_text(encoding="utf-8")
