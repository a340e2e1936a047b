package dev.fenceline.sim.machine;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.machine.Blueprint.Setting;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The MESI protocol, and main memory. Each transaction takes effect at one instant. */
final class Bus {
  /** What is known of a line outside the caches. */
  private static final class Block {
    final long number;
    Contents memory = Contents.UNWRITTEN;

    /** A snoop filter: the caches with a copy that is not doomed. */
    long holders;

    boolean everCached;
    double nextGrant;

    Block(long number) {
      this.number = number;
    }
  }

  private static final int RECENT_BITS = 10;

  private final Machine machine;
  private final Blueprint blueprint;
  private final Observer observer;
  private final Map<Long, Block> blocks = new HashMap<>();

  /** In front of {@code blocks}, to spare most look-ups a boxed key. */
  private final @Nullable Block[] recent = new Block[1 << RECENT_BITS];

  private double freeAt;

  Bus(Machine machine, Blueprint blueprint, Observer observer) {
    this.machine = machine;
    this.blueprint = blueprint;
    this.observer = observer;
  }

  private Block block(long number) {
    // Scrambled, since the regions of different threads differ only in bits that a table ignores.
    long key = number * 0x9E3779B97F4A7C15L;
    int slot = (int) (key >>> (Long.SIZE - RECENT_BITS));
    Block block = recent[slot];
    if (block == null || block.number != number) {
      block = blocks.computeIfAbsent(key, unused -> new Block(number));
      recent[slot] = block;
    }
    return block;
  }

  /**
   * Queues a request, and returns when it will be served. Those for one line take turns. A line
   * that nobody has touched is a new object's, which a prefetcher would have ready.
   */
  double reserve(long number, double now) {
    Block block = block(number);
    if (!block.everCached) {
      return now;
    }
    double sent = Math.max(now, freeAt);
    freeAt = sent + blueprint.cycles(Setting.BUS);
    double grant = Math.max(sent + machine.requestTime(), block.nextGrant);
    block.nextGrant = grant + blueprint.cycles(Setting.RESPONSE) + blueprint.cycles(Setting.ATOMIC);
    return grant;
  }

  /** Brings a line into a core's cache, and returns how long its data takes to arrive. */
  @CanIgnoreReturnValue
  double serve(Core requester, long number, boolean exclusive) {
    Block block = block(number);
    requester.invalidations.applyTo(number);
    Cache.Line own = requester.cache.find(number);
    long others = block.holders & ~(1L << requester.number);
    double latency =
        !block.everCached
            ? 0
            : blueprint.cycles(Setting.RESPONSE)
                + (block.holders == 0 ? blueprint.cycles(Setting.MEMORY) : 0);
    block.everCached = true;
    observer.sent(
        own != null ? Message.INVALIDATE : exclusive ? Message.READ_INVALIDATE : Message.READ,
        requester.number,
        number);
    Cache.Line line = own != null ? own : fetch(requester, number, block, others, exclusive);
    for (long rest = exclusive ? others : 0; rest != 0; rest &= rest - 1) {
      Core holder = machine.core(Long.numberOfTrailingZeros(rest));
      holder.invalidations.receive(requireNonNull(holder.cache.find(number)));
      observer.sent(Message.INVALIDATE_ACKNOWLEDGE, holder.number, number);
    }
    block.holders = (exclusive ? 0 : others) | 1L << requester.number;
    if (line.state != Cache.State.MODIFIED) {
      line.state = exclusive || others == 0 ? Cache.State.EXCLUSIVE : Cache.State.SHARED;
    }
    return latency;
  }

  private Cache.Line fetch(
      Core requester, long number, Block block, long others, boolean exclusive) {
    Cache.Line line = requester.cache.victimFor(number);
    evict(requester, line);
    line.number = number;
    line.contents = block.memory;
    if (others == 0) {
      observer.sent(Message.READ_RESPONSE, Observer.MEMORY, number);
      return line;
    }
    Core supplier = machine.core(Long.numberOfTrailingZeros(others));
    Cache.Line supplied = requireNonNull(supplier.cache.find(number));
    observer.sent(Message.READ_RESPONSE, supplier.number, number);
    line.contents = supplied.contents;
    if (exclusive && supplied.state == Cache.State.MODIFIED) {
      line.state = Cache.State.MODIFIED; // the duty to write back goes with the data
    } else if (!exclusive) {
      writeBack(supplier, supplied);
      supplied.state = Cache.State.SHARED;
    }
    return line;
  }

  private void evict(Core core, Cache.Line line) {
    if (line.doomed) {
      core.invalidations.applyTo(line.number);
    } else if (line.state != Cache.State.INVALID) {
      writeBack(core, line);
      block(line.number).holders &= ~(1L << core.number);
      line.state = Cache.State.INVALID;
    }
  }

  private void writeBack(Core core, Cache.Line line) {
    if (line.state == Cache.State.MODIFIED) {
      block(line.number).memory = line.contents;
      observer.sent(Message.WRITEBACK, core.number, line.number);
    }
  }

  long valueInMemory(Location location) {
    return block(machine.lineOf(location)).memory.read(location);
  }

  /** Returns the value that a load with an empty buffer and queue would get. */
  long coherentValue(Location location) {
    long number = machine.lineOf(location);
    long holders = block(number).holders;
    return holders == 0
        ? valueInMemory(location)
        : requireNonNull(machine.core(Long.numberOfTrailingZeros(holders)).cache.find(number))
            .contents
            .read(location);
  }
}
