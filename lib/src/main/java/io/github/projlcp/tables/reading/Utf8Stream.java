package io.github.projlcp.tables.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;

/** Gives text of another encoding as UTF-8. Bytes that are not of that encoding are an error. */
final class Utf8Stream extends InputStream {
  private final Reader reader;
  private final char[] chars = new char[1 << 13];
  private InputStream encoded = nullInputStream();

  private Utf8Stream(Reader reader) {
    this.reader = reader;
  }

  static InputStream of(InputStream in, Charset charset) {
    return charset.equals(UTF_8)
        ? in
        : new Utf8Stream(new InputStreamReader(in, charset.newDecoder()));
  }

  @Override
  public int read() throws IOException {
    return refilled().read();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return refilled().read(bytes, offset, length);
  }

  private InputStream refilled() throws IOException {
    int count = encoded.available() > 0 ? 0 : reader.read(chars, 0, chars.length - 1);
    if (count > 0) {
      if (Character.isHighSurrogate(chars[count - 1])) {
        chars[count++] = (char) reader.read();
      }
      encoded = new ByteArrayInputStream(new String(chars, 0, count).getBytes(UTF_8));
    }
    return encoded;
  }
}
