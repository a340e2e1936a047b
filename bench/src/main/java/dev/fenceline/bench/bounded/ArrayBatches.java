package dev.fenceline.bench.bounded;

import dev.fenceline.queue.BoundedQueue;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/**
 * {@link Batches}, with our side going through an array. It still calls the same callbacks for each
 * element, and supplies again those that found no room.
 */
@OperationsPerInvocation(Batches.SIZE)
public class ArrayBatches extends Batches {
  @Override
  int fill(Callbacks source, int limit) {
    if (contender != Contender.FENCELINE) {
      return super.fill(source, limit);
    }
    Object[] batch = source.batch;
    for (int i = 0; i < limit; i++) {
      batch[i] = source.get();
    }
    return ((BoundedQueue<Object>) queue).offerFrom(batch, 0, limit);
  }

  @Override
  int drain(Callbacks action, int limit) {
    if (contender != Contender.FENCELINE) {
      return super.drain(action, limit);
    }
    Object[] batch = action.batch;
    int taken = ((BoundedQueue<Object>) queue).pollInto(batch, 0, limit);
    for (int i = 0; i < taken; i++) {
      action.accept(batch[i]);
    }
    return taken;
  }
}
