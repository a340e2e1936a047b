package dev.fenceline.bench.hosts;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.BufferRecycler;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import com.fasterxml.jackson.core.util.RecyclerPool;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vertx.core.json.jackson.HybridJacksonPool;
import java.io.UncheckedIOException;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Each request has Jackson write a small object, with buffers from a pool. */
public class Json extends Requests {
  /** Ours, Jackson's two, and Vert.x's, which is a ThreadLocal except on virtual threads. */
  public enum Kind {
    StripedPool,
    ThreadLocalPool,
    ConcurrentDequePool,
    HybridJacksonPool
  }

  /** What is written. */
  public record Order(long id, String customer, int items) {}

  @Param public Kind choice = Kind.StripedPool;

  private final Order order = new Order(1_234_567, "Example Trading", 3);
  private ObjectMapper mapper;

  @Setup(Level.Trial)
  public void create() {
    RecyclerPool<BufferRecycler> pool =
        switch (choice) {
          case StripedPool -> new StripedRecyclerPool();
          case ThreadLocalPool -> JsonRecyclerPools.threadLocalPool();
          case ConcurrentDequePool -> JsonRecyclerPools.newConcurrentDequePool();
          case HybridJacksonPool -> HybridJacksonPool.getInstance();
        };
    mapper = new ObjectMapper(JsonFactory.builder().recyclerPool(pool).build());
    moveStateToOldGeneration();
  }

  @Override
  void call() {
    try {
      if (mapper.writeValueAsBytes(order)[0] != '{') {
        throw new IllegalStateException("Jackson wrote no object");
      }
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
