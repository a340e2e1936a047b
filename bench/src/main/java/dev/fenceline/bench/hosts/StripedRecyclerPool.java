package dev.fenceline.bench.hosts;

import com.fasterxml.jackson.core.util.BufferRecycler;
import com.fasterxml.jackson.core.util.RecyclerPool;
import dev.fenceline.striped.StripedPool;
import org.jspecify.annotations.Nullable;

/** Jackson's buffers, from a striped pool. */
@SuppressWarnings("serial") // a mapper that uses it cannot be serialized
public final class StripedRecyclerPool implements RecyclerPool<BufferRecycler> {
  /** Jackson gives back only the recycler, so that carries its lease. */
  private static final class Leased extends BufferRecycler {
    StripedPool.@Nullable Lease<Leased> lease;
  }

  private final StripedPool<Leased> pool = new StripedPool<>(Leased::new);

  @Override
  public BufferRecycler acquirePooled() {
    StripedPool.Lease<Leased> lease = pool.acquire();
    lease.get().lease = lease;
    return lease.get();
  }

  @Override
  public void releasePooled(BufferRecycler recycler) {
    if (recycler instanceof Leased leased && leased.lease != null) {
      leased.lease.close();
    }
  }
}
