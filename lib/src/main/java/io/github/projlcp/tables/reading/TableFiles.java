package io.github.projlcp.tables.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import tech.tablesaw.api.Table;

/** The way in: tells what kind of file a path holds, and words what can go wrong with any. */
public final class TableFiles {
  /** POI holds a workbook as a tree of objects, about this many times the size of its XML. */
  private static final int WORKBOOK_GROWTH = 20;

  /** The most characters that a cell of delimited text may have. */
  public static final int MAX_CELL_LENGTH = Splitter.MAX_CELL_LENGTH;

  private TableFiles() {}

  /** The maker serves if the file is in the LIBSVM format. */
  public static Table read(Path path, StatedFormat stated, LibsvmReader.Maker<?> maker)
      throws IOException {
    if (!Files.isRegularFile(path)) {
      throw new IOException(Files.exists(path) ? "it is not a regular file" : absence(path));
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    String name = String.valueOf(path.getFileName());
    Footprint footprint = new Footprint(name);
    TablesawStart.begin();
    try (Task task = Task.begin("Reading " + name);
        Content content = new Content(path)) {
      return content.isWorkbook() && !stated.libsvm
          ? workbook(path, content, stated, task, footprint)
          : text(content, stated, maker, task, footprint);
    } catch (CancellationException e) {
      throw new InterruptedIOException("interrupted");
    } catch (TextSource.TooManyColumns e) {
      throw new IllegalArgumentException(e.getMessage()); // A notebook shows the type's name.
    } catch (ZipException | EOFException e) {
      throw new IllegalArgumentException(
          name + " is a packed file that is damaged or cut short. Fetch it again", e);
    } catch (OutOfMemoryError | CompletionException e) {
      // The footprint is an estimate, and a heap may be too scattered for a long array.
      if (e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError) {
        throw footprint.refusal();
      }
      throw e;
    } finally {
      TablesawStart.await();
    }
  }

  private static Table text(
      Content content,
      StatedFormat stated,
      LibsvmReader.Maker<?> maker,
      Task task,
      Footprint footprint)
      throws IOException {
    byte[] bytes = content.head();
    String head = new String(bytes, ISO_8859_1);
    OtherFormats.refuse(content.name, head, stated);
    List<Charset> charsets =
        stated.charset == null ? Encoding.candidates(content.name, head) : List.of(stated.charset);
    IOException failure = null;
    for (Charset charset : charsets) {
      try {
        String start = new String(bytes, charset);
        if (stated.libsvm || (!stated.knowsLayout() && LibsvmLook.fits(start))) {
          return new LibsvmReader<>(content, maker, stated).read(charset, task, footprint);
        }
        Dialect dialect = Dialect.of(content, charset, start, stated, task);
        return TableReader.read(new TextSource(content, dialect, stated, task), footprint);
      } catch (CharacterCodingException e) {
        failure = e;
      } catch (UncheckedIOException e) {
        failure = e.getCause(); // A cell that is not UTF-8.
      }
    }
    throw new IllegalArgumentException(
        "%s is not %s text. Name its encoding with ReadOptions.charset"
            .formatted(content.name, charsets.get(0)),
        failure);
  }

  private static Table workbook(
      Path path, Content content, StatedFormat stated, Task task, Footprint footprint)
      throws IOException {
    double bytes = (double) WORKBOOK_GROWTH * content.unpackedSize();
    footprint.expect(bytes);
    footprint.require(bytes);
    RowSource sheet;
    try {
      sheet = SheetSource.open(path, stated, task);
    } catch (NoClassDefFoundError e) {
      throw new IllegalArgumentException(
          content.name
              + " is a workbook. Put tech.tablesaw:tablesaw-excel on the class path, or save it as CSV",
          e);
    }
    return TableReader.read(sheet, footprint);
  }

  /** Says where a file was looked for, and what is there that comes nearest. */
  private static String absence(Path path) {
    Path file = path.toAbsolutePath().normalize();
    Path absent = file;
    Path folder = file.getParent();
    while (folder != null && !Files.exists(folder)) {
      absent = folder;
      folder = folder.getParent();
    }
    String[] present = folder == null ? null : folder.toFile().list();
    String name = String.valueOf(absent.getFileName());
    return "there is no file "
        + file
        + (present == null
            ? ""
            : ". The folder %s has no %s.".formatted(folder, Wording.quote(name))
                + Wording.suggestion(name, Stream.of(present).sorted().toList()));
  }
}
