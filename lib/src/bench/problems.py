"""Generates the problems, and measures an answer's accuracy without trusting any solver."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import numpy as np
import polars
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

TABLE = "table.csv"


@dataclass(frozen=True)
class Data:
    """M = diag(d) + FFᵀ and q. An SVM has F = Z, d = 1/(2C) and q = −1."""

    problem: str
    f: Array
    d: Array
    q: Array

    def write(self, folder: Path) -> None:
        """Leaves the same bytes for Java."""
        for name, values in ("f", self.f), ("d", self.d), ("q", self.q):
            with open(folder / name, "wb") as file:
                values.tofile(file)
                os.fsync(file)  # or the disk would be written during a measurement

    def accuracy(self, answer: Array) -> float:
        """A relative residual that is 0 at the exact answer."""
        f, d, q = self.f, self.d, self.q
        if self.problem == "portfolio":
            gradient = d * answer + f @ (answer @ f) + q
            gap = (gradient @ answer - gradient.min()) / abs((gradient + q) @ answer / 2)
            return float(max(abs(gap), abs(answer.sum() - 1), -answer.min()))
        if self.problem == "gram":
            probe = np.linspace(1, 2, f.shape[1])
            return difference(answer.reshape(len(probe), -1) @ probe, (f @ probe / d) @ f)
        gradient = answer - 2 * np.maximum(1 - f @ answer, 0) @ f
        return float(np.linalg.norm(gradient) / np.linalg.norm(2 * f.sum(axis=0)))


@dataclass(frozen=True)
class Labelled:
    """An SVM with an intercept and C = 1, as a table of features and a label."""

    features: Array
    signs: Array

    def write(self, folder: Path) -> None:
        """Leaves one CSV file for all readers."""
        labels = polars.Series("label", np.where(self.signs > 0, "yes", "no"))
        with open(folder / TABLE, "wb") as file:
            polars.DataFrame(self.features, orient="row").with_columns(labels).write_csv(file)
            file.flush()
            os.fsync(file)

    def accuracy(self, answer: Array) -> float:
        """Of a reader's sum of each feature; or of the weights, followed by the intercept."""
        a, s = self.features, self.signs
        if len(answer) == a.shape[1]:
            return difference(answer, a.sum(axis=0))
        pull = 2 * s * np.maximum(1 - s * (a @ answer[:-1] + answer[-1]), 0)
        gradient = np.r_[answer[:-1] - pull @ a, pull.sum()]
        return float(np.linalg.norm(gradient) / np.linalg.norm(2 * s @ a))


def difference(answer: Array, other: Array) -> float:
    """The largest difference, over the other's largest entry."""
    return float(np.abs(answer - other).max() / np.abs(other).max())


def generate(problem: str, n: int, k: int, *seed: int) -> Data | Labelled:
    """The same problem for the same arguments."""
    random = np.random.default_rng([n, k, *seed])
    f = random.standard_normal((n, k))
    if problem == "gram":
        return Data(problem, f, random.uniform(0.5, 2, n), np.zeros(n))
    if problem == "portfolio":
        f[random.random((n, k)) < 0.5] = 0
        return Data(problem, f, random.uniform(0, np.sqrt(k), n), -random.standard_normal(n))
    scores = f @ random.standard_normal(k)
    signs = np.sign(scores / scores.std() + 0.5 * random.standard_normal(n))
    if problem == "table":
        return Labelled(f.round(4), signs)
    f *= signs[:, None]
    return Data(problem, f, np.full(n, 0.5), np.full(n, -1.0))
