"""Runs projlcp beside its peers, checks that the answers agree, and prints the ratios."""

import argparse
import json
import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
from importlib.metadata import version
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
import peers
import problems
import programs
import report
import sparse_svm
from plan import SOLVERS, Job, Ratio, sections
from problems import Array, Data, Labelled
from programs import Program
from sparse_svm import SparseSvm
from threadpoolctl import threadpool_info

BUILD = Path("lib/target/bench")
SMOKE_SHRINK = 500
COLD_JVMS = 3
# Our answers are exact but for rounding, so a residual above this is a fault.
OUR_ACCURACY = 1e-10


def arguments() -> argparse.Namespace:
    names = list(sections(1, []))
    parser = argparse.ArgumentParser("lib/src/bench/run", description=__doc__)
    add = parser.add_argument
    add("sections", nargs="*", choices=names, metavar="SECTION", help=" ".join(names))
    add("--smoke", action="store_true", help="tiny sizes, run once: only shows that all works")
    add("--shrink", type=int, default=1, metavar="N", help="divide each n by N")
    add("--ours", action="store_true", help="take the peers' results from the last run")
    add("--report", action="store_true", help="run nothing: print and plot the saved results")
    add("--second-jdk", type=Path, metavar="HOME", help="also time projlcp on this JDK")
    add("--diamonds", type=Path, metavar="FILE", help="ggplot2's diamonds as CSV, for `quantile`")
    add("--jvm", action="append", default=[], metavar="=FLAG", help="a flag for projlcp's JVMs")
    args = parser.parse_args()
    if args.shrink < 1:
        parser.error(f"--shrink is {args.shrink}, but must be 1 or more")
    if args.second_jdk and not (args.second_jdk / "bin/java").exists():
        parser.error(f"--second-jdk: there is no {args.second_jdk}/bin/java")
    args.shrink = SMOKE_SHRINK if args.smoke else args.shrink
    args.whole = not args.sections
    args.sections = args.sections or names
    return args


def java(home: Path | str | None, *words: str) -> str:
    """The output of a JVM. If it fails, the error holds what it said."""
    jars = (BUILD / "classpath.txt").read_text().strip()
    path = os.pathsep.join([str(BUILD / "classes"), str(BUILD / "test-classes"), jars])
    home = home or os.environ.get("JAVA_HOME")
    command = [f"{home}/bin/java" if home else "java", "-Dfile.encoding=UTF-8", "-cp", path, *words]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise ChildProcessError(done.stdout + done.stderr)
    return done.stdout


def in_java(job: Job, folder: Path, args: argparse.Namespace) -> tuple[dict[str, Any], Array]:
    cold = job.jvm == "cold JVM"
    flags = ["-Dshut.up.ojAlgo=true", f"-Xmx{job.heap}", *([] if cold else [f"-Xms{job.heap}"])]
    flags += [] if job.jvm == "no vector module" else ["--add-modules=jdk.incubator.vector"]
    flags += [] if cold or job.jvm == "untouched heap" else ["-XX:+AlwaysPreTouch"]
    flags += ["-XX:UseAVX=2"] if job.jvm == "AVX2" else []
    flags += args.jvm if SOLVERS[job.solver].ours else []
    home = args.second_jdk if job.jvm == "second JDK" else None
    words = [
        job.solver,
        *map(str, job.data),
        str(folder),
        "once" if cold or args.smoke else "repeat",
    ]
    runs: list[dict[str, Any]] = []
    for _ in range(COLD_JVMS if cold and not args.smoke else 1):
        output = java(home, *flags, "io.github.projlcp.bench.Job", *words)
        pairs = re.findall(r"^(\w+)=(.*)$", output, re.MULTILINE)
        runs.append({key: text if key == "note" else float(text) for key, text in pairs})
    result = runs[-1] | {"seconds": statistics.median(run["seconds"] for run in runs)}
    return result | {"runs": sum(run["runs"] for run in runs)}, np.fromfile(folder / "answer")


