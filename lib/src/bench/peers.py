"""The Python peers. Each prepares its input, then yields the ways to run it; the fastest counts."""

import statistics
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import clarabel
import numpy as np
import osqp
import pandas
import polars
from problems import Array, Data
from scipy import sparse
from scipy.linalg.blas import dsyrk
from sklearn.svm import LinearSVC
from threadpoolctl import threadpool_info, threadpool_limits

# A way returns its answer, or what makes it off the clock; or it raises one of these two.
Ways = Iterator[tuple[str, Callable[[], Array | Callable[[], Array]]]]

OSQP_SECONDS = 60


class Unfinished(Exception):
    """The peer met its time limit, at the given point."""


class Timed(Exception):
    """The peer's answer, and the seconds by its own clock."""


def liblinear(data: Data) -> Ways:
    """Row i has the label (−1)ⁱ and the features (−1)ⁱzᵢ."""
    labels = 1.0 - 2 * (np.arange(len(data.f)) % 2)
    features = data.f * labels[:, None]
    model = LinearSVC(C=1, dual=False, tol=1e-8, fit_intercept=False)
    yield "", lambda: model.fit(features, labels).coef_[0]


def newton(data: Data, update: bool = False) -> Ways:
    """Newton on w, with backtracking. To update is to add only the rows that entered or left."""
    z = data.f
    n, k = z.shape

    def gram(rows: Array) -> Array:
        return 2 * (rows.T @ rows)  # NumPy calls syrk for this

    def solve() -> Array:
        w, slack, active = np.zeros(k), np.ones(n), np.ones(n, bool)
        hessian, loss, value = np.eye(k) + gram(z), slack, float(n)
        while True:
            step = np.linalg.solve(hessian, 2 * (loss @ z) - w)
            change, length, before, was = z @ step, 1.0, value, active
            while True:
                trial, moved = w + length * step, slack - length * change
                loss = np.maximum(moved, 0)
                value = trial @ trial / 2 + loss @ loss
                if value <= before * (1 + 1e-12):
                    break
                length /= 2
            w, slack, active = trial, moved, moved > 0
            if length == 1 and np.array_equal(active, was):
                return w
            if update:
                hessian += gram(z.compress(active & ~was, 0)) - gram(z.compress(was & ~active, 0))
            else:
                hessian = np.eye(k) + gram(z.compress(active, 0))

    yield "", solve


def quadratic_program(data: Data, sign: float) -> tuple[Any, Array, Any, Array]:
    """P, q, A and b over (x, t). The rows of A are Fᵀx − t = 0, Σx = 1, and sign·x."""
    n, k = data.f.shape
    p = sparse.diags(np.r_[data.d, np.ones(k)], format="csc")
    blocks = [[data.f.T, -sparse.eye(k)], [np.ones((1, n)), None], [sign * sparse.eye(n), None]]
    a = sparse.csc_matrix(sparse.bmat(blocks))
    return p, np.r_[data.q, np.zeros(k)], a, np.r_[np.zeros(k), 1, np.zeros(n)]


def clarabel_ways(data: Data) -> Ways:
    n, k = data.f.shape
    return clarabel_on(quadratic_program(data, -1), k + 1, n)


def clarabel_on(program: tuple[Any, Array, Any, Array], equalities: int, n: int) -> Ways:
    """The rows after the equalities are inequalities. The answer is the first n unknowns."""
    cones = [
        clarabel.ZeroConeT(equalities),
        clarabel.NonnegativeConeT(len(program[3]) - equalities),
    ]

    def solve(factorization: str) -> Array:
        settings = clarabel.DefaultSettings()
        settings.verbose = False
        settings.direct_solve_method = factorization
        return np.array(clarabel.DefaultSolver(*program, cones, settings).solve().x[:n])

    for factorization in "qdldl", "faer":
        yield factorization, partial(solve, factorization)


