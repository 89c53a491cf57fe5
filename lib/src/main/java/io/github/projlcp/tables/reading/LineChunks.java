package io.github.projlcp.tables.reading;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Cuts a stream of UTF-8 into chunks of whole lines. */
final class LineChunks {
  /** Room for the most columns, each with a long number, many times over. */
  static final int MAX_LINE_BYTES = 1 << 27;

  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  private final InputStream in;
  private byte[] rest;
  private int toSkip;
  private boolean ended;

  /** The lines before the first are passed over, so they need not be well formed. */
  LineChunks(InputStream in, int firstLine) throws IOException {
    this.in = in;
    byte[] start = in.readNBytes(BYTE_ORDER_MARK.length);
    rest = Arrays.equals(start, BYTE_ORDER_MARK) ? new byte[0] : start;
    toSkip = firstLine - 1;
  }

  boolean hasNext() {
    return !ended;
  }

  /** Gives the splitter the next lines: about so many bytes of them, or one that is longer. */
  void next(Splitter target, int size) throws IOException {
    byte[] bytes = target.block.bytes;
    int length = rest.length;
    if (bytes.length < Math.max(size, 2 * length)) {
      bytes = new byte[Math.max(size, 2 * length)];
    }
    System.arraycopy(rest, 0, bytes, 0, length);
    int end;
    while (true) {
      length += in.readNBytes(bytes, length, bytes.length - length);
      if (length < bytes.length) {
        ended = true;
        bytes[length++] = '\n';
      }
      end = afterLastLine(bytes, length);
      if (end > 0) {
        break;
      }
      if (length >= MAX_LINE_BYTES) {
        throw new IOException(
            "a line is longer than the limit of " + (MAX_LINE_BYTES >> 20) + " MiB");
      }
      bytes = Arrays.copyOf(bytes, 2 * length);
    }
    rest = Arrays.copyOfRange(bytes, end, length);
    int start = 0;
    for (; toSkip > 0 && start < end; start++) {
      if (bytes[start] == '\n' || (bytes[start] == '\r' && bytes[start + 1] != '\n')) {
        toSkip--;
      }
    }
    target.block.bytes = bytes;
    target.from = start;
    target.to = end;
  }

  /** A carriage return at the very end may be half of a line end, so it does not count. */
  private static int afterLastLine(byte[] bytes, int length) {
    int end = length;
    while (end > 0 && bytes[end - 1] != '\n' && (bytes[end - 1] != '\r' || end == length)) {
      end--;
    }
    return end;
  }
}
