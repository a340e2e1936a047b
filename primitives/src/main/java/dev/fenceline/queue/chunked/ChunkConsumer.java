package dev.fenceline.queue.chunked;

import dev.fenceline.queue.common.Checks;
import dev.fenceline.queue.common.Role;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The consumers' calls on an unbounded queue. One that {@code isSole} is held to its role. */
public final class ChunkConsumer {
  private ChunkConsumer() {}

  public static <E> @Nullable E poll(Chunks<E> chunks, boolean isSole) {
    int outer = enter(chunks, isSole, Role.BUSY);
    try {
      return ChunkHead.poll(chunks, isSole, null);
    } finally {
      if (isSole) {
        chunks.consumer = outer;
      }
    }
  }

  public static <E> int drain(
      Chunks<E> chunks, boolean isSole, Consumer<? super E> action, int limit) {
    int outer = enter(chunks, isSole, Role.caller());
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
        chunks.consumer = outer;
      }
    }
  }

  public static int pollInto(
      Chunks<?> chunks, boolean isSole, Object[] target, int offset, int length) {
    int outer = enter(chunks, isSole, Role.BUSY);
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
        chunks.consumer = outer;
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

  private static int enter(Chunks<?> chunks, boolean isSole, int word) {
    if (!isSole) {
      return Role.VACANT;
    }
    int outer = Role.enterConsumer(chunks.consumer);
    chunks.consumer = word;
    return outer;
  }
}
