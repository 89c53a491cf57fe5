package io.github.projlcp.display;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import org.knowm.xchart.internal.chartpart.Chart;

/** A chart drawn as an opaque PNG, which reads the same on a light and a dark page. */
public final class Picture implements View.Part {
  /** Pixels drawn for each pixel of the page, so that text is sharp on a dense screen. */
  private static final int DENSITY = 2;

  private final byte[] png;
  private final int width;
  private final String text;

  private Picture(byte[] png, int width, String text) {
    this.png = png;
    this.width = width;
    this.text = text;
  }

  static Picture of(Chart<?, ?> chart, String text) {
    int width = chart.getWidth();
    int height = chart.getHeight();
    var image = new BufferedImage(DENSITY * width, DENSITY * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(DENSITY, DENSITY);
    chart.paint(graphics, width, height);
    graphics.dispose();
    var bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Picture(bytes.toByteArray(), width, text);
  }

  /** {@return the bytes of the PNG file} */
  public byte[] png() {
    return png.clone();
  }

  /** {@return the width at which a page should show it, in CSS pixels} */
  public int width() {
    return width;
  }

  @Override
  public String html() {
    return "<img width=\"%s\" alt=\"%s\" src=\"data:image/png;base64,%s\">"
        .formatted(width, Text.escape(text), Base64.getEncoder().encodeToString(png));
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public String toString() {
    return text;
  }
}
