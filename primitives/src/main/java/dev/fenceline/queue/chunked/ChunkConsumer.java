package dev.fenceline.queue.chunked;

import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Role;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The consumers' calls on an unbounded queue. One that {@code isSole} is held to its role. */
public final class ChunkConsumer {
  private ChunkConsumer() {}

  public static <E> @Nullable E poll(Chunks<E> chunks, boolean isSole) {
    if (!isSole) {
      return ChunkHead.poll(chunks, false, null);
    }
    if (chunks.consumer != Role.caller()) {
      return takeOverAndPoll(chunks);
    }
    E element = ChunkHead.poll(chunks, true, null);
    Role.CONSUMER.confirm(chunks.consumer);
    return element;
  }

  private static <E> @Nullable E takeOverAndPoll(Chunks<E> chunks) {
    long after = enter(chunks, true);
    try {
      return ChunkHead.poll(chunks, true, null);
    } finally {
      chunks.consumer = after;
    }
  }

  public static <E> int drain(
      Chunks<E> chunks, boolean isSole, Consumer<? super E> action, int limit) {
    long after = enter(chunks, isSole);
    try {
      for (int taken = 0; taken < limit; taken++) {
        E element = ChunkHead.poll(chunks, isSole, null);
        if (element == null) {
          return taken;
        }
        action.accept(element);
      }
      return limit;
    } finally {
      if (isSole) {
        chunks.consumer = after;
      }
    }
  }

  public static int pollInto(
      Chunks<?> chunks, boolean isSole, Object[] target, int offset, int length) {
    long after = enter(chunks, isSole);
    try {
      int taken = 0;
      while (taken < length) {
        Object element = ChunkHead.poll(chunks, isSole, target);
        if (element != null) {
          target[offset + taken++] = element;
        } else if (taken > 0 || isEmptyFor(chunks, isSole, target)) {
          break;
        }
      }
      return taken;
    } finally {
      if (isSole) {
        chunks.consumer = after;
      }
    }
  }

  private static boolean isEmptyFor(Chunks<?> chunks, boolean isSole, Object[] target) {
    Object first = ChunkHead.peek(chunks, isSole);
    if (first != null && !Checks.fits(first, target)) {
      throw Checks.doesNotFit(first);
    }
    return first == null;
  }

  private static long enter(Chunks<?> chunks, boolean isSole) {
    if (!isSole) {
      return 0;
    }
    long after = Role.CONSUMER.enter(chunks.consumer);
    chunks.consumer = Role.busy(after);
    return after;
  }
}
