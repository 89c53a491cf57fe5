package io.github.projlcp.jupyter;

/** Runs cells without Jupyter, so that the JVM can archive the classes that a kernel loads. */
final class DryRun {
  private DryRun() {}

  /** Each argument is a cell. Its value is rendered, and shown to nobody. */
  public static void main(String[] cells) {
    try {
      Ijava ijava = new Ijava(new CellThreads());
      Notebook.install(ijava.kernel);
      for (String cell : cells) {
        Object value = ijava.evaluate(cell);
        if (value != null) {
          ijava.kernel.getRenderer().render(value);
        }
      }
    } catch (Exception e) {
      System.err.println("The dry run failed: " + e);
      System.exit(1);
    }
    System.exit(0); // The kernel's threads would keep the JVM alive.
  }
}
