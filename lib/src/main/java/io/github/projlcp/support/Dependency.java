package io.github.projlcp.support;

/** The libraries that ours uses. A program may leave out all but the first. */
public enum Dependency {
  EJML("org.ejml:ejml-ddense", "solving", "org.ejml.dense.row.CommonOps_DDRM"),
  TABLESAW("tech.tablesaw:tablesaw-core", "tables and models", "tech.tablesaw.api.Table"),
  EXCEL(
      "tech.tablesaw:tablesaw-excel", "Excel files", "org.apache.poi.xssf.usermodel.XSSFWorkbook"),
  XCHART("org.knowm.xchart:xchart", "plots", "org.knowm.xchart.XYChart"),
  SIMPLE_MATRIX("org.ejml:ejml-simple", "SimpleMatrix", "org.ejml.simple.SimpleMatrix");

  private final String artifact;
  private final String use;
  private final String classFile;

  Dependency(String artifact, String use, String typicalClass) {
    this.artifact = artifact;
    this.use = use;
    classFile = typicalClass.replace('.', '/') + ".class";
  }

  /** Its group and name in Maven. */
  public String artifact() {
    return artifact;
  }

  /** What a user lacks without it. */
  public String use() {
    return use;
  }

  /** Whether it is on the class path. Asking loads none of its classes. */
  public boolean isPresent() {
    return Dependency.class.getClassLoader().getResource(classFile) != null;
  }
}
