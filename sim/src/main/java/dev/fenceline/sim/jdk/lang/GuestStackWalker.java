package dev.fenceline.sim.jdk.lang;

import dev.fenceline.sim.jdk.invoke.Handles;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Walks the frames of a stack trace. */
@Overlay("java.lang.StackWalker")
@SuppressWarnings("UnusedMethod") // the JDK is the caller
final class GuestStackWalker {
  native boolean hasOption(StackWalker.Option option);

  public <T> T walk(Function<? super Stream<StackWalker.StackFrame>, T> function) {
    return function.apply(frames().stream());
  }

  public void forEach(Consumer<? super StackWalker.StackFrame> action) {
    frames().forEach(action);
  }

  public Class<?> getCallerClass() {
    List<StackWalker.StackFrame> frames = frames();
    if (frames.size() < 2) {
      throw new IllegalCallerException("no caller");
    }
    return frames.get(1).getDeclaringClass();
  }

  @Added
  private List<StackWalker.StackFrame> frames() {
    List<StackWalker.StackFrame> frames = new ArrayList<>();
    for (StackTraceElement element : LangNatives.frames(LangNatives.backtrace())) {
      Class<?> owner = LangNatives.classOf(element);
      String packageName = owner.getPackageName();
      if (owner != StackWalker.class
          && !packageName.equals("java.lang.reflect")
          && !packageName.equals("java.lang.invoke")) {
        frames.add(new Frame(element, hasOption(StackWalker.Option.RETAIN_CLASS_REFERENCE)));
      }
    }
    return frames;
  }

  private record Frame(StackTraceElement toStackTraceElement, boolean retainsClass)
      implements StackWalker.StackFrame {
    @Override
    public String getClassName() {
      return toStackTraceElement.getClassName();
    }

    @Override
    public String getMethodName() {
      return toStackTraceElement.getMethodName();
    }

    @Override
    public String getFileName() {
      return toStackTraceElement.getFileName();
    }

    @Override
    public int getLineNumber() {
      return toStackTraceElement.getLineNumber();
    }

    @Override
    public boolean isNativeMethod() {
      return toStackTraceElement.isNativeMethod();
    }

    @Override
    public String toString() {
      return toStackTraceElement.toString();
    }

    @Override
    public Class<?> getDeclaringClass() {
      if (!retainsClass) {
        throw new UnsupportedOperationException("this walker retains no class");
      }
      return LangNatives.classOf(toStackTraceElement);
    }

    @Override
    public String getDescriptor() {
      return LangNatives.descriptorOf(toStackTraceElement);
    }

    @Override
    public MethodType getMethodType() {
      return Handles.typeOf(getDescriptor());
    }

    /** Negative stands for unknown. */
    @Override
    public int getByteCodeIndex() {
      return -1;
    }
  }
}
