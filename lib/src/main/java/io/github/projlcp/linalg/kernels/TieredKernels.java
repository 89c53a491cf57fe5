package io.github.projlcp.linalg.kernels;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Runs each loop in plain Java until its vector form is compiled. Both forms give the same bits, so
 * only the speed tells them apart.
 *
 * <p>Vector code that is not compiled makes an object of every vector, and is a hundred times
 * slower. So it is rehearsed on a few rows, until a call makes no such objects. A loop that this
 * JVM cannot turn into instructions never gets that far, and stays plain.
 */
final class TieredKernels implements Kernels {
  /**
   * The work before the first rehearsal, in multiply-adds. It takes about as long as loading and
   * compiling the vector code does, which a program that ends sooner is spared.
   */
  private static final long PATIENCE = 3_000_000_000L;

  /** Work grows by one part in so many between rehearsals, so that futile ones become rare. */
  private static final int GROWTH = 16;

  /** The calls of a rehearsal. A few rehearsals get a loop to the optimizing compiler. */
  private static final int CALLS = 200;

  /** The vectors of each column in a rehearsal. */
  private static final int VECTORS = 32;

  /** An object for a vector takes more, with its array. */
  private static final int BOX_BYTES = 32;

  enum Loop {
    DOTS,
    TILES,
    MULTIPLY,
    CLIP
  }

  private final Kernels plain = new TwinKernels();
  private final Map<Loop, Kernels> ready = new ConcurrentHashMap<>();

  /** The work that the plain forms have done. */
  private final AtomicLong spent = new AtomicLong();

  private final ReentrantLock stage = new ReentrantLock();
  private volatile long due = PATIENCE;

  /** The form in which a loop should do so much work. */
  private Kernels form(Loop loop, long work) {
    Kernels compiled = ready.get(loop);
    if (compiled != null) {
      return compiled;
    }
    if (spent.addAndGet(work) > due) {
      rehearse();
    }
    return plain;
  }

  boolean isCompiled(Loop loop) {
    return ready.containsKey(loop);
  }

  /**
   * Gives the vector loops that are not yet compiled some calls, unless another thread is at it.
   */
  void rehearse() {
    if (!stage.tryLock()) {
      return;
    }
    try {
      due = spent.get() + Math.max(PATIENCE, spent.get()) / GROWTH;
      rehearse(
          Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError e) {
      due = Long.MAX_VALUE; // The API is incubating, and may have changed.
    } finally {
      stage.unlock();
    }
  }

  private void rehearse(Kernels vector) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Panel panel = new Panel(new double[VECTORS][VECTORS * lanes()], 0, Panel.STRIP);
    double[][] out = new double[TILE][VECTORS * lanes()];
    for (Loop loop : Loop.values()) {
      for (int call = 0; call < CALLS && !isCompiled(loop); call++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        call(vector, loop, panel, out);
        long made = threads.getCurrentThreadAllocatedBytes() - before;
        if (before >= 0 && made < VECTORS * BOX_BYTES) { // A virtual thread has no count.
          ready.put(loop, vector);
        }
      }
    }
  }

  private static void call(Kernels kernels, Loop loop, Panel panel, double[][] out) {
    double[] x = panel.columns()[0];
    switch (loop) {
      case DOTS -> kernels.dots(out, x, 0, x.length, out[0]);
      case TILES -> kernels.tiles(out, out, x.length, false, out[0], TILE);
      case MULTIPLY -> kernels.multiply(panel, panel.columns(), 0, 0, out);
      case CLIP -> kernels.clip(x, x, x, x, 0, x.length, out[0], out[1]);
    }
  }

  @Override
  public int lanes() {
    return plain.lanes();
  }

  @Override
  public double productError(double a, double b, double product) {
    return plain.productError(a, b, product);
  }

  @Override
  public void combinePrecisely(
      double[][] columns, double[] factors, int from, int to, double[] out) {
    plain.combinePrecisely(columns, factors, from, to, out);
  }

  @Override
  public void dots(double[][] columns, double[] x, int from, int to, double[] sums) {
    form(Loop.DOTS, 4L * columns.length * (to - from)).dots(columns, x, from, to, sums);
  }

  @Override
  public void tiles(
      double[][] left, double[][] right, int rows, boolean lower, double[] out, int stride) {
    form(Loop.TILES, (long) left.length * right.length * rows / (lower ? 2 : 1))
        .tiles(left, right, rows, lower, out, stride);
  }

  @Override
  public void multiply(Panel panel, double[][] factors, int j, int from, double[][] out) {
    // The JIT compiler vectorizes the twin of this one.
    form(Loop.MULTIPLY, (long) panel.width * (panel.to - from) * TILE / 2)
        .multiply(panel, factors, j, from, out);
  }

  @Override
  public int clip(
      double[] p,
      double[] d,
      double[] lower,
      double[] upper,
      int from,
      int to,
      double[] x,
      double[] theta) {
    return form(Loop.CLIP, 16L * (to - from)).clip(p, d, lower, upper, from, to, x, theta);
  }
}
