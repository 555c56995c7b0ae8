"""The report and the index of the built binary, opened from disk in Chromium."""

import os
import re
import shutil
import subprocess
import time
from pathlib import Path
from xml.sax.saxutils import quoteattr

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
SAGITTA = Path(os.environ.get("SAGITTA", ROOT / "target/release/sagitta")).resolve()
# Names that would be markup if they were not escaped.
STATION = "</text></svg><img src=x onerror=alert(1)>"
FILE = "<script>alert(2)<script> Ø&amp; #1?.sag.xml"
DEADLINE = 120

# Each text of a plot that leaves its picture or covers another text.
CLASHES = """() => [...document.querySelectorAll("svg")].flatMap(svg => {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text")].map(t => [t, t.getBoundingClientRect()]);
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 4;
  const leaves = box => box.left < frame.left - 1 || box.right > frame.right + 1
    || box.top < frame.top - 1 || box.bottom > frame.bottom + 1;
  return texts
    .filter(([text, box]) => leaves(box) || texts.some(([t, b]) => t != text && meet(box, b)))
    .map(([text]) => svg.querySelector("title").textContent + ": " + text.textContent);
})"""


def study(diameter, station="gear"):
    """A bar on two pins, whose middle deflects by 50.5 µm at Ø40 and by 331 µm at Ø25."""
    return f"""<study version="1">
  <part><material name="steel" modulus="210 GPa"/><segment length="400" diameter="{diameter}"/></part>
  <loadcase name="run" theory="euler-bernoulli">
    <support at="start"/><support at="end"/>
    <force name={quoteattr(station)} at="50%" y="1 kN"/>
    <limit of={quoteattr(station + ".deflection")} max="0.1 mm"/>
  </loadcase>
</study>"""


def report(folder, *paths):
    out = folder / "report.html"
    command = [SAGITTA, "report", "--fast", "--no-cache", "--out", out, *paths]
    assert subprocess.call(command, cwd=folder, timeout=DEADLINE) in (0, 1)
    return out


def printed(page, folder):
    """The text of each sheet of A4."""
    page.pdf(path=folder / "print.pdf", format="A4")
    command = ["pdftotext", "-layout", folder / "print.pdf", "-"]
    return subprocess.check_output(command, text=True).split("\f")[:-1]


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        offline = "--host-resolver-rules=MAP * ~NOTFOUND"
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=[offline])


@pytest.fixture
def page(browser):
    """A page that must fetch nothing but documents, and raise no dialog or error."""
    page, faults = browser.new_page(), []
    page.set_default_timeout(DEADLINE * 1000)
    page.on("request", lambda it: it.is_navigation_request() or faults.append(it.url))
    page.on("console", lambda it: faults.append(it.text))
    page.on("dialog", lambda it: (faults.append(it.message), it.dismiss()))
    yield page
    page.close()
    assert faults == []


@pytest.fixture
def index(tmp_path):
    """The index that the watcher keeps of four studies."""
    parts, out = tmp_path / "parts", tmp_path / "out"
    parts.mkdir()
    texts = {"a.sag.xml": study(60), "b.sag.xml": study(40), FILE: study(25, STATION)}
    for name, text in {**texts, "z.sag.xml": "<study"}.items():
        (parts / name).write_text(text, "utf-8")
    command = [SAGITTA, "watch", parts, "--out", out, "--reports", "--poll", "--no-cache"]
    watcher = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    try:
        index, deadline = out / "index.html", time.monotonic() + DEADLINE
        verdicts = ["Not analysed", "Fails", "Passes", "Passes"]
        pattern = '<td class="badge[^>]*>([^<]*)'
        while not index.exists() or re.findall(pattern, index.read_text("utf-8")) != verdicts:
            assert time.monotonic() < deadline and watcher.poll() is None
            time.sleep(0.05)
    finally:
        watcher.terminate()
        watcher.wait(DEADLINE)
    return index


def test_a_report_shows_its_verdict_and_prints_whole(page, tmp_path):
    (tmp_path / "bar.sag.xml").write_text(study(25))
    page.goto(report(tmp_path, "bar.sag.xml").as_uri())
    assert page.inner_text(".banner").startswith("Fails")
    cells = page.locator(".limits tbody td").all_inner_texts()
    assert cells == ["331 µm", "≤ 100 µm", "−231%", "Broken"]
    assert page.locator("svg").first.bounding_box()["width"] > 600

    sheets = printed(page, tmp_path)
    assert "331 µm" in sheets[0] and "Signature" in sheets[-1]
    digest = re.search("[0-9a-f]{64}", "".join(sheets))[0]
    for number, sheet in enumerate(sheets, 1):
        assert re.search(f"input {digest[:12]} +Page {number} of {len(sheets)}", sheet)


def test_names_stay_text(page, tmp_path):
    (tmp_path / FILE).write_text(study(25, STATION), "utf-8")
    page.goto(report(tmp_path, FILE).as_uri())
    assert page.inner_text("h1") == FILE
    assert page.inner_text(".limits tbody th") == f"run.{STATION}.deflection"
    assert any(STATION[:20] in text for text in page.locator("svg text").all_text_contents())
    assert page.locator("img, script").count() == 0


def test_every_example_is_legible_on_a_desk_and_fits_a_phone(page, tmp_path):
    page.goto(report(tmp_path, ROOT / "examples").as_uri())
    assert page.locator("svg").count() > 10
    assert page.evaluate(CLASHES) == []
    page.set_viewport_size({"width": 390, "height": 800})
    assert fits(page)


def test_the_index_lists_the_worst_first_and_leads_to_each_report(page, index, tmp_path):
    page.goto(index.as_uri())
    names = [Path(name).name for name in page.locator("tbody th").all_inner_texts()]
    assert names == ["z.sag.xml", FILE, "b.sag.xml", "a.sag.xml"]
    assert page.locator("img, script").count() == 0 and fits(page)
    assert "331 µm" in printed(page, tmp_path)[0]

    page.get_by_role("link", name=FILE).click()
    assert page.inner_text(".limits tbody th") == f"run.{STATION}.deflection"
