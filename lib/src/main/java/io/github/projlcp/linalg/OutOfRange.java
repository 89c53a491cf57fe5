package io.github.projlcp.linalg;

/** Products of the data overflow, so nothing can be said of the matrix. */
public final class OutOfRange extends ArithmeticException {
  private static final long serialVersionUID = 1;

  public static final String MESSAGE =
      "M's entries are beyond the range of a double; rescale the problem.";

  OutOfRange() {
    super(MESSAGE);
  }
}
