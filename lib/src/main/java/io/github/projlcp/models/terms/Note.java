package io.github.projlcp.models.terms;

import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.saved.Line;
import io.github.projlcp.support.Wording;
import java.util.List;
import java.util.stream.Stream;

/**
 * Something that was decided in training, in words.
 *
 * @param overrule the model's method that decides otherwise for such a column; empty if none does
 * @param columns those that it holds for; none if it is a whole sentence on something else
 */
record Note(String text, String overrule, List<String> columns) {
  static Note remark(String sentence) {
    return new Note(sentence, "", List.of());
  }

  /** The call that overrules this for one column. */
  String call(String column) {
    return overrule.isEmpty() ? "" : overrule + "(" + FitWriter.quoted(column) + ")";
  }

  String sentence() {
    List<String> quoted = columns.stream().map(Wording::quote).toList();
    return columns.isEmpty() ? text : Wording.list(quoted, 8) + ": " + text + ".";
  }

  void save(FitWriter out) {
    out.line("note", Stream.concat(Stream.of(text, overrule), columns.stream()).toArray());
  }

  static Note load(FitReader in) {
    Line line = in.line("note");
    return new Note(line.text(), line.text(), line.texts());
  }
}
