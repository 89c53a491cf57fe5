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
  /** The loops that move to the Vector API if it can be fast here, else the plain ones. */
  public static final Kernels BEST;

  /** Why the loops are the plain ones, or what would change that; empty if they are not. */
  public static final String REASON;

  /** The doubles in a vector register, if the Vector API is fast here. */
  static final int LANES;

  static {
    int lanes = 1;
    String reason;
    try {
      reason = obstacle();
      if (reason.isEmpty()) {
        lanes = Math.min(Panel.STRIP / 2, Integer.parseInt(option("MaxVectorSize")) / Double.BYTES);
        reason = lanes > 1 ? "" : "this processor has no vector registers";
      }
    } catch (LinkageError | IllegalArgumentException e) {
      // The JVM is not HotSpot, and lacks its options.
      reason = "the Vector API is not known to be fast on this JVM";
    }
    LANES = lanes;
    BEST = reason.isEmpty() ? new TieredKernels() : PlainKernels.INSTANCE;
    REASON = reason;
  }

  private KernelChoice() {}

  /** Brings the vector loops a step nearer to being compiled, before any work calls for them. */
  public static void rehearse() {
    if (BEST instanceof TieredKernels tiered) {
      tiered.rehearse();
    }
  }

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
