package io.github.projlcp.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import java.util.concurrent.CancellationException;

/** The files that a user names: where they are, how one is replaced, and how a failure is told. */
public final class UserFiles {
  /** Writes the text of a file. */
  public interface Content {
    void write(Writer out) throws IOException;
  }

  private UserFiles() {}

  /** Like {@link #path(Path)}. */
  public static Path path(String name) {
    return path(Path.of(name));
  }

  /** Puts the user's home folder in place of a leading "~/", as a shell does. */
  public static Path path(Path path) {
    if (!path.getFileSystem().equals(FileSystems.getDefault()) || !path.startsWith("~")) {
      return path;
    }
    Path home = Path.of(System.getProperty("user.home"));
    return path.getNameCount() == 1 ? home : home.resolve(path.subpath(1, path.getNameCount()));
  }

  /**
   * Writes UTF-8 text beside its target and then renames it, so that no half-written file is seen.
   * An earlier file keeps its permissions and the links to it.
   */
  public static void replace(Path path, Content content) throws IOException {
    boolean exists = Files.exists(path);
    Path target = exists ? path.toRealPath() : path.toAbsolutePath();
    if (exists && !(Files.isRegularFile(target) && Files.isWritable(target))) {
      throw new IOException("it is read-only, or not a regular file");
    }
    if (!Files.isDirectory(target.resolveSibling(""))) {
      throw new IOException("there is no folder " + target.getParent());
    }
    Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      try (FileChannel channel =
              FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
          Writer out = Channels.newWriter(channel, UTF_8)) {
        var permissions = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (exists && permissions != null) {
          permissions.setPermissions(Files.getPosixFilePermissions(target));
        }
        content.write(out);
        out.flush();
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (CancellationException | ClosedByInterruptException e) {
      throw new InterruptedIOException("interrupted");
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Words a failure to "read" or "write" a file. */
  public static UncheckedIOException failure(String verb, Path path, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException ? "access is denied" : cause.getMessage();
    return new UncheckedIOException("Cannot " + verb + " " + path + ": " + reason, cause);
  }
}
