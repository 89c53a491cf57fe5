package io.github.projlcp.linalg.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Picks the loops that this JVM runs fastest. Vector code is fast only where the optimizing
 * compiler turns it into instructions, and elsewhere it is tens to thousands of times slower than
 * plain Java. Asking the JVM takes a moment, so a program with only small problems never loads this
 * class.
 */
public final class KernelChoice {
  /** The loops on the Vector API if they are fast here, else the plain ones. */
  public static final Kernels BEST;

  /** Why the loops are the plain ones, or what would change that; empty if they are not. */
  public static final String REASON;

  static {
    Kernels kernels = PlainKernels.INSTANCE;
    String reason;
    try {
      reason = obstacle();
      if (reason.isEmpty()) {
        kernels =
            Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
                .asSubclass(Kernels.class)
                .getDeclaredConstructor()
                .newInstance();
        reason = kernels.lanes() > 1 ? "" : "this processor has no vector registers";
      }
    } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException e) {
      // The API is incubating and may have changed, or the JVM is not HotSpot and lacks its
      // options.
      reason = "the Vector API is not known to be fast on this JVM";
    }
    BEST = reason.isEmpty() ? kernels : PlainKernels.INSTANCE;
    REASON = reason;
  }

  private KernelChoice() {}

  private static String obstacle() {
    if ("false".equals(System.getProperty("projlcp.vector"))) {
      return "projlcp.vector is false";
    }
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return "for the Vector API, run with --add-modules jdk.incubator.vector";
    }
    if (!option("UseFMA").equals("true")) {
      return "this JVM has no fused multiply-add instruction";
    }
    boolean optimizing =
        option("UseCompiler").equals("true")
            && !option("CompilationMode").equals("quick-only")
            && !System.getProperty("java.vm.info", "").contains("emulated-client")
            && (option("TieredCompilation").equals("false")
                || option("TieredStopAtLevel").equals("4"));
    return optimizing ? "" : "this JVM's optimizing compiler is off";
  }

  private static String option(String name) {
    HotSpotDiagnosticMXBean options =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return options == null ? "" : options.getVMOption(name).getValue();
  }
}
