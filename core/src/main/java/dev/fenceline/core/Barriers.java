package dev.fenceline.core;

import java.lang.invoke.VarHandle;

/**
 * Memory barriers, named for what they order.
 *
 * <pre>{@code
 * // writer                           // reader
 * data = 42;                          if ((boolean) READY.getOpaque(this)) {
 * Barriers.release();                   Barriers.acquire();
 * READY.setOpaque(this, true);          use(data); // 42
 *                                     }
 * }</pre>
 *
 * <p>A barrier <i>XY</i> keeps every <i>X</i> before it ahead of every <i>Y</i> after it, for the
 * compiler and the processor alike. It orders the calling thread's accesses only, so it needs a
 * partner in the thread that observes them. It does not make an access atomic or promise that a
 * store is ever seen: make the access that carries the signal opaque, as above.
 *
 * <table class="striped">
 * <caption>What each barrier orders, and the instruction that it costs on HotSpot</caption>
 * <tr><th>Barrier<th>Earlier<th>Later<th>x86<th>AArch64
 * <tr><td>{@link #loadLoad}<td>loads<td>loads<td>none<td>{@code dmb ishld}
 * <tr><td>{@link #storeStore}<td>stores<td>stores<td>none<td>{@code dmb ishst}, or as release
 * <tr><td>{@link #loadStore}<td>loads<td>stores<td>none<td>{@code dmb ishld}
 * <tr><td>{@link #storeLoad}<td>stores<td>loads<td>{@code lock addl}<td>{@code dmb ish}
 * <tr><td>{@link #acquire}<td>loads<td>both<td>none<td>{@code dmb ishld}
 * <tr><td>{@link #release}<td>both<td>stores<td>none<td>{@code dmb ish}
 * <tr><td>{@link #full}<td>both<td>both<td>{@code lock addl}<td>{@code dmb ish}
 * </table>
 *
 * <p>"None" still stops the compiler from moving accesses across the barrier.
 *
 * <h2>Volatile and lazySet, taken apart</h2>
 *
 * <pre>{@code
 * lazySet, setRelease:         release(); store;
 * getAcquire:                             load;  acquire();
 * volatile store:              release(); store; storeLoad();
 * volatile load:                          load;  acquire();
 * }</pre>
 *
 * <p>The last two lines are the whole of volatile only where a store reaches all other processors
 * at once, as on x86 and AArch64, and only if every access to the variables concerned follows them.
 * Java promises neither, so where threads must agree on one order of stores to different variables,
 * use volatile accesses or put {@link #full} between the loads as well.
 */
public final class Barriers {
  private Barriers() {}

  /** Keeps earlier loads ahead of later loads: read a version, this, then read what it guards. */
  public static void loadLoad() {
    VarHandle.loadLoadFence();
  }

  /**
   * Keeps earlier stores ahead of later stores: fill an object, this, then store the pointer.
   * Earlier <em>loads</em> may still finish late; {@link #release} orders those too. A JVM may
   * implement this as a release, as JDK 17 does.
   */
  public static void storeStore() {
    VarHandle.storeStoreFence();
  }

  /** Keeps earlier loads ahead of later stores: read a slot, this, then mark it free for reuse. */
  public static void loadStore() {
    // There is no LoadStore fence. Acquire and release both include it, and acquire is the cheaper
    // on AArch64, where it does not wait for earlier stores.
    VarHandle.acquireFence();
  }

  /**
   * Keeps earlier stores ahead of later loads: raise your flag, this, then read the other thread's.
   * This is the one reordering that x86 performs, and the one barrier that costs time there.
   */
  public static void storeLoad() {
    VarHandle.fullFence(); // no weaker fence includes StoreLoad
  }

  /** LoadLoad and LoadStore. Goes after the load that sees a signal; pairs with a release. */
  public static void acquire() {
    VarHandle.acquireFence();
  }

  /** LoadStore and StoreStore. Goes before the store that signals; pairs with an acquire. */
  public static void release() {
    VarHandle.releaseFence();
  }

  /** Keeps every earlier access ahead of every later one. */
  public static void full() {
    VarHandle.fullFence();
  }
}
