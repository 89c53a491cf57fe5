"""Talks to the kernel as a front end does: failures, the stop button and Jupyter's protocol."""

import os
import subprocess
from collections import defaultdict
from contextlib import contextmanager
from pathlib import Path

import pytest
from jupyter_client.manager import start_new_kernel

TOP = Path(__file__).resolve().parent.parent
PATIENCE = 180

# Thousands of steps, each over 400,000 rows: minutes of work.
SET_UP = """
    var slow = Planted.nonsymmetric(400_000, 16, 1).problem();
    var paper = Options.defaults().method(Method.POTENTIAL_REDUCTION);
    var small = Lcp.dense(new double[][] {{2, 1}, {1, 2}}, new double[] {-4, 1});"""


class FrontEnd:
    def __init__(self, manager, client):
        self.manager, self.client = manager, client
        self.outputs, self.replies = defaultdict(list), {}

    def read_until(self, request, wanted):
        while not any(map(wanted, self.outputs[request])):
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            self.outputs[message["parent_header"].get("msg_id")].append(message)

    def stop_at(self, request, text):
        """Presses the button once the cell has shown this text."""
        self.read_until(
            request, lambda m: m["msg_type"] != "execute_input" and text in str(m["content"])
        )
        self.manager.interrupt_kernel()

    def reply(self, request):
        self.read_until(request, lambda m: m["content"].get("execution_state") == "idle")
        while request not in self.replies:
            message = self.client.get_shell_msg(timeout=PATIENCE)
            self.replies[message["parent_header"]["msg_id"]] = message["content"]
        return self.replies[request]

    def shown(self, request):
        """All that the cell shows, as text."""
        self.reply(request)
        parts = [m["content"] for m in self.outputs[request]]
        return "".join(
            part.get("text", "")
            + part.get("data", {}).get("text/plain", "")
            + "\n".join(part.get("traceback", []))
            for part in parts
        )

    def run(self, code):
        return self.shown(self.client.execute(code))


