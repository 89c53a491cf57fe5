package io.github.projlcp.jupyter;

import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.JupyterIO;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.concurrent.ExecutorService;
import jdk.jshell.JShell;
import org.jspecify.annotations.Nullable;

/**
 * The parts of IJava that have no public way in. It is in no Maven repository, so its classes are
 * found by name. binder/environment.yml pins the version that has these fields.
 */
final class Ijava {
  private static final String PACKAGE = "io.github.spencerpark.ijava.";

  final BaseKernel kernel;
  final JShell jshell;

  /** Starts a kernel whose statements run on these threads. */
  Ijava(ExecutorService threads) throws ReflectiveOperationException {
    Class<? extends BaseKernel> type =
        Class.forName(PACKAGE + "JavaKernel").asSubclass(BaseKernel.class);
    kernel = type.getConstructor().newInstance();
    // A cell's display() and magics find the kernel there.
    field(Class.forName(PACKAGE + "IJava"), "kernel").set(null, kernel);
    Object evaluator = read(kernel, "evaluator");
    jshell = (JShell) read(evaluator, "shell");
    Object provider = read(evaluator, "executionControlProvider");
    Object control =
        provider
            .getClass()
            .getMethod("getRegisteredControlByID", String.class)
            .invoke(provider, read(evaluator, "executionControlID"));
    field(control.getClass(), "executor").set(control, threads);
  }

  /** Runs a cell's code, and returns the value of its last expression if it has one. */
  @Nullable Object evaluate(String code) throws Exception {
    try {
      return kernel.getClass().getMethod("evalRaw", String.class).invoke(kernel, code);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof Exception cause ? cause : new Exception(e.getCause());
    }
  }

  /** Sends what is printed or displayed to this client, until its request has been answered. */
  void attach(ShellReplyEnvironment client, boolean mayAskForInput) {
    JupyterIO io = kernel.getIO();
    PrintStream out = System.out;
    PrintStream err = System.err;
    InputStream in = System.in;
    call("setEnv", ShellReplyEnvironment.class, client);
    call("setJupyterInEnabled", boolean.class, mayAskForInput);
    redirect(io.out, io.err, io.in);
    client.defer(
        () -> {
          redirect(out, err, in);
          call("retractEnv", ShellReplyEnvironment.class, client);
        });
  }

  private static void redirect(PrintStream out, PrintStream err, InputStream in) {
    System.setOut(out);
    System.setErr(err);
    System.setIn(in);
  }

  private void call(String name, Class<?> parameter, Object argument) {
    try {
      Method method = JupyterIO.class.getDeclaredMethod(name, parameter);
      method.setAccessible(true);
      method.invoke(kernel.getIO(), argument);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this IJava is not the version that projlcp was built for", e);
    }
  }

  private static Object read(Object owner, String name) throws ReflectiveOperationException {
    return field(owner.getClass(), name).get(owner);
  }

  private static Field field(Class<?> type, String name) throws NoSuchFieldException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
