package dev.fenceline.striped.lock;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * Names a thread by a number that no other has. A reference would cost the collector's barrier for
 * each store, and {@code getId} is whatever a subclass makes it.
 */
final class ThreadIds {
  static final long UNKNOWN = -1;

  /** {@code Thread.threadId}, which is final, and is there from Java 19. */
  private static final @Nullable MethodHandle THREAD_ID = findThreadId();

  private static final ClassValue<Boolean> KEEPS_ITS_ID =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            return type.getMethod("getId").getDeclaringClass() == Thread.class;
          } catch (NoSuchMethodException | LinkageError cannotTell) {
            return false;
          }
        }
      };

  private ThreadIds() {}

  /** Returns the calling thread's id, or {@link #UNKNOWN}; always the same. */
  static long current() {
    Thread thread = Thread.currentThread();
    if (THREAD_ID == null) {
      Class<?> type = thread.getClass();
      return type == Thread.class || KEEPS_ITS_ID.get(type) ? thread.getId() : UNKNOWN;
    }
    try {
      return (long) THREAD_ID.invokeExact(thread);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("Thread.threadId declares no checked exception", e);
    }
  }

  private static @Nullable MethodHandle findThreadId() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Thread.class, "threadId", MethodType.methodType(long.class));
    } catch (ReflectiveOperationException beforeJava19) {
      return null;
    }
  }
}
