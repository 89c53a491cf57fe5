"""Drives real JupyterLab, as `notebooks/start` opens it, in Chromium."""

import re
import shutil
import subprocess
import time
import urllib.error
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

TOP = Path(__file__).resolve().parent.parent
SCRATCH = TOP / "notebooks/out/lab-test.ipynb"
CELLS = {
    "small": """Lcp.dense(new double[][] {{2, 1}, {1, 2}}, new double[] {-4, 1})
        .withNames(List.of("<i>$a$</i>", "b")).solve()""",
    # Thousands of steps, each over 400,000 rows: minutes of work.
    "long": """var slow = Planted.nonsymmetric(400_000, 16, 1).problem();
        var paper = Options.defaults().method(Method.POTENTIAL_REDUCTION);
        slow.solve(paper)""",
    "after": '"then " + slow.solve().status()',
}
expect.set_options(timeout=120_000)


@contextmanager
def lab(folder, *options):
    """Types the command in a folder, and gives the address that it prints, with its token."""
    log = folder / "log"
    command = [TOP / "notebooks/start", "--no-browser", "--ip=127.0.0.1", *options]
    with log.open("w") as out:
        server = subprocess.Popen(
            command, cwd=folder, stdin=subprocess.DEVNULL, stdout=out, stderr=out
        )
    try:
        deadline = time.monotonic() + 600
        while not (found := re.search(r"http://127\.0\.0\.1:\S+token=\w+\s", log.read_text())):
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.5)
        yield found.group().strip()
    finally:
        server.terminate()
        server.wait(60)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with lab(tmp_path_factory.mktemp("lab")) as found:
        yield found


@pytest.fixture
def page():
    flags = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    chromium = shutil.which("chromium")
    assert chromium, "chromium is not on the PATH"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=flags)
        page = browser.new_page(viewport={"width": 1300, "height": 1500})
        page.set_default_timeout(120_000)
        yield page
        browser.close()


def origin(address):
    return address[: address.index("/lab")]


def write_notebook(path, *cells):
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)])
    notebook.metadata.kernelspec = {"name": "projlcp", "display_name": "Java (projlcp)"}
    path.parent.mkdir(exist_ok=True)
    nbformat.write(notebook, path)


def test_the_server_wants_its_token(address):
    with pytest.raises(urllib.error.HTTPError, match="403"):
        urllib.request.urlopen(f"{origin(address)}/api/contents")


def test_it_opens_on_the_tour_with_its_saved_pictures(address, page):
    page.goto(address)
    expect(page.locator(".jp-Notebook h1:visible").first).to_contain_text("tour")
    page.set_viewport_size({"width": 1300, "height": 3000})
    expect(page.locator(".jp-OutputArea img:visible").first).to_have_js_property(
        "naturalWidth", 1280
    )
    expect(page.locator(".jp-KernelName, .jp-Toolbar-kernelName").first).to_contain_text("projlcp")


def test_mathematics_is_typeset_and_a_link_opens_the_manual_rendered(address, page):
    token = address[address.index("token=") :]
    page.goto(f"{origin(address)}/doc/workspaces/links/tree/notebooks/01-tour.ipynb?{token}")
    expect(page.locator(".jp-Notebook mjx-container:visible").first).to_be_visible()
    page.set_viewport_size({"width": 1300, "height": 12_000})  # cells out of sight are not drawn
    page.get_by_role("link", name="the models").click()
    expect(page.locator(".jp-MarkdownViewer:visible table").first).to_be_visible()
    expect(page.locator(".jp-FileEditor")).to_have_count(0)


def test_a_cell_shows_a_plot_and_a_long_solve_shows_progress_and_stops(address, page):
    write_notebook(SCRATCH, *CELLS.values())
    token = address[address.index("token=") :]
    page.goto(f"{origin(address)}/doc/workspaces/test/tree/{SCRATCH.relative_to(TOP)}?{token}")
    expect(page.locator("#jp-main-statusbar")).to_contain_text("Java (projlcp) | Idle")

    def run(name):
        cell = page.locator(".jp-CodeCell:visible").nth(list(CELLS).index(name))
        cell.locator(".cm-content").click()
        page.keyboard.press("Control+Enter")
        return cell.locator(".jp-OutputArea")

    output = run("small")
    expect(output.locator("img")).to_have_js_property("naturalWidth", 1280)
    expect(output).to_contain_text("Solved")
    expect(output.get_by_role("cell", name="<i>$a$</i>")).to_be_visible()

    output = run("long")
    line = output.get_by_text("Solving. Iteration")
    expect(line).to_be_visible()
    expect(line).not_to_have_text(line.inner_text())
    expect(line).to_have_count(1)

    page.locator('[data-command="notebook:interrupt-kernel"]:visible').click()
    expect(output).to_contain_text("interrupted")
    expect(run("after")).to_contain_text("then SOLVED")
    SCRATCH.unlink()


def test_it_opens_on_the_users_folder_and_the_keys_answer_before_any_cell_has_run(page, tmp_path):
    write_notebook(tmp_path / "my work/mine.ipynb", "")
    with lab(tmp_path, "--notebook-dir", "my work") as address:
        page.goto(address)
        page.locator(".jp-DirListing-item", has_text="mine.ipynb").dblclick()
        expect(page.locator("#jp-main-statusbar")).to_contain_text("Java (projlcp) | Idle")
        expect(page.locator(".jp-Dialog")).to_have_count(0)

        page.locator(".jp-CodeCell:visible .cm-content").click()
        page.keyboard.type("Svm.")
        page.keyboard.press("Tab")
        page.locator(".jp-Completer-item", has_text="of(table, label)").click()
        expect(page.locator(".jp-CodeCell:visible .cm-content")).to_have_text("Svm.of(")
        page.keyboard.press("Shift+Tab")
        expect(page.locator(".jp-Tooltip")).to_contain_text("Svm of(Table table, String label)")
