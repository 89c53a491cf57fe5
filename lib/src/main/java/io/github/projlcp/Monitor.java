package io.github.projlcp;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Watches one solve, on the thread that runs it. This is the hook for a display of progress; to
 * watch a solve of your own, use {@link Options#onIteration}.
 */
public interface Monitor {
  /** Called with each row of the trace. */
  void onStep(Step step);

  /** Called once, however the solve ends. */
  void onFinish();

  /** From now on, every solve in this JVM gets a monitor from the factory; null removes it. */
  static void install(@Nullable Function<Lcp, Monitor> factory) {
    Recorder.MONITORS.set(factory);
  }
}
