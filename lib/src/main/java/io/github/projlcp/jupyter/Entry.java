package io.github.projlcp.jupyter;

/**
 * One item of help: a type, a method or a constant.
 *
 * @param signature as in {@code static Svm of(Table table, String label)}
 * @param comment its Javadoc as plain text, or empty
 */
record Entry(String signature, String comment) {
  /** A method's name and those of its parameters, as in {@code of(table, label)}. */
  String call() {
    return withoutGenerics().replaceAll("[^(, ]+ ", "");
  }

  /**
   * The name and the parameters' bare types, as in {@code of(Table,String)}. That tells overloads
   * apart, and is the same whether the source, JShell or reflection spelled the signature.
   */
  String key() {
    return withoutGenerics()
        .replace("...", "[]")
        .replaceAll("\\w+\\.| \\w+(?=[,)])|(?<=,) ", "")
        .replaceAll(".* ", "");
  }

  /** Also without annotations, "final" and "throws". */
  private String withoutGenerics() {
    return signature.replaceAll("<[^(){}]*?>+(?=[ .\\[])| throws .*|@[\\w.]+ |\\bfinal ", "");
  }
}