def osqp_ways(data: Data) -> Ways:
    n, k = data.f.shape
    p, q, a, lower = quadratic_program(data, 1)
    upper = np.r_[lower[: k + 1], np.full(n, np.inf)]
    limits = {"eps_abs": 1e-6, "eps_rel": 1e-6, "max_iter": 10**9, "time_limit": OSQP_SECONDS}

    def solve() -> Array:
        solver = osqp.OSQP()
        solver.setup(p, q, a, lower, upper, verbose=False, **limits)
        result = solver.solve(raise_error=False)
        x: Array = result.x[:n]
        if result.info.status != "solved":
            raise Unfinished(x)
        return x

    yield "", solve


def syrk(data: Data) -> Ways:
    """AᵀA with A = √W·F given. OpenBLAS shares so small a result poorly, so rows are split too."""
    rows = data.f / np.sqrt(data.d)[:, None]
    columns = np.asfortranarray(rows)

    def whole(a: Array, trans: int) -> Array:
        upper: Array = dsyrk(1.0, a, trans=trans)
        return upper + np.triu(upper, 1).T

    yield "row-major", lambda: whole(rows.T, 0)
    yield "column-major", lambda: whole(columns, 1)
    threads = threadpool_info()[0]["num_threads"]
    with threadpool_limits(1), ThreadPoolExecutor(threads) as pool:

        def split(parts: list[Array]) -> Array:
            return np.asarray(sum(pool.map(lambda a: a.T @ a, parts)))

        parts = np.array_split(rows, threads)
        yield "row-major, rows split over threads", partial(split, parts)
        parts = [np.asfortranarray(part) for part in parts]
        yield "column-major, rows split over threads", partial(split, parts)


def stream(data: Data) -> Ways:
    """One read of F on all cores: a yardstick, with no answer to compare."""
    flat = data.f.ravel()
    yield "ddot", lambda: np.array([flat @ flat])[:0]


def read(reader: Callable[[Path], Any], file: Path) -> Ways:
    """The answer is the sum of each feature."""

    def run() -> Callable[[], Array]:
        table = reader(file)
        return lambda: np.array([table[name].sum() for name in table.columns[:-1]])

    yield "", run


def read_and_fit(file: Path) -> Ways:
    """With every default. The answer is the weights, and then the intercept."""

    def run() -> Array:
        table = pandas.read_csv(file)
        model = LinearSVC().fit(table.drop(columns="label"), table["label"])
        return np.append(model.coef_[0], model.intercept_)

    yield "", run


FILE_PEERS: dict[str, Callable[[Path], Ways]] = {
    "pandas": partial(read, pandas.read_csv),
    "polars": partial(read, polars.read_csv),
    "pandas-svc": read_and_fit,
}
PEERS: dict[str, Callable[[Data], Ways]] = {
    "liblinear": liblinear,
    "numpy": newton,
    "numpy-update": partial(newton, update=True),
    "clarabel": clarabel_ways,
    "osqp": osqp_ways,
    "syrk": syrk,
    "stream": stream,
}


def measure(ways: Ways, once: bool) -> tuple[dict[str, Any], Array]:
    """The median time of the peer's fastest way, and its answer."""
    results: list[tuple[dict[str, Any], Array]] = []
    for name, way in ways:
        times: list[float] = []
        unfinished = False
        # The rule of Job.java: 5 runs and 1 s, or 3 runs and 5 s, or 15 s.
        while not times or (
            not once and sum(times) < (1 if len(times) >= 5 else 5 if len(times) >= 3 else 15)
        ):
            began = time.perf_counter()
            try:
                answer = way()
            except Unfinished as stop:
                answer, unfinished, name = stop.args[0], True, "stopped at its time limit"
            except Timed as timed:
                answer, began = timed.args[0], time.perf_counter() - timed.args[1]
            times.append(time.perf_counter() - began)
        result = {"seconds": statistics.median(times), "runs": len(times), "note": name}
        values = answer() if callable(answer) else answer
        results.append((result | {"unfinished": unfinished}, values.ravel()))
    return min(results, key=lambda pair: pair[0]["seconds"])
