package io.github.projlcp.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class GrowthTest {
  @Test
  void aPowerLawIsFittedExactly() {
    Growth growth = Growth.of("law", n -> 3 * Math.pow(n, 2.5), 2, 10, 11, 500);
    assertEquals(2.5, growth.slope(), 1e-13);
    assertEquals(96, growth.fitted(4), 1e-11);
    assertEquals("law, slope 2.50", growth.toString());
  }

  @Test
  void theLastSizesLeaveOutAFixedCost() {
    Growth growth = Growth.of("floor", n -> Math.max(10, n), 1, 10, 100);
    assertEquals(0.5, growth.slope(), 1e-14);
    assertEquals(1, growth.last(2).slope(), 1e-14);
  }

  @Test
  void whatHasNoSlopeIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> Growth.of("one", n -> 1, 5));
    assertThrows(IllegalArgumentException.class, () -> Growth.of("same", n -> 1, 5, 5));
    assertThrows(IllegalArgumentException.class, () -> Growth.of("free", n -> 0, 5, 6));
  }

  @Test
  void timingGoesOnWhileRoundsGetFaster() {
    var rounds = List.of(90.0, 40.0, 2.0, 2.5, 1.0).iterator();
    assertEquals(2, StepTime.settle(rounds::next, () -> 0));
  }

  @Test
  void timingGoesOnWhileTheCompilerIsBusy() {
    var rounds = List.of(90.0, 90.0, 2.0, 2.0).iterator();
    var compiling = List.of(0L, 100L, 100L, 200L, 200L, 200L, 200L, 200L).iterator();
    assertEquals(2, StepTime.settle(rounds::next, compiling::next));
  }

  @Test
  void aRealStepTakesSomeTime() {
    assertTrue(StepTime.seconds(Planted.symmetric(500, 4, 1).problem()) > 0);
  }
}
