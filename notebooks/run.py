"""Runs notebooks without a browser, checks their outputs and writes them as HTML.

Called by `notebooks/start --run`, which provides the environment.
"""

import argparse
import base64
import os
import re
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert import HTMLExporter
from nbformat import NotebookNode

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


def errors(notebook: NotebookNode) -> Iterator[str]:
    """Gives the lines of each error as the cell shows it. IJava's reply lacks the compiler's."""
    for number, cell in enumerate(notebook.cells, 1):
        for output in cell.get("outputs", []):
            if output.output_type == "error":
                yield f"cell {number} failed:"
                yield from cell.source.splitlines()
                yield from (re.sub(r"\x1b\[[\d;]*m", "", line) for line in output.traceback)


def execute(notebook: NotebookNode) -> None:
    """Runs every cell in a new kernel, and drops the progress lines, which end up empty."""
    notebook.metadata.kernelspec = KERNEL
    client = NotebookClient(notebook, timeout=CELL_SECONDS, record_timing=False)
    client.coalesce_streams = True
    client.execute(cwd=FOLDER)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [o for o in cell.outputs if any(o.get("data", {"": o}).values())]


def run(path: Path, save: bool) -> list[str]:
    """Runs one notebook, writes its page, and returns what went wrong."""
    notebook = nbformat.read(path, as_version=4)
    found = [] if save else [f"as saved, {fault}" for fault in faults(notebook)]
    try:
        execute(notebook)
    except CellExecutionError:
        return [*found, *errors(notebook)]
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
