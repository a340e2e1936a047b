package dev.fenceline.striped;

import dev.fenceline.core.Barriers;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The rules for owning a stripe. A stripe's owner field holds null or a thread's token.
 *
 * <p>A token is a weak reference to the thread. It is not the thread's id, which a subclass can
 * forge, and not the thread, which would outlive its death along with its context class loader. A
 * stripe is never taken from a live thread, which may be between the load and the store of an add.
 */
final class Owners {
  /** How many atomic adds a stripe takes between attempts to claim it. A power of two. */
  static final int CLAIM_INTERVAL = 256;

  /** One token serves all adders. Key and value are JDK classes, so no thread pins our loader. */
  private static final ThreadLocal<WeakReference<Thread>> TOKEN = new ThreadLocal<>();

  private static final MethodHandle IS_VIRTUAL = findIsVirtual();

  private Owners() {}

  /** Whether the calling thread owns the stripe. Needs no barrier: only it stores its own token. */
  static boolean isMine(@Nullable WeakReference<Thread> token) {
    return token != null && token.refersTo(Thread.currentThread());
  }

  /** Whether the stripe has no living owner. If so, the last owner's adds are all visible. */
  private static boolean isVacant(@Nullable WeakReference<Thread> token) {
    // Pairs with the CAS in tryClaim(): a token seen half built would look like a dead thread's.
    Barriers.acquire();
    Thread thread = token == null ? null : token.get();
    return thread == null || !thread.isAlive();
  }

  /** Virtual threads own nothing: a few parked ones out of millions would hold every stripe. */
  static boolean mayOwn() {
    try {
      return !(boolean) IS_VIRTUAL.invokeExact(Thread.currentThread());
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("Thread.isVirtual declares no checked exception", e);
    }
  }

  /** Makes the calling thread the owner of {@code stripe}, if it is vacant. */
  @SuppressWarnings("unchecked")
  static boolean tryClaim(VarHandle ownerField, Object stripe) {
    WeakReference<Thread> previous = (WeakReference<Thread>) ownerField.getOpaque(stripe);
    return isVacant(previous) && ownerField.compareAndSet(stripe, previous, myToken());
  }

  private static WeakReference<Thread> myToken() {
    WeakReference<Thread> token = TOKEN.get();
    if (token == null) {
      token = new WeakReference<>(Thread.currentThread());
      TOKEN.set(token);
    }
    return token;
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
