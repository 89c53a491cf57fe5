"""Tests `skips.py` on reports in Surefire's form, and on one that pytest writes."""

import subprocess
import sys
from pathlib import Path

SCRIPT = Path(__file__).resolve().parent / "skips.py"
ABORTED = "org.opentest4j.TestAbortedException: Assumption failed:"


def report(folder: Path, run: str, *cases: tuple[str, str, str], suite: str = "a.b.ATest") -> None:
    """Writes a run's report from the class, the name and the inner XML of each case."""
    body = "".join(
        f'<testcase classname="a.b.{owner}" name="{name}">{inner}</testcase>'
        for owner, name, inner in cases
    )
    (folder / run).mkdir(exist_ok=True)
    (folder / run / f"{suite}.xml").write_text(f'<testsuite name="{suite}">{body}</testsuite>')


def listing(folder: Path) -> list[str]:
    command = [sys.executable, str(SCRIPT), str(folder), str(folder)]
    return subprocess.check_output(command, text=True).splitlines()


def test_skips_are_grouped_by_reason_and_name_their_runs(tmp_path: Path) -> None:
    absent = f"<skipped>{ABORTED} data is absent\n\tat a.b.ATest.each</skipped>"
    report(
        tmp_path,
        "JDK 25",
        ("ATest", "each(int)[1]", absent),
        ("ATest", "each(int)[2]", absent),
        ("ATest", "fine", ""),
        ("BTest", "bare", f"<skipped>{ABORTED} assumption is not true</skipped>"),
    )
    report(tmp_path, "JDK 25", ("ATest", "each(int)[1]", absent), suite="a.b.ATest(plain)")
    report(tmp_path, "JDK 17", ("BTest", "off", '<skipped message="data is absent"/>'))
    assert listing(tmp_path) == [
        "data is absent",
        "    ATest.each (JDK 25, JDK 25 plain)",
        "    BTest.off (JDK 17)",
        "no reason was given",
        "    BTest.bare (JDK 25)",
    ]


def test_a_test_that_left_no_report_is_listed(tmp_path: Path) -> None:
    report(tmp_path, "JDK 17", ("ATest", "fine", ""))
    source = tmp_path / "ATest.java"
    source.write_text("@Test void fine() {} // @Test\n void helper() {}")
    assert listing(tmp_path) == ["No test was skipped."]
    source.write_text('@ParameterizedTest @MethodSource("void none(") void lost(int i) {}')
    heading, *tests = listing(tmp_path)
    assert heading.startswith("in no report")
    assert tests == ["    ATest.lost (every run)"]


def test_a_skip_in_pytest_is_listed(tmp_path: Path) -> None:
    (tmp_path / "test_a.py").write_text("import pytest\ndef test_b(): pytest.skip('no screen')")
    command = [sys.executable, "-m", "pytest", "--junitxml=pytest/report.xml"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert listing(tmp_path) == ["no screen", "    test_a.test_b (pytest)"]