def measure(jobs: list[Job], saved: Path, args: argparse.Namespace) -> None:
    """Runs the jobs of one problem and saves their results. A job that fails has none."""
    with tempfile.TemporaryDirectory(dir=saved) as name:
        data: Data | Labelled | Program | SparseSvm | None = None
        if jobs[0].problem.startswith(programs.KINDS):
            data = programs.program(*jobs[0].data, args.diamonds)
        elif jobs[0].problem.startswith(sparse_svm.KINDS):
            data = sparse_svm.generate(*jobs[0].data)
        elif not jobs[0].problem.startswith(("planted", "cliff")):  # which Java generates
            data = problems.generate(*jobs[0].data)
        if data:
            data.write(Path(name))
        for job in jobs:
            print(f"{job.problem}, {report.size(job)}: {job.label}", end=" ", file=sys.stderr)
            sys.stderr.flush()
            (saved / f"{job.key}.json").unlink(missing_ok=True)
            try:
                if isinstance(data, Data) and job.solver in peers.PEERS:
                    result, answer = peers.measure(peers.PEERS[job.solver](data), args.smoke)
                elif isinstance(data, Program) and job.solver in programs.PEERS:
                    ways = programs.PEERS[job.solver](data, Path(name))
                    result, answer = peers.measure(ways, args.smoke)
                elif isinstance(data, SparseSvm) and job.solver in sparse_svm.PEERS:
                    result, answer = peers.measure(sparse_svm.PEERS[job.solver](data), args.smoke)
                elif job.solver in peers.FILE_PEERS:
                    ways = peers.FILE_PEERS[job.solver](Path(name, problems.TABLE))
                    result, answer = peers.measure(ways, args.smoke)
                else:
                    result, answer = in_java(job, Path(name), args)
            except ChildProcessError as error:
                print(f"FAILED\n{error}", file=sys.stderr)
                continue
            if isinstance(data, Program):
                answer = np.array([data.value(answer)])
            elif data and answer.size and not job.solver.endswith("frontier"):
                result["accuracy"] = data.accuracy(answer)
            np.save(saved / f"{job.key}.npy", answer)
            (saved / f"{job.key}.json").write_text(json.dumps(result))
            print(report.duration(result), file=sys.stderr)


def check(ratios: list[Ratio], results: report.Results, saved: Path) -> list[str]:
    """Adds each answer's difference from ours to the results, and returns the faults."""
    faults = []
    for ratio in ratios:
        ours = np.load(saved / f"{ratio.base.key}.npy")
        for job in ratio.base, *ratio.others:
            result, solver = results[job.key], SOLVERS[job.solver]
            if solver.ours and not result.get("accuracy", 0) <= OUR_ACCURACY:
                faults.append(f"{job.key} has an accuracy of only {result['accuracy']:.0e}")
            answer = np.load(saved / f"{job.key}.npy")
            if job != ratio.base and job.data == ratio.base.data and answer.size and ours.size:
                result["difference"] = problems.difference(answer, ours)
                if not (result["difference"] <= solver.agreement or result.get("unfinished")):
                    faults.append(f"{job.key} differs from projlcp by {result['difference']:.0e}")
    return faults


def machine() -> str:
    cpu = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""
    model = re.search(r"model name\s*: (.*)", cpu)
    blas = next(pool for pool in threadpool_info() if pool["user_api"] == "blas")
    packages = "numpy", "scipy", "scikit-learn", "clarabel", "osqp", "pandas", "polars"
    return (
        f"{model[1] if model else platform.machine()}, {blas['num_threads']} cores;"
        f" {java(None, '--version').splitlines()[0]};"
        f" OpenBLAS {blas['version']} ({blas['architecture']} kernels), "
        + ", ".join(f"{name} {version(name)}" for name in packages)
        + (".\n" if "avx512f" in cpu else ".\nAVX-512 was not measured: this processor lacks it.\n")
    )


def main() -> None:
    args = arguments()
    saved = Path(".bench", "smoke" if args.smoke else f"shrink-{args.shrink}")
    saved.mkdir(parents=True, exist_ok=True)
    (saved.parent / ".gitignore").write_text("*\n")
    variants = ["untouched heap", "no vector module"]
    variants += ["AVX2"] if platform.machine() == "x86_64" else []
    if args.second_jdk or (args.report and any(saved.glob("*second_JDK*.json"))):
        variants.append("second JDK")
    plan = sections(args.shrink, variants, diamonds=args.diamonds is not None)
    if "quantile" in args.sections and not programs.has_quantreg():
        print("R's quantreg is not installed, so `quantile` has no peer.", file=sys.stderr)
        plan["quantile"] = [ratio for ratio in plan["quantile"] if not ratio.is_speedup]
    ratios = [ratio for name in plan if name in args.sections for ratio in plan[name]]
    jobs = sorted({job for ratio in ratios for job in (ratio.base, *ratio.others)})

    def is_saved(job: Job) -> bool:
        return (saved / f"{job.key}.json").exists()

    if not args.report:
        (saved / "machine.md").write_text(machine())
        due = [
            job for job in jobs if not args.ours or SOLVERS[job.solver].ours or not is_saved(job)
        ]
        for _, group in groupby(due, lambda job: job.data):
            measure(list(group), saved, args)

    results = {
        j.key: json.loads((saved / f"{j.key}.json").read_text()) for j in filter(is_saved, jobs)
    }
    ratios = [ratio for ratio in ratios if all(map(is_saved, [ratio.base, *ratio.others]))]
    faults = [f"{job.key} has no result" for job in jobs if not is_saved(job)]
    faults += check(ratios, results, saved)
    if (saved / "machine.md").exists():
        print((saved / "machine.md").read_text())
    print(report.tables(ratios, results, judge=args.shrink == 1))
    if faults:
        sys.exit("\n".join(["The benchmark failed:", *dict.fromkeys(faults)]))
    if args.whole:
        report.plot(
            ratios, results, (Path("docs/img") if args.shrink == 1 else saved) / "benchmarks.png"
        )


if __name__ == "__main__":
    main()
