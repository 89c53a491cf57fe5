package io.github.projlcp.jupyter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.display.Picture;
import io.github.projlcp.display.Views;
import io.github.spencerpark.jupyter.kernel.DisplayStream;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.Renderer;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.QuickChart;

class NotebookTest {
  private final List<DisplayData> shown = new ArrayList<>();
  private final List<DisplayData> updates = new ArrayList<>();
  private final DisplayStream stream =
      new DisplayStream() {
        @Override
        public void display(DisplayData data) {
          shown.add(data);
        }

        @Override
        public void updateDisplay(DisplayData data) {
          updates.add(data);
        }
      };

  @Test
  void aSolutionShowsItsSummaryAndThenItsPlotAsAnOutputOfItsOwn() throws IOException {
    Solution solution = Lcp.dense(new double[][] {{2, 1}, {1, 2}}, new double[] {-5, -6}).solve();
    DisplayData plot = render(solution);
    assertEquals(1, shown.size());
    assertTrue(shown.get(0).getData(MIMEType.TEXT_HTML).toString().contains("Solved"));
    assertFalse(plot.hasDataForType(MIMEType.TEXT_HTML));
    byte[] png = Base64.getDecoder().decode((String) plot.getData(MIMEType.IMAGE_PNG));
    assertEquals(1280, ImageIO.read(new ByteArrayInputStream(png)).getWidth());
    // The tests of the views check what this picture shows.
    assertArrayEquals(((Picture) Views.of(solution).parts().get(1)).png(), png);
  }

  @Test
  void arraysOptionalsAndChartsHaveReadableText() {
    assertEquals("1 value\n  [0]\n  0.5", text(render(new double[] {0.5})));
    assertEquals("1 value\n  [0]\n  0.5", text(render(Optional.of(new double[] {0.5}))));
    double[] x = {1, 2};
    assertEquals("Chart: mine", text(render(QuickChart.getChart("mine", "x", "y", "s", x, x))));
  }

  @Test
  void aQuickSolveShowsNoProgress() {
    ProgressLine line = new ProgressLine(stream);
    line.onProgress(0.9, () -> "Solving");
    line.onFinish();
    assertTrue(shown.isEmpty() && updates.isEmpty());
  }

  @Test
  void aLongSolveUpdatesOneLineFourTimesASecondAndClearsIt() {
    ProgressLine line = new ProgressLine(stream);
    for (int i = 0; i <= 2048; i++) {
      String state = "Solving. Iteration " + i;
      line.onProgress(i / 1024.0, () -> state);
    }
    line.onFinish();
    assertEquals(1, shown.size());
    assertEquals("Solving. Iteration 1024 (1 s)", text(shown.get(0)));
    assertEquals(5, updates.size());
    updates.forEach(update -> assertEquals(shown.get(0).getDisplayId(), update.getDisplayId()));
    assertEquals("", text(updates.get(4)));
  }

  private DisplayData render(Object value) {
    Renderer renderer = new Renderer();
    Notebook.register(renderer, stream);
    return renderer.render(value);
  }

  private static Object text(DisplayData data) {
    return data.getData(MIMEType.TEXT_PLAIN);
  }
}
