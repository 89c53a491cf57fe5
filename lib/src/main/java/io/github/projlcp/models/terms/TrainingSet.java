package io.github.projlcp.models.terms;

import io.github.projlcp.support.Wording;

/** What every linear model starts from: the rows that count, and the terms learnt from them. */
public record TrainingSet(Design design, Target.Observations rows, Terms terms) {
  public static TrainingSet ofNumbers(Design design) {
    Target.Observations rows = design.target().numbers(design.table());
    return new TrainingSet(
        design, rows, new Preparation(design, rows.sample(), "no target").terms());
  }

  public static TrainingSet ofLabels(Design design, Sample weighted, Labels labels) {
    Target.Observations rows = design.target().classes(weighted, labels);
    Terms terms = new Preparation(design, rows.sample(), "no label").terms();
    return new TrainingSet(design, rows, labels.caution().map(terms::noting).orElse(terms));
  }

  public int size() {
    return rows.sample().size();
  }

  /** Such as "1,200 rows and 5 features". */
  public String shape() {
    return Wording.count(size(), "row") + " and " + Wording.count(terms.size(), "feature");
  }
}
