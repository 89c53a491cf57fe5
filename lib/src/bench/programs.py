"""The problems that are linear programs or nearly so, and their peers.

Their answers need not be unique, so solvers are compared by the value that they reach.
"""

import shutil
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import pandas
from peers import Timed, Ways, clarabel_on
from problems import Array, Data, generate
from scipy import sparse
from sklearn.svm import LinearSVC

KINDS = "sectors", "hinge", "quantile", "diamonds"

# Reads the rows that Program.write left, and prints the seconds and then the coefficients.
PFN = """
words <- commandArgs(TRUE); folder <- words[1]
load <- function(name) {
  file <- file.path(folder, name)
  readBin(file, "double", file.size(file) / 8)
}
y <- -load("q"); x <- matrix(load("equalities"), nrow = length(y))
loadNamespace("quantreg") -> ready
seconds <- system.time(fit <- quantreg::rq.fit.pfn(x, y, tau = as.numeric(words[2])))
cat(sprintf("%.17g", c(seconds[["elapsed"]], fit$coefficients)))
"""


@dataclass(frozen=True)
class Program:
    """Minimize ½xᵀ(D + FFᵀ)x + qᵀx within two bounds, with Ax = b and Gx ≥ h."""

    data: Data
    bounds: tuple[float, float]
    a: Array
    b: Array
    g: Array
    h: Array

    def write(self, folder: Path) -> None:
        self.data.write(folder)
        names = "bounds", "equalities", "b", "inequalities", "h"
        parts = np.array(self.bounds, float), self.a, self.b, self.g, self.h
        for name, values in zip(names, parts, strict=True):
            values.tofile(folder / name)

    def value(self, answer: Array) -> float:
        """The objective of a portfolio's holdings, or the loss of a fit's coefficients."""
        f, d, q = self.data.f, self.data.d, self.data.q
        if self.data.problem.startswith("sectors"):
            return float((d * answer @ answer + np.sum((answer @ f) ** 2)) / 2 + q @ answer)
        if self.data.problem.startswith("hinge"):
            return float(answer @ answer / 2 + np.maximum(1 - f @ answer, 0).sum())
        residuals = -q - answer @ self.a
        return float(np.maximum(self.bounds[0] * residuals, self.bounds[1] * residuals).sum())


def program(problem: str, n: int, k: int, diamonds: Path | None) -> Program:
    """The name has the kind, then its parameters and then the seed, as in "quantile 0.9 1"."""
    kind, *words = problem.split()
    *parameters, seed = map(float, words)
    random = np.random.default_rng([n, k, int(seed)])
    none = np.zeros((0, n)), np.zeros(0)
    if kind == "hinge":
        svm = generate("svm", n, k, int(seed))
        assert isinstance(svm, Data)
        return Program(Data(problem, svm.f, np.zeros(n), svm.q), (0, 1), *none, *none)
    if kind == "sectors":
        count, aversion = int(parameters[0]), parameters[1]
        f = 0.03 * random.standard_normal((n, k))
        f[:, 0] = random.normal(0.16, 0.05, n)
        members = (random.permutation(n) % count == np.arange(count)[:, None]).astype(float)
        returns = random.normal(0.07, 0.03, n) + random.normal(0, 0.02, count) @ members
        data = Data(problem, f, random.uniform(0.15, 0.5, n) ** 2, -returns / aversion)
        limits = np.vstack([members, -members]), np.repeat([0.5 / count, -1.5 / count], count)
        return Program(data, (0, max(0.01, 5 / n)), np.ones((1, n)), np.ones(1), *limits)
    if kind == "diamonds":
        table = pandas.get_dummies(pandas.read_csv(diamonds), drop_first=True)
        y = table.pop("price").to_numpy(float)
        x = np.vstack([np.ones(len(y)), table.to_numpy(float).T])
    else:
        x = np.vstack([np.ones(n), random.standard_normal((k - 1, n))])
        y = random.standard_normal(k) @ x + random.standard_normal(n)
    data = Data(problem, np.zeros((len(y), 0)), np.zeros(len(y)), -y)
    return Program(data, (parameters[0] - 1, parameters[0]), x, np.zeros(len(x)), *none)


def clarabel_ways(problem: Program, _: Path) -> Ways:
    """Over (x, t), with Fᵀx − t = 0."""
    f, (lower, upper) = problem.data.f, problem.bounds
    n, k = f.shape
    rows = [problem.a, -problem.g, -sparse.eye(n), sparse.eye(n)]
    a = sparse.bmat([[f.T, -sparse.eye(k)], *([sparse.csr_matrix(row), None] for row in rows)])
    b = np.r_[np.zeros(k), problem.b, -problem.h, np.full(n, -lower), np.full(n, upper)]
    p = sparse.diags(np.r_[problem.data.d, np.ones(k)], format="csc")
    qp = p, np.r_[problem.data.q, np.zeros(k)], sparse.csc_matrix(a), b
    return clarabel_on(qp, k + len(problem.b), n)


def liblinear_hinge(problem: Program, _: Path) -> Ways:
    """Dual coordinate descent, the only solver that it has for this loss, at a loose tolerance."""
    labels = 1.0 - 2 * (np.arange(len(problem.data.f)) % 2)
    features = problem.data.f * labels[:, None]
    model = LinearSVC(loss="hinge", tol=1e-2, fit_intercept=False, max_iter=10**7, random_state=1)
    yield "", lambda: model.fit(features, labels).coef_[0]


def pfn(problem: Program, folder: Path) -> Ways:
    """R's own clock counts, so starting R and reading the data are free."""

    def run() -> Array:
        command = ["Rscript", "-e", PFN, str(folder), str(problem.bounds[1])]
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode:
            raise ChildProcessError(done.stderr)
        seconds, *coefficients = map(float, done.stdout.split())
        raise Timed(np.array(coefficients), max(seconds, 1e-3))

    yield "", run


@cache
def has_quantreg() -> bool:
    command = ["Rscript", "-e", "library(quantreg)"]
    found = shutil.which("Rscript") is not None
    return found and subprocess.run(command, capture_output=True).returncode == 0


PEERS: dict[str, Callable[[Program, Path], Ways]] = {
    "clarabel": clarabel_ways,
    "liblinear-hinge": liblinear_hinge,
    "pfn": pfn,
}
