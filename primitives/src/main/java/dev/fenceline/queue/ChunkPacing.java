package dev.fenceline.queue;

import dev.fenceline.core.internal.Backoff;

/** What {@link Pacing} is to a ring, for {@link Chunks}. No result depends on it. */
final class ChunkPacing extends Backoff<Chunks<?>> {
  private static final ChunkPacing RACES = new ChunkPacing();
  private static final ChunkPacing CONSUMERS = new ChunkPacing();
  private static final ChunkPacing PRODUCERS = new ChunkPacing();

  private ChunkPacing() {}

  /** Makes sure that this class's initialiser has run. */
  static void prepare() {}

  static void lostRace(Chunks<?> chunks, int losses) {
    RACES.lost(chunks, losses);
  }

  static void holdTailBack(Chunks<?> chunks, long room) {
    if (Pacing.isClose(room, chunks.capacity)) {
      PRODUCERS.caughtUp(chunks, Pacing.HEAD, Pacing.longestPause(chunks.capacity));
    }
  }

  static void holdHeadBack(Chunks<?> chunks) {
    CONSUMERS.caughtUp(chunks, Pacing.TAIL, Pacing.longestPause(chunks.capacity));
  }

  @Override
  protected long operations(Chunks<?> chunks, int end) {
    return switch (end) {
      case Pacing.TAIL -> ChunkTail.hint(chunks);
      case Pacing.HEAD -> ChunkHead.hint(chunks);
      default -> (ChunkHead.hint(chunks) + ChunkTail.hint(chunks)) >> 1;
    };
  }
}
