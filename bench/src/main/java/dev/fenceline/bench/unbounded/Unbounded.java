package dev.fenceline.bench.unbounded;

import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import java.util.Queue;
import org.jctools.queues.MpmcUnboundedXaddArrayQueue;
import org.jctools.queues.MpscUnboundedArrayQueue;

/** The two kinds of unbounded queue. Each fork loads one class, so its calls are direct. */
public enum Unbounded {
  MPSC(MpscUnboundedArrayQueue.class),
  MPMC(MpmcUnboundedXaddArrayQueue.class);

  public final String peer;

  Unbounded(Class<?> peer) {
    this.peer = peer.getSimpleName();
  }

  /** What Netty gives its event loops' queues. */
  private static final int PEERS_CHUNK = 1024;

  /** Returns ours, or else JCTools'. */
  Queue<Object> create(boolean isOurs) {
    if (this == MPSC) {
      return isOurs ? new UnboundedMpscQueue<>() : new MpscUnboundedArrayQueue<>(PEERS_CHUNK);
    }
    return isOurs ? new UnboundedMpmcQueue<>() : new MpmcUnboundedXaddArrayQueue<>(PEERS_CHUNK);
  }
}
