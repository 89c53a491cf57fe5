package io.github.projlcp.jupyter;

import io.github.spencerpark.jupyter.messages.request.HistoryRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cells that this kernel has run, which a console recalls with the arrow keys. */
final class InputHistory {
  /** Jupyter numbers a kernel's runs. No earlier one is kept, so this is always the first. */
  private static final int RUN = 1;

  private final List<String> cells = new ArrayList<>();

  void add(String code) {
    cells.add(code);
  }

  /** The number of the latest cell, counted from 1. */
  int count() {
    return cells.size();
  }

  /** The entries that were asked for, each as [run, number, code]. Outputs are not kept. */
  List<List<Object>> find(HistoryRequest request) {
    IntPredicate wanted = line -> true;
    int most = 0;
    if (request instanceof HistoryRequest.Tail tail) {
      most = tail.getMaxReturnLength();
    } else if (request instanceof HistoryRequest.Range range) {
      boolean thisRun = range.getSessionIndex() == 0 || range.getSessionIndex() == RUN;
      wanted =
          line ->
              thisRun
                  && line >= range.getStart()
                  && (range.getStop() == 0 || line < range.getStop());
    } else if (request instanceof HistoryRequest.Search search) {
      Pattern glob = glob(search.getPattern() == null ? "*" : search.getPattern());
      most = search.getMaxReturnLength();
      wanted =
          line ->
              glob.matcher(code(line)).matches()
                  && !(search.filterUnique() && cells.lastIndexOf(code(line)) >= line);
    }
    int[] lines = IntStream.rangeClosed(1, count()).filter(wanted).toArray();
    return Arrays.stream(lines, most > 0 ? Math.max(0, lines.length - most) : 0, lines.length)
        .mapToObj(
            line ->
                List.of(
                    RUN,
                    line,
                    request.includeOutput() ? Arrays.asList(code(line), null) : code(line)))
        .toList();
  }

  private String code(int line) {
    return cells.get(line - 1);
  }

  private static Pattern glob(String pattern) {
    return Pattern.compile(
        Pattern.quote(pattern).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"), Pattern.DOTALL);
  }
}
