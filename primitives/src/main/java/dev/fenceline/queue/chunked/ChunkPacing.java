package dev.fenceline.queue.chunked;

import dev.fenceline.queue.common.Pacing;

/** Paces the ends of {@link Chunks}, by their hints. */
final class ChunkPacing extends Pacing<Chunks<?>> {
  @Override
  protected long head(Chunks<?> chunks) {
    return ChunkHead.hint(chunks);
  }

  @Override
  protected long tail(Chunks<?> chunks) {
    return ChunkTail.hint(chunks);
  }
}
