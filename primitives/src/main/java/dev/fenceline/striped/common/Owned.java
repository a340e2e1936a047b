package dev.fenceline.striped.common;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Something that one thread adds to with no atomic instruction.
 *
 * <p>It is itself a weak reference to that thread. An id would be no quicker to compare, and a
 * subclass can forge it. A strong reference would keep a dead thread, and its context class loader.
 * A cell is never taken from a live thread, which may be between its load and its store.
 */
public abstract class Owned extends WeakReference<Thread> {
  private static final MethodHandle IS_VIRTUAL = findIsVirtual();

  protected Owned(@Nullable Thread owner) {
    super(owner);
  }

  /** Returns a cell for the calling thread that goes on from this one, which is abandoned. */
  protected abstract Owned heir();

  /** Returns an empty cell of this kind for the calling thread. */
  protected abstract Owned fresh();

  /** Virtual threads own nothing: a few parked ones out of millions would hold every cell. */
  public static boolean mayOwn() {
    try {
      return !(boolean) IS_VIRTUAL.invokeExact(Thread.currentThread());
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("Thread.isVirtual declares no checked exception", e);
    }
  }

  public final boolean isMine() {
    return refersTo(Thread.currentThread());
  }

  /** Whether the owner has died. If so, its adds are all visible. */
  final boolean isAbandoned() {
    Thread owner = get();
    return owner == null || !owner.isAlive();
  }

  private static MethodHandle findIsVirtual() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Thread.class, "isVirtual", MethodType.methodType(boolean.class));
    } catch (ReflectiveOperationException beforeJava19) {
      return MethodHandles.dropArguments(
          MethodHandles.constant(boolean.class, false), 0, Thread.class);
    }
  }
}
