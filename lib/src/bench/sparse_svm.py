"""The SVMs whose features are sparse, and their peers."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pandas
from peers import Ways
from problems import TABLE, Array
from scipy import sparse
from sklearn.compose import make_column_transformer
from sklearn.preprocessing import OneHotEncoder
from sklearn.svm import LinearSVC

KINDS = "scattered", "words", "categories"

FILLED = 0.01
WORDS_A_ROW = 50
NUMBERS = 10


@dataclass(frozen=True)
class SparseSvm:
    """Squared hinge and C = 1. If it is a table, it has an intercept."""

    features: sparse.csr_matrix
    signs: Array
    table: pandas.DataFrame | None = None

    def write(self, folder: Path) -> None:
        """Leaves the table as CSV, or else the compressed columns of F as doubles."""
        if self.table is not None:
            self.table.to_csv(folder / TABLE, index=False)
        else:
            f = (sparse.diags(self.signs) @ self.features).tocsc()
            for name, part in ("starts", f.indptr), ("rows", f.indices), ("values", f.data):
                part.astype(float).tofile(folder / name)
        os.sync()  # or the disk would be written during a measurement

    def accuracy(self, answer: Array) -> float:
        """Of the weights, which the intercept follows if there is one."""
        a, s = self.features, self.signs
        w, intercept = np.split(answer, [a.shape[1]])
        pull = 2 * s * np.maximum(1 - s * (a @ w + intercept.sum()), 0)
        gradient = np.r_[w - a.T @ pull, np.full(len(intercept), pull.sum())]
        return float(np.linalg.norm(gradient) / np.linalg.norm(2 * (a.T @ s)))


def words(n: int, k: int, random: np.random.Generator) -> sparse.csr_matrix:
    """Zipf's frequencies, weighted by tf-idf, in rows of length 1."""
    length = min(WORDS_A_ROW, k // 4)
    shares = 1 / np.arange(1, k + 1)
    rows = []
    for draws in random.choice(k, (n, 3 * length), p=shares / shares.sum()):
        firsts = np.sort(np.unique(draws, return_index=True)[1])
        rows.append(np.sort(draws[firsts[:length]]))
    columns = np.concatenate(rows)
    rarity = np.log((n + 1) / np.bincount(columns)[columns])
    starts = np.r_[0, np.cumsum([len(row) for row in rows])]
    a = sparse.csr_matrix((rarity * random.uniform(1, 2, len(columns)), columns, starts), (n, k))
    return sparse.csr_matrix(sparse.diags(1 / sparse.linalg.norm(a, axis=1)) @ a)


def categories(n: int, most: int, random: np.random.Generator) -> pandas.DataFrame:
    """Numbers, and categories of 10, 100 and `most` values that are about equally common."""
    table = pandas.DataFrame(random.standard_normal((n, NUMBERS)).round(4)).add_prefix("x")
    for name, count in ("few", 10), ("some", 100), ("many", most):
        table[name] = np.char.mod("v%05d", random.permutation(n) % min(count, n // 4))
    return table


def encode(table: pandas.DataFrame) -> sparse.csr_matrix:
    numbers, texts = list(table.columns[:NUMBERS]), list(table.columns[NUMBERS : NUMBERS + 3])
    parts = ("passthrough", numbers), (OneHotEncoder(), texts)
    return make_column_transformer(*parts, sparse_threshold=1).fit_transform(table)


def generate(problem: str, n: int, k: int) -> SparseSvm:
    """The name has the kind and then the seed, as in "words 1"."""
    kind, seed = problem.split()
    random = np.random.default_rng([n, k, int(seed)])
    table = categories(n, k, random) if kind == "categories" else None
    if table is not None:
        a = encode(table)
    elif kind == "words":
        a = words(n, k, random)
    else:
        a = sparse.random(n, k, FILLED, "csr", rng=random, data_rvs=random.standard_normal)
    scores = a @ random.standard_normal(a.shape[1])
    signs = np.sign((scores - np.median(scores)) / scores.std() + 0.5 * random.standard_normal(n))
    if table is not None:
        table["label"] = np.where(signs > 0, "yes", "no")
    return SparseSvm(a, signs, table)


def liblinear(svm: SparseSvm) -> Ways:
    """Both of its solvers, at the tolerance that the dense SVM is given."""

    def fit(dual: bool) -> Array:
        model = LinearSVC(dual=dual, tol=1e-8, fit_intercept=False, max_iter=10**5, random_state=1)
        return np.asarray(model.fit(svm.features, svm.signs).coef_[0])

    yield "primal", partial(fit, False)
    yield "dual", partial(fit, True)


def one_hot(svm: SparseSvm) -> Ways:
    """With every default, from the table in memory."""

    def run() -> Array:
        assert svm.table is not None
        model = LinearSVC().fit(encode(svm.table), svm.table["label"])
        return np.append(model.coef_[0], model.intercept_)

    yield "", run


PEERS: dict[str, Callable[[SparseSvm], Ways]] = {"liblinear": liblinear, "one-hot-svc": one_hot}
