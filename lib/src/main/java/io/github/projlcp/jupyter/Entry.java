package io.github.projlcp.jupyter;

/**
 * One item of help: a type, a method or a constant.
 *
 * @param signature as in {@code static Svm of(Table table, String label)}
 * @param comment its Javadoc as plain text, or empty
 */
record Entry(String signature, String comment) {
  /** Whether this is a method or constructor of the given name. */
  boolean isCallOf(String name) {
    return key().startsWith(name + "(");
  }

  /** The names of a method's or constructor's parameters, as in {@code (table, label)}. */
  String parameters() {
    String bare = withoutGenerics();
    return bare.substring(bare.indexOf('(')).replaceAll("[^(, ]+ ", "");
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
