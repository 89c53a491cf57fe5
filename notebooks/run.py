"""Runs notebooks without a browser, checks their outputs and writes them as HTML.

Called by `notebooks/start --run`, which provides the environment. A cell's metadata may hold
`"checks": ["a Java boolean expression", ...]`, which run after it and which no reader sees.
"""

import argparse
import base64
import os
import re
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert import HTMLExporter
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

FOLDER = Path(__file__).resolve().parent
KERNEL = {"name": "projlcp", "display_name": "Java (projlcp)", "language": "java"}
CELL_SECONDS = 600
PNG_END = b"\0\0\0\0IEND\xaeB`\x82"
OUTPUT_CHARACTERS = 50_000
FAULTS = {
    "a warning": re.compile(r"\bWARN(ING)?\b|\bSLF4J\b|\bWarning:"),
    "a bare object name": re.compile(r"(\[[A-Z]|[\w$;])@[0-9a-f]{5,8}\b"),
    "a path of this machine": re.compile(re.escape(f"{FOLDER.parent}{os.sep}")),
}


def output_faults(output: NotebookNode) -> Iterator[str]:
    """Says what a reader should not find in one output."""
    if output.output_type == "error" or output.get("name") == "stderr":
        yield "an error or a warning"
    data = output.get("data", {})
    text = output.get("text", "") + data.get("text/plain", "") + data.get("text/html", "")
    yield from (fault for fault, pattern in FAULTS.items() if pattern.search(text))
    if len(text) > OUTPUT_CHARACTERS:
        yield f"{len(text):,} characters"
    if "image/png" in data and not base64.b64decode(data["image/png"]).endswith(PNG_END):
        yield "a cut-off picture"


def faults(notebook: NotebookNode) -> list[str]:
    """Lists the faults in a notebook's outputs, each with its cell."""
    return [
        f"cell {number} shows {fault}"
        for number, cell in enumerate(notebook.cells, 1)
        for output in cell.get("outputs", [])
        for fault in output_faults(output)
    ]


def traceback(cell: NotebookNode) -> list[str]:
    """Gives the lines of a cell's error as it shows them. IJava's reply lacks the compiler's."""
    lines = [line for output in cell.get("outputs", []) for line in output.get("traceback", [])]
    return [re.sub(r"\x1b\[[\d;]*m", "", line) for line in lines]


def checks(cell: NotebookNode) -> list[NotebookNode]:
    """Makes a cell of each Java expression in a cell's metadata, whose failure stops nothing."""
    return [
        new_code_cell(f"(boolean) ({check})", metadata={"tags": ["raises-exception"]})
        for check in cell.metadata.get("checks", [])
    ]


def execute(notebook: NotebookNode) -> list[str]:
    """Runs every cell and then its checks in a new kernel, and returns what failed."""
    notebook.metadata.kernelspec = KERNEL
    cells = notebook.cells
    hidden = [checks(cell) for cell in cells]
    notebook.cells = [
        each for cell, after in zip(cells, hidden, strict=True) for each in (cell, *after)
    ]
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = []
    client = NotebookClient(notebook, timeout=CELL_SECONDS, record_timing=False)
    client.coalesce_streams = True
    with suppress(CellExecutionError):
        client.execute(cwd=FOLDER)
    notebook.cells = cells

    failed: list[str] = []
    for number, (cell, after) in enumerate(zip(cells, hidden, strict=True), 1):
        if error := traceback(cell):
            return [*failed, f"cell {number} failed:", *cell.source.splitlines(), *error]
        for expression, check in zip(cell.metadata.get("checks", []), after, strict=True):
            if not any(o.get("data", {}).get("text/plain") == "true" for o in check.outputs):
                failed += [f"cell {number} fails its check: {expression}", *traceback(check)]
    tidy(notebook)
    return failed


def tidy(notebook: NotebookNode) -> None:
    """Drops the progress lines, which end up empty, and counts as if no check had run."""
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for count, cell in enumerate(code, 1):
        cell.outputs = [o for o in cell.outputs if any(o.get("data", {"": o}).values())]
        for counted in (cell, *cell.outputs):
            if "execution_count" in counted:
                counted.execution_count = count


def run(path: Path, save: bool) -> list[str]:
    """Runs one notebook, writes its page, and returns what went wrong."""
    notebook = nbformat.read(path, as_version=4)
    found = [] if save else [f"as saved, {fault}" for fault in faults(notebook)]
    try:
        found += execute(notebook)
    except (CellTimeoutError, DeadKernelError) as error:
        return [*found, str(error)]
    found += faults(notebook)
    page, _ = HTMLExporter().from_notebook_node(notebook, {"metadata": {"name": path.stem}})
    page = re.sub(r'(href="[\w-]+)\.ipynb"', r'\1.html"', page).replace('href="../', 'href="../../')
    (FOLDER / "html").mkdir(exist_ok=True)
    (FOLDER / "html" / f"{path.stem}.html").write_text(page, encoding="utf-8")
    if save and not found:
        draft = path.with_suffix(".tmp")
        nbformat.write(notebook, draft)
        draft.replace(path)
    return found


def main() -> int:
    parser = argparse.ArgumentParser(prog="notebooks/start --run")
    parser.add_argument("--save", action="store_true", help="keep the outputs in the notebooks")
    parser.add_argument("names", nargs="*", metavar="NAME", help="the start of a name, such as 01")
    arguments = parser.parse_args()
    paths: set[Path] = set()
    for name in arguments.names or [""]:
        matches = {p for p in FOLDER.glob("*.ipynb") if p.name.startswith(Path(name).name)}
        if not matches:
            parser.error(f"no notebook's name starts with '{name}'")
        paths |= matches

    # The heap that Binder would give, so that a notebook that passes here fits there.
    os.environ.setdefault("PROJLCP_JAVA_OPTIONS", "-XX:MaxRAM=2g")
    failed = 0
    for path in sorted(paths):
        start = time.monotonic()
        found = run(path, arguments.save)
        failed += bool(found)
        verdict = "FAILED" if found else f"notebooks/html/{path.stem}.html"
        print(
            f"{path.name}: {time.monotonic() - start:.0f} s, {verdict}",
            *found,
            sep="\n  ",
            flush=True,
        )
    print(f"{len(paths) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
