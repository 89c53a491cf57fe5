"""Tests `notebooks/start` without a browser, and the library in a Jupyter that is not ours."""

import base64
import json
import os
import re
import runpy
import shutil
import subprocess
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook, new_output

TOP = Path(__file__).resolve().parent.parent
ENVIRONMENT = TOP / ".conda/notebook"
README = (TOP / "README.md").read_text(encoding="utf-8")
SAMPLE = re.search(r"(?s)```java\n(import io.github.projlcp.Lcp;.*?)```", README)[1]
output_faults = runpy.run_path(str(TOP / "notebooks/run.py"))["output_faults"]


def start(*arguments, folder=TOP):
    command = [TOP / "notebooks/start", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=900)


def outputs(kernel, folder, *cells):
    """Runs cells with the Jupyter of the tests' environment, which has no Java."""
    notebook = new_notebook(cells=[*map(new_code_cell, cells)])
    NotebookClient(notebook, kernel_name=kernel, timeout=300, allow_errors=True).execute(cwd=folder)
    cleared = {"text/plain": ""}  # the progress line of a slow machine
    return [[o for o in cell.outputs if o.get("data") != cleared] for cell in notebook.cells]


@pytest.fixture
def plain_ijava(tmp_path, monkeypatch):
    """Runs cells in IJava as conda-forge ships it, after loading the jars that match patterns."""
    assert start("--build").returncode == 0
    monkeypatch.setenv("JUPYTER_PATH", str(ENVIRONMENT / "share/jupyter"))
    monkeypatch.setenv("PATH", str(ENVIRONMENT / "bin"), prepend=os.pathsep)

    def run(patterns, *cells):
        for pattern in patterns:
            for jar in (TOP / "lib/target/notebook/jars").glob(pattern):
                shutil.copy(jar, tmp_path)
        install = "io.github.projlcp.jupyter.Notebook.install(getKernelInstance());"
        return outputs("java", tmp_path, f"%jars {tmp_path}/*.jar\n{install}", *cells)

    return run


@pytest.mark.parametrize(
    ("output", "fault"),
    [
        (new_output("stream", name="stderr", text="oops"), "an error or a warning"),
        (new_output("stream", name="stdout", text="SLF4J(W): no provider"), "a warning"),
        (new_output("display_data", {"text/plain": "[D@1b6d3586"}), "a bare object name"),
        (new_output("display_data", {"text/plain": "[a.Fit@7ba4f24f]"}), "a bare object name"),
        (new_output("display_data", {"text/plain": f"{TOP}/x.csv"}), "a path of this machine"),
        (new_output("display_data", {"text/html": "x" * 60_000}), "60,000 characters"),
        (
            new_output("display_data", {"image/png": base64.b64encode(b"\x89PNG").decode()}),
            "a cut-off picture",
        ),
    ],
)
def test_a_bad_output_is_found(output, fault):
    assert list(output_faults(output)) == [fault]


def test_a_false_assert_fails_the_run_and_leaves_the_notebook_as_it_was():
    path = TOP / "notebooks/failing-test.ipynb"
    cell = new_code_cell('assert !Platform.isVectorized() : "vectors " + "are on";')
    nbformat.write(new_notebook(cells=[cell]), path)
    try:
        before = path.read_bytes()
        result = start("--run", "--save", path.name)
        assert result.returncode == 1
        assert "vectors are on" in result.stdout
        assert path.read_bytes() == before
    finally:
        path.unlink()


def test_checks_in_metadata_fail_by_name_and_leave_no_trace():
    path = TOP / "notebooks/checks-test.ipynb"

    def run(*checks):
        cells = [new_code_cell("int a = 2;", metadata={"checks": checks}), new_code_cell("++a")]
        nbformat.write(new_notebook(cells=cells), path)
        return start("--run", "--save", path.name)

    try:
        result = run("a == 3", "a == 2", "absent > 0")
        assert result.returncode == 1
        assert re.findall("cell 1 fails its check: (.*)", result.stdout) == ["a == 3", "absent > 0"]
        assert run("a == 2").returncode == 0
        first, second = nbformat.read(path, as_version=4).cells
        assert first.outputs == []
        assert (second.execution_count, second.outputs[0].data["text/plain"]) == (2, "3")
    finally:
        path.unlink()


def test_two_lines_load_the_library_into_a_plain_ijava_kernel(plain_ijava):
    read = f'Tables.read("{TOP}/notebooks/data/breast_cancer.csv")'
    setup, (summary, plot), (table,) = plain_ijava(["*.jar"], SAMPLE, read)
    assert setup == []
    assert "Solved" in summary.data["text/html"]
    assert "image/png" in plot.data
    assert "569 rows" in table.data["text/html"]


def test_without_the_optional_jars_it_solves_and_names_them(plain_ijava):
    jars = ["projlcp-*", "ejml-core-*", "ejml-ddense-*"]
    (setup,), (summary,), (page,) = plain_ijava(jars, SAMPLE, "help(Lcp.class)")
    for jar in ("tablesaw-core", "xchart", "ejml-simple"):
        assert jar in setup.data["text/plain"]
    assert "Solved" in summary.data["text/html"]
    assert "dense(double[][] m, double[] q)" in page.data["text/html"]


def test_the_installed_kernel_solves_a_real_table_in_the_users_jupyter(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", "my data")
    assert start("--install", folder=tmp_path).returncode == 0
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "my data"))
    monkeypatch.delenv("CONDA_PREFIX", raising=False)
    shutil.copy(TOP / "notebooks/data/breast_cancer.csv", tmp_path / "my cells.csv")
    (mistake,), fit, (accuracy,), (page,) = outputs(
        "projlcp",
        tmp_path,
        'Tables.read("absent.csv")',
        'var fit = Svm.of(Tables.read("my cells.csv"), "diagnosis").standardize().fit(); fit',
        "fit.accuracy()",
        "help(fit)",
    )
    assert "absent.csv" in mistake.traceback[0]
    assert not any("\tat " in line for line in mistake.traceback)
    assert "569 rows" in fit[0].data["text/html"]
    assert not [fault for output in fit for fault in output_faults(output)]
    assert 0.98 < float(accuracy.data["text/plain"]) < 1
    assert "predict(Table table)" in page.data["text/html"]


def test_installing_again_keeps_the_users_settings_and_spares_another_kernel(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    file = tmp_path / "kernels/projlcp/kernel.json"
    file.parent.mkdir(parents=True)
    heap = {"PROJLCP_JAVA_OPTIONS": "-Xmx8g"}
    launch = "binder/jupyter/kernels/projlcp/launch"
    file.write_text(json.dumps({"argv": ["bash", f"/moved/{launch}"], "env": heap}))
    assert start("--install").returncode == 0
    settings = json.loads(file.read_text())
    assert (settings["argv"][1], settings["env"]) == (str(TOP / launch), heap)

    file.write_text('{"argv": ["mine"]}')
    result = start("--install")
    assert result.returncode == 1
    assert f"{file} describes another kernel" in result.stderr
    assert file.read_text() == '{"argv": ["mine"]}'


@pytest.mark.parametrize("option", [["--notebook-dir", "no such"], ["--notebook-dir=no such"]])
def test_a_missing_folder_is_named_from_where_the_user_stands(option, tmp_path):
    result = start(*option, folder=tmp_path)
    assert result.returncode == 2
    assert result.stderr == f"notebooks/start: there is no folder {tmp_path}/no such\n"
