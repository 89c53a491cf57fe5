"""Turns saved results into Markdown tables and the plot."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from plan import Job, Ratio

# By a job's key: seconds, runs, and perhaps note, accuracy, difference, bytes and unfinished.
Results = dict[str, dict[str, Any]]


def table(header: str, rows: Iterable[list[str]]) -> str:
    names = header.split(" | ")
    return "".join(f"| {' | '.join(row)} |\n" for row in [names, ["---"] * len(names), *rows])


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def duration(result: dict[str, Any]) -> str:
    seconds = result["seconds"]
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{'> ' if result.get('unfinished') else ''}{number(seconds * scale)} {unit}"


def size(job: Job) -> str:
    return f"{job.n:,} × {job.k:,}"


def fastest(ratio: Ratio, results: Results) -> Job:
    return min(ratio.others, key=lambda job: results[job.key]["seconds"])


def value(ratio: Ratio, results: Results) -> float:
    return float(
        results[fastest(ratio, results).key]["seconds"] / results[ratio.base.key]["seconds"]
    )


def ratio_row(ratio: Ratio, results: Results, judge: bool) -> list[str]:
    other, times, target = fastest(ratio, results), value(ratio, results), ""
    if judge and ratio.at_least:
        target = f"≥ {number(ratio.at_least)}: {'met' if times >= ratio.at_least else '**missed**'}"
    if judge and ratio.at_most:
        target = f"≤ {number(ratio.at_most)}: {'met' if times <= ratio.at_most else '**missed**'}"
    named = f" ({other.label})" if len(ratio.others) > 1 else ""
    both = [duration(results[other.key]) + named, duration(results[ratio.base.key])]
    return [ratio.title, size(other), *both, number(times), target]


def job_row(job: Job, result: dict[str, Any]) -> list[str]:
    errors = [f"{result[key]:.0e}" if key in result else "" for key in ("accuracy", "difference")]
    timing = [duration(result), f"{result['runs']:,.0f}"]
    return [job.problem, size(job), job.label, *timing, *errors, result.get("note", "")]


def allocation_row(job: Job, allocated: float) -> list[str]:
    return [job.label, size(job), f"{allocated:,.0f}", number(allocated / (8 * job.n))]


def tables(ratios: list[Ratio], results: Results, judge: bool) -> str:
    jobs = sorted({job for ratio in ratios for job in (ratio.base, *ratio.others)})
    jobs.sort(key=lambda job: (job.data, results[job.key]["seconds"]))
    parts = {
        "Speed-up of projlcp | n × k | The other | projlcp | Ratio | Target": [
            ratio_row(ratio, results, judge) for ratio in ratios if ratio.is_speedup
        ],
        "Cost | n × k | Time | Over | Ratio | Target": [
            ratio_row(ratio, results, judge) for ratio in ratios if not ratio.is_speedup
        ],
        "Allocation | n × k | Bytes | In vectors of n doubles": [
            allocation_row(job, results[job.key]["bytes"])
            for job in jobs
            if "bytes" in results[job.key]
        ],
        "Problem | n × k | Solver | Median | Runs | Accuracy | Difference | Note": [
            job_row(job, results[job.key]) for job in jobs
        ],
    }
    return "\n".join(table(header, rows) for header, rows in parts.items() if rows)


def plot(ratios: list[Ratio], results: Results, file: Path) -> None:
    """A bar for each speed-up, from 1."""
    shown = [ratio for ratio in ratios if ratio.is_speedup]
    figure = Figure(figsize=(9, 1.2 + 0.3 * len(shown)), layout="constrained")
    axes = figure.subplots()
    for row, ratio in enumerate(shown):
        times = value(ratio, results)
        axes.barh(row, times - 1, left=1, height=0.6, color="#56B4E9" if times >= 1 else "#E69F00")
        axes.text(1.01, row, number(times), transform=axes.get_yaxis_transform(), va="center")
    axes.axvline(1, color="grey", linewidth=0.8)
    axes.set_yticks(range(len(shown)), [f"{ratio.title} ({size(ratio.base)})" for ratio in shown])
    axes.set(xscale="log", ylim=(len(shown) - 0.4, -0.6))
    axes.set_xlim(axes.get_xlim()[0] / 1.5, axes.get_xlim()[1] * 1.5)
    axes.set_xlabel("The other's time over projlcp's (below 1, the other wins)")
    axes.xaxis.set_major_formatter(lambda x, _: number(x))
    axes.spines[["top", "right"]].set_visible(False)
    file.parent.mkdir(exist_ok=True)
    figure.savefig(file, dpi=150, metadata={"Software": None})