@contextmanager
def started():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", str(TOP / "binder/jupyter"), prepend=os.pathsep)
        manager, client = start_new_kernel(PATIENCE, "projlcp", cwd=TOP / "notebooks")
    try:
        yield FrontEnd(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@pytest.fixture(scope="module")
def kernel():
    subprocess.run([TOP / "notebooks/start", "--build"], check=True, timeout=900)
    with started() as front_end:
        assert front_end.reply(front_end.client.execute(SET_UP))["status"] == "ok"
        yield front_end


def statuses(kernel, requests):
    return [kernel.reply(request)["status"] for request in requests]


@pytest.mark.parametrize("failure", ['Tables.read("absent.csv")', "int broken = absent;"])
def test_a_failure_aborts_the_waiting_cells_and_no_later_one(kernel, failure):
    cells = ["int ran = 1; Thread.sleep(300);", failure, "ran = 2;", "ran = 3;"]
    requests = [*map(kernel.client.execute, cells)]
    requests.insert(2, kernel.client.kernel_info())
    assert kernel.reply(requests[1])["status"] == "error"
    assert kernel.run("ran") == "1"
    assert statuses(kernel, requests) == ["ok", "error", "ok", "aborted", "aborted"]


def test_without_stop_on_error_the_waiting_cells_run(kernel):
    requests = [kernel.client.execute(cell, stop_on_error=False) for cell in ("1 / 0", "6 * 7")]
    assert statuses(kernel, requests) == ["error", "ok"]
    assert kernel.shown(requests[1]) == "42"


def test_the_stop_button_aborts_the_waiting_cells_and_spares_the_variable(kernel):
    kernel.run("Solution s = small.solve();")
    requests = [*map(kernel.client.execute, ["s = slow.solve(paper);", "s = null;"])]
    kernel.stop_at(requests[0], "Solving. Iteration")
    assert statuses(kernel, requests) == ["error", "aborted"]
    assert "interrupted" in kernel.shown(requests[0])
    assert "still running" not in kernel.shown(requests[0])
    assert kernel.run('s.status() + " " + s.x()[0]') == "SOLVED 2.0"


def test_a_press_while_nothing_runs_stops_no_later_cell(kernel):
    kernel.client.control_channel.send(kernel.client.session.msg("interrupt_request", {}))
    assert kernel.client.get_control_msg(timeout=PATIENCE)["content"] == {"status": "ok"}
    assert kernel.run("6 * 7") == "42"


def test_a_press_between_two_statements_is_not_lost(kernel):
    kernel.run("int last = 0;")
    request = kernel.client.execute('System.out.println("begun");' + "last++;" * 300)
    kernel.stop_at(request, "begun")
    assert kernel.reply(request)["status"] == "error"
    assert int(kernel.run("last")) < 300


def test_a_loop_of_small_solves_ends(kernel):
    request = kernel.client.execute("""var list = new ArrayList<Status>();
        for (int i = 0; i < 300_000_000; i++) {
          list.add(small.solve().status());
          if (i == 1000) System.out.println("under way");
        }""")
    kernel.stop_at(request, "under way")
    assert "still running" not in kernel.shown(request)
    change = "int size = list.size(); Thread.sleep(200); list.size() - size"
    assert (kernel.run(change), kernel.run("Set.copyOf(list)")) == ("0", "[SOLVED]")


def test_a_loop_that_cannot_be_ended_is_named_for_as_long_as_it_runs(kernel):
    request = kernel.client.execute("""var on = new java.util.concurrent.atomic.AtomicBoolean(true);
        { System.out.println("under way"); while (on.get()) {} }""")
    kernel.stop_at(request, "under way")
    assert "still running" in kernel.shown(request)
    assert "still running" in kernel.run("on.set(false); Thread.sleep(500);")
    assert kernel.run("6 * 7") == "42"


def test_the_work_of_a_view_stops(kernel):
    kernel.run("""var random = new SplittableRandom(1);
        var wide = Table.create("wide");
        for (int j = 0; j <= 100; j++) {
          wide.addColumns(DoubleColumn.create("c" + j, random.doubles(400_000).toArray()));
        }""")
    request = kernel.client.execute('var median = QuantileRegression.of(wide, "c0").fit(); median')
    kernel.stop_at(request, "Estimating standard errors")
    assert "Its statements have run, but its value is not shown" in kernel.shown(request)
    assert "still running" not in kernel.shown(request)
    assert kernel.run("median.names().size()") == "100"


@pytest.mark.parametrize(
    "again",
    [
        'SvmFit fit = Svm.of(cells, "absent").fit();',
        "SvmFit fit = 3;",
        "Absent fit = null;",
        "int other = 1, fit = 1 / 0;",
        "var fit = slow.solve(paper);",
    ],
)
def test_a_declaration_that_fails_or_is_stopped_leaves_the_earlier_value(kernel, again):
    kernel.run("""var cells = Tables.read("data/breast_cancer.csv");
        SvmFit fit = Svm.of(cells, "diagnosis").standardize().fit();
        int features() { return fit.names().size(); }""")
    for _ in range(2):
        request = kernel.client.execute(again)
        if "slow" in again:
            kernel.stop_at(request, "Solving. Iteration")
        assert "fit keeps its earlier value." in kernel.shown(request)
        assert kernel.run("fit.names().size() + features()") == "60"


def test_numbers_and_generic_values_are_kept_and_a_nameless_type_is_said_to_be_lost(kernel):
    kernel.run('double rate = 0.5; var words = List.of("a"); var odd = new Object() { int n; };')
    kernel.run('double rate = Double.parseDouble("half");')
    kernel.run("var words = List.of(1 / 0);")
    assert kernel.run("words.get(0).toUpperCase() + 2 * rate") == "A1.0"
    assert "odd has lost its earlier value" in kernel.run("var odd = 1 / 0;")


def test_a_first_declaration_that_fails_leaves_no_null_behind(kernel):
    assert "keeps" not in kernel.run('Table absent = Tables.read("absent.csv");')
    assert "cannot find symbol" in kernel.run("absent.rowCount()")


def test_a_silent_request_runs_but_shows_nothing_and_is_not_counted(kernel):
    code = 'int quiet = 5; System.out.println("noise"); display(1); quiet'
    requests = [kernel.client.execute("1")]
    requests += [kernel.client.execute(cell, silent=True) for cell in (code, "1 / 0")]
    requests.append(kernel.client.execute("quiet"))
    counts = [kernel.reply(request)["execution_count"] for request in requests]
    assert [count - counts[0] for count in counts] == [0, 0, 0, 1]
    assert {m["msg_type"] for r in requests[1:3] for m in kernel.outputs[r]} == {"status"}
    assert kernel.shown(requests[3]) == "5"


def test_the_history_has_the_cells_by_their_numbers(kernel):
    cells = ["10 + 1", "10 * 2", "10 + 1"]
    first, *_ = [kernel.reply(kernel.client.execute(c))["execution_count"] for c in cells]

    def history(**request):
        entries = kernel.reply(kernel.client.history(**request))["history"]
        return [(line - first, code) for _, line, code in entries]

    assert history(hist_access_type="tail", n=2) == [(1, cells[1]), (2, cells[2])]
    assert history(start=first, stop=first + 1, output=True) == [(0, [cells[0], None])]
    assert history(hist_access_type="search", pattern="10 + ?") == [(0, cells[0]), (2, cells[2])]
    assert history(hist_access_type="search", pattern="10 +*", unique=True) == [(2, cells[2])]


def test_every_reply_has_a_status(kernel):
    client = kernel.client
    requests = [client.kernel_info(), client.comm_info(), client.history()]
    requests += [client.inspect("Svm"), client.complete("Sv"), client.is_complete("1")]
    assert statuses(kernel, requests) == ["ok"] * 5 + ["complete"]


def test_a_fit_saved_in_one_notebook_scores_a_file_in_another(kernel, tmp_path):
    (tmp_path / "old.csv").write_text("town,x,y\na,1,12\na,2,14\na,3,16\nb,1,2\nb,4,8\nb,1,2\n")
    (tmp_path / "new.csv").write_text("town,x\nb,10\na,7 cm\n")
    kernel.run(f"""
        QuantileRegression.of(Tables.read("{tmp_path}/old.csv"), "y").prepare().fit()
            .save("{tmp_path}/y.fit");""")
    with started() as other:
        shown = other.run(f"""
            var kept = QuantileFit.load("{tmp_path}/y.fit");
            var rows = Tables.read("{tmp_path}/new.csv");
            kept.predict(rows);
            Tables.write(kept.withPredictions(rows), "{tmp_path}/scored.csv");""")
    assert shown.count('new.csv, line 3, column "x": "7 cm" is not a number') == 1
    rows = (tmp_path / "scored.csv").read_text().splitlines()[1:]
    # y = 2x, and 10 more in town a. The mean of x is 2.
    assert [float(row.split(",")[-1]) for row in rows] == pytest.approx([20, 14])
