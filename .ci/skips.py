"""Lists the tests that were skipped, and why.

Usage: skips.py REPORTS SOURCES

REPORTS has a folder for each run, with Surefire's or pytest's XML files. SOURCES holds the Java
tests. Surefire says nothing of a test whose class or parameter source gave up, so a test that is in
the sources but in no report is listed too.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

NO_REASON = "no reason was given"
NO_REPORT = "in no report: its class or its parameter source gave up, or no run includes it"

# JUnit's words around the message of an assumption, and in place of one.
ASSUMPTION = re.compile(r"^(\S+Exception(: |$))?(Assumption failed(: |$))?(assumption is not \w+)?")
COMMENT_OR_STRING = re.compile(
    r'(?s)""".*?"""|"(?:\\.|[^"\\])*"|\'(?:\\.|[^\'\\])\'|//[^\n]*|/\*.*?\*/'
)
TEST_METHOD = re.compile(
    r"(?s)@(?:Test|ParameterizedTest|RepeatedTest|Property|Example)\b.*?\b(?:void|boolean) (\w+)\("
)


class Case(NamedTuple):
    """One test in one run, for one set of parameters. It ran if it has no reason."""

    test: str
    run: str
    reason: str | None


def reason(skipped: ElementTree.Element) -> str:
    """Surefire gives a failed assumption no message, but only its stack trace."""
    text = skipped.get("message") or skipped.text or ""
    return ASSUMPTION.sub("", text.strip().partition("\n")[0]) or NO_REASON


def cases(reports: Path) -> Iterator[Case]:
    for file in sorted(reports.glob("*/*.xml")):
        suite = ElementTree.parse(file).getroot()
        # The second run of a Maven build has its name in brackets: SolveTest(plain).
        suffix = suite.get("name", "").partition("(")[2].rstrip(")")
        for case in suite.iter("testcase"):
            owner = case.get("classname", "").rpartition(".")[2].partition("$")[0]
            method = re.split(r"[(\[]", case.get("name", ""))[0]
            skipped = case.find("skipped")
            yield Case(
                test=".".join(filter(None, (owner, method))),
                run=f"{file.parent.name} {suffix}".strip(),
                reason=None if skipped is None else reason(skipped),
            )


def declared(sources: Path) -> Iterator[str]:
    for file in sources.rglob("*.java"):
        code = COMMENT_OR_STRING.sub("", file.read_text(encoding="utf-8"))
        yield from (f"{file.stem}.{method}" for method in TEST_METHOD.findall(code))


def listing(reports: Path, sources: Path) -> str:
    """Each reason, and under it each test with the runs that skipped it."""
    reported = list(cases(reports))
    runs: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for case in reported:
        if case.reason is not None:
            runs[case.reason][case.test].add(case.run)
    for test in set(declared(sources)) - {case.test for case in reported}:
        runs[NO_REPORT][test].add("every run")
    lines = []
    for why, tests in sorted(runs.items()):
        lines.append(why)
        lines += [f"    {test} ({', '.join(sorted(tests[test]))})" for test in sorted(tests)]
    return "\n".join(lines) or "No test was skipped."


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    print(listing(Path(sys.argv[1]), Path(sys.argv[2])))
