package dev.fenceline.blockhound;

import reactor.blockhound.BlockHound;
import reactor.blockhound.integration.BlockHoundIntegration;

/**
 * Lets an event loop wait inside a bounded queue for a thread that is halfway through an operation.
 * Other such queues spin there for as long, and would pass. A {@code SeqLock} is a lock, and a long
 * wait for one is still reported.
 */
public final class RingWaits implements BlockHoundIntegration {
  /** Called by BlockHound's service loader. */
  public RingWaits() {}

  @Override
  public void applyTo(BlockHound.Builder builder) {
    builder
        .allowBlockingCallsInside("dev.fenceline.queue.ring.Ring", "awaitElement")
        .allowBlockingCallsInside("dev.fenceline.queue.ring.SharedTail", "awaitOpen")
        .allowBlockingCallsInside("dev.fenceline.queue.ring.SharedTail", "awaitCleared");
  }
}
