"""A real Chromium, kept off the network."""

import shutil

import pytest

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
WCAG = {"runOnly": {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}}
# Whatever reaches past the window's edge, unless it is within something that scrolls and that the keyboard can reach.
CLIPPED = """() => [...document.querySelectorAll('main :is(p, math, table, svg, h1, h2, h3, label)')]
    .filter(each => each.getBoundingClientRect().right > innerWidth + 1 && !each.closest('.wide[tabindex]'))
    .map(each => each.textContent.slice(0, 40))"""


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("no Chromium: sudo apt-get install chromium")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-background-networking"])


def opened(browser, file, **options):
    """The page at a phone's width, and the list of all that it asks for."""
    page, requests = browser.new_page(viewport={"width": 400, "height": 800}, **options), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(file.as_uri())
    return page, requests


def violations(page):
    from axe_playwright_python.sync_playwright import Axe

    found = Axe().run(page, options={**WCAG, "resultTypes": ["violations"]}).response["violations"]
    return [(each["id"], each["nodes"][0]["html"][:200]) for each in found]
