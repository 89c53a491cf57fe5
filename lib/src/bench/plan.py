"""What is measured: the solvers, and the sections with their comparisons and targets."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Solver:
    label: str
    ours: bool = False
    # How far its answer may be from ours: well above what its tolerance gives, far below a fault.
    agreement: float = 1e-9


METHODS = "PREDICTOR_CORRECTOR", "POTENTIAL_REDUCTION", "LINE_SEARCH"
SOLVERS = {
    "solve": Solver("projlcp", ours=True),
    "gram": Solver("projlcp", ours=True),
    "step": Solver("projlcp, projective step", ours=True),
    "dense-step": Solver("projlcp, dense step", ours=True),
    "warm-frontier": Solver("projlcp, warm starts", ours=True),
    "cold-frontier": Solver("projlcp, cold starts", ours=True),
    **{name: Solver(f"an iteration of {name}", ours=True) for name in ("AUTO", *METHODS)},
    "read": Solver("Tables.read", ours=True),
    "fit": Solver("Svm.fit", ours=True),
    "prepared-fit": Solver("Svm.prepare().fit", ours=True),
    "quantile-fit": Solver("QuantileRegression.fit", ours=True),
    "bare-solve": Solver("the fit's Lcp, built and solved", ours=True),
    "read-and-fit": Solver("Tables.read and Svm.fit", ours=True),
    "pandas": Solver("pandas"),
    "polars": Solver("Polars"),
    # LinearSVC penalizes the intercept, and stops at its default tolerance.
    "pandas-svc": Solver("pandas and LinearSVC", agreement=1e-2),
    "one-hot-svc": Solver("OneHotEncoder and LinearSVC", agreement=1e-1),
    "liblinear": Solver("LIBLINEAR, native", agreement=1e-4),
    "liblinear-hinge": Solver("LIBLINEAR at 1e-2", agreement=1e-2),
    "pfn": Solver("quantreg's pfn", agreement=1e-7),
    "liblinear-java": Solver("LIBLINEAR, Java", agreement=1e-4),
    "numpy": Solver("Newton in NumPy"),
    "numpy-update": Solver("Newton in NumPy, updating its Hessian"),
    "clarabel": Solver("Clarabel", agreement=1e-3),
    "osqp": Solver("OSQP", agreement=1e-2),
    "ojalgo": Solver("ojAlgo", agreement=1e-4),
    "syrk": Solver("OpenBLAS syrk"),
    "ejml": Solver("EJML, threaded"),
    "ejml-twice": Solver("two EJML products ΦᵀΦ"),
    "stream": Solver("one read of F"),
}


@dataclass(frozen=True, order=True)
class Job:
    """One solver on one problem."""

    problem: str
    n: int
    k: int
    solver: str = "solve"
    jvm: str = ""  # or "cold JVM", "untouched heap", "no vector module", "AVX2" or "second JDK"
    heap: str = "4g"

    @property
    def data(self) -> tuple[str, int, int]:
        return self.problem, self.n, self.k

    @property
    def key(self) -> str:
        return "-".join(map(str, vars(self).values())).replace(" ", "_")

    @property
    def label(self) -> str:
        return SOLVERS[self.solver].label + (f", {self.jvm}" if self.jvm else "")

    def by(self, *solvers: str) -> list["Job"]:
        return [replace(self, solver=solver) for solver in solvers]


@dataclass(frozen=True)
class Ratio:
    """The time of the fastest of `others`, over the time of `base`."""

    title: str
    base: Job
    others: list[Job]
    at_least: float | None = None
    at_most: float | None = None

    @property
    def is_speedup(self) -> bool:
        """Whether more is better for projlcp."""
        return self.at_least is not None or not SOLVERS[self.others[0].solver].ours


def sections(shrink: int, variants: list[str], diamonds: bool = False) -> dict[str, list[Ratio]]:
    """The plan, with each n divided by `shrink`. The variants are the other JVMs at hand."""

    def job(problem: str, n: int, k: int, solver: str = "solve", heap: str = "4g") -> Job:
        n = max(n // shrink, 100)
        return Job(problem, n, k if shrink == 1 else min(k, n // 4), solver, heap=heap)

    def versus(title: str, base: Job, *solvers: str, at_least: float | None = None) -> Ratio:
        return Ratio(title, base, base.by(*solvers), at_least)

    def slowdown(title: str, base: Job, jvm: str) -> Ratio:
        return Ratio(title, base, [replace(base, jvm=jvm)])

    def race(peer: str, at_least: float, bases: dict[str, Job]) -> list[Ratio]:
        """Each against the peer, and for one of them the first solve in a JVM."""
        rows = [versus(title, base, peer, at_least=at_least) for title, base in bases.items()]
        return [*rows, slowdown(f"First solve: {rows[0].title}", rows[0].base, "cold JVM")]

    def sectors(count: int) -> dict[str, Job]:
        return {
            f"{count} sectors, aversion {g}": job(f"sectors {count} {g} {seed}", 50_000, 40)
            for seed, g in enumerate((1, 0.1, 0.01), 1)
        }

    def seeds(title: str, kind: str, n: int, k: int, *rest: str) -> dict[str, Job]:
        return {f"{title}, seed {s}": job(f"{kind} {s}", n, k, *rest) for s in (1, 2)}

    def cliffs(ordinary: str, *names: str) -> list[Ratio]:
        def fit(name: str, seed: int) -> Job:
            return job(f"cliff {name} {seed}", 10**5, 10)

        return [
            Ratio(f"{name}, over {ordinary}, seed {s}", fit(ordinary, s), [fit(name, s)], at_most=3)
            for name in names
            for s in ((1, 2) if shrink == 1 else (1,))
        ]

    scattered = seeds("SVM, 1% filled", "scattered", 10**5, 500)
    words = seeds("SVM of words", "words", 10**5, 50_000)
    categories = seeds("Table of categories", "categories", 10**6, 5000, "prepared-fit", "1g")
    hinges = seeds("Hinge SVM", "hinge", 200_000, 32)
    quantiles = seeds("Quantile 0.9", "quantile 0.9", 10**6, 32)
    tabled = job("quantile 0.9 1", 10**6, 32, "quantile-fit")
    prices = {f"Diamonds, τ = {t}": Job(f"diamonds {t} 0", 53_940, 24) for t in (0.5, 0.95)}
    liblinear, numpy = ("liblinear", "liblinear-java"), ("numpy", "numpy-update")
    svm, tiny = job("svm", 10**6, 32), job("svm", 100, 8)
    portfolio, few = job("portfolio", 10**5, 32), job("portfolio", 300, 32)
    step, frontier = job("planted", 2000, 16, "step"), replace(portfolio, solver="warm-frontier")
    planted = job("planted", 10**6, 32, heap="2g")
    grams = [job("gram", 2**20, k, "gram") for k in (16, 32, 64)]
    million, ten_million = (job("svm", n, 32, "AUTO", "8g") for n in (10**6, 10**7))
    narrow = job("svm", 10**6, 8, "AUTO")
    wide = job("svm", 10**4, 1000)
    table, bare = job("table", 10**6, 32), job("table", 10**6, 32, "bare-solve")
    read, classify = (replace(table, solver=s, jvm="cold JVM") for s in ("read", "read-and-fit"))
    return {
        "svm": [
            versus("SVM: LIBLINEAR", svm, *liblinear, at_least=25),
            versus("SVM: Newton in NumPy", svm, "numpy", at_least=3),
            versus("SVM: the same, updating its Hessian", svm, "numpy-update"),
        ],
        "portfolio": [
            versus("Portfolio: Clarabel, OSQP", portfolio, "clarabel", "osqp", at_least=300),
            versus("Small portfolio: ojAlgo", few, "ojalgo"),
            versus("Small portfolio: Clarabel, OSQP", few, "clarabel", "osqp"),
        ],
        "sectors": race("clarabel", 100, sectors(11)) + race("clarabel", 40, sectors(60)),
        "hinge": race("liblinear-hinge", 50, hinges),
        "quantile": race("pfn", 6, quantiles)
        + [versus("Quantile 0.9 from a table", tabled, "pfn", at_least=5)]
        + (race("pfn", 3, prices) if diamonds else []),
        "gram": [versus(f"FᵀWF, k = {g.k}: OpenBLAS", g, "syrk", at_least=1) for g in grams]
        + [versus(f"FᵀWF, k = {g.k}: EJML", g, "ejml") for g in grams],
        "step": [versus("The paper's step: dense", step, "dense-step", at_least=1000)],
        "frontier": [versus("Frontier: cold starts", frontier, "cold-frontier", at_least=3)],
        "planted": [
            versus("Projective solve: ΦᵀΦ twice in EJML", planted, "ejml-twice", at_least=1)
        ],
        "shapes": [
            versus("SVM, small n: fastest peer", tiny, *liblinear, "numpy"),
            versus("SVM, large k: fastest peer", wide, *liblinear, *numpy, at_least=1),
        ],
        "sparse": race("liblinear", 3, scattered) + race("liblinear", 2, words),
        "categories": race("one-hot-svc", 10, categories),
        "ties": cliffs("ordinary hinge", "repeated rows", "unscaled features", "weighted hinge")
        + cliffs("ordinary quantile", "weighted median", "heavy rows", "rounded target")
        + cliffs("ordinary quantile", "mostly zero", "mostly zero low")
        + [slowdown("First solve: an obstacle", job("cliff obstacle 1", 10**5, 100), "cold JVM")],
        "read": [
            Ratio("Reading: pandas", read, table.by("pandas"), at_least=1.5),
            Ratio("Reading: Polars", read, table.by("polars")),
        ],
        "fit": [Ratio("A fit from a table, over its solve", bare, table.by("fit"), at_most=1.5)],
        "classifier": [
            Ratio("File to classifier: pandas, LinearSVC", classify, table.by("pandas-svc"), 4)
        ],
        "growth": [Ratio("An iteration at 10 times the n", million, [ten_million], at_most=13)]
        + [versus(f"An iteration of {name}, over AUTO's", narrow, name) for name in METHODS],
        "limit": [
            Ratio(f"{name}, over one read", replace(base, solver="stream"), [base])
            for name, base in (("SVM", svm), ("Portfolio", portfolio))
        ],
        "cold": [
            Ratio("First solve: NumPy", replace(svm, jvm="cold JVM"), svm.by(*numpy), at_least=1),
            slowdown("First solve, over a warm one", svm, "cold JVM"),
            slowdown("First small solve, over a warm one", tiny, "cold JVM"),
        ],
        "cliffs": [slowdown(f"SVM: {jvm}, over the default", svm, jvm) for jvm in variants]
        + [Ratio(f"SVM: k = {k}, over k = 32", svm, [job("svm", 10**6, k)]) for k in (29, 31, 33)],
    }
