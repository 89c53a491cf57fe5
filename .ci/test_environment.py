"""Tests `binder/make-environment` with the tools that the rest of CI does not use."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parent.parent / "binder/make-environment"


def make(folder, tools, package):
    """Asks for one package, as a user who has only these tools and whose own channel is broken."""
    for tool in ("bash", "cat", "grep", "rm", "sed", "uname", *tools):
        (folder / tool).symlink_to(shutil.which(tool))
    (folder / ".condarc").write_text(f"channels:\n  - {folder.as_uri()}/no-channel\n")
    file = folder / "environment.yml"
    file.write_text(f"channels:\n  - conda-forge\n  - nodefaults\ndependencies:\n  - {package}\n")
    variables = {name: value for name, value in os.environ.items() if not name.endswith("_EXE")}
    variables |= {"PATH": str(folder), "HOME": str(folder)}
    command = [SCRIPT, file, folder / "env"]
    return subprocess.run(command, env=variables, capture_output=True, text=True, timeout=600)


@pytest.mark.parametrize("tool", ["mamba", "conda"])
def test_a_tool_installs_from_conda_forge_alone_and_shows_its_work(tool, tmp_path):
    result = make(tmp_path, [tool], "zlib")
    assert result.returncode == 0, result.stderr
    assert "libzlib" in result.stdout
    assert "no-channel" not in result.stdout + result.stderr
    assert (tmp_path / "env/include/zlib.h").exists()


def test_a_failure_shows_its_reason_and_is_not_taken_for_an_environment(tmp_path):
    result = make(tmp_path, ["mamba"], "zlib=0.0.1")
    assert result.returncode == 1
    assert "zlib =0.0.1" in result.stderr
    assert "mamba could not make the environment" in result.stderr
    assert not (tmp_path / "env/made-from").exists()


def test_without_conda_one_line_says_what_to_install(tmp_path):
    result = make(tmp_path, [], "zlib")
    assert result.returncode == 1
    assert result.stdout + result.stderr == (
        "Install micromamba (or mamba, or conda), then run this again.\n"
    )
