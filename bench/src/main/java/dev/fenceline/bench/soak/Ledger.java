package dev.fenceline.bench.soak;

import java.util.Collection;
import java.util.stream.LongStream;

/**
 * Accounts for a queue's elements in constant memory. Each thread writes only its own entries.
 *
 * <p>Every element has a fingerprint, which its sender adds and its receiver subtracts, so a lost
 * element shows even if another came twice.
 */
final class Ledger {
  record Item(int sender, long number) {
    /** SplitMix64's finalizer: with a linear function, errors could cancel. */
    long fingerprint() {
      long bits = (number << 16) + sender;
      bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
      bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
      return bits ^ (bits >>> 31);
    }
  }

  /** Makes up a batch, and counts for nothing. */
  static final Item FILLER = new Item(0, 0);

  private final long[] sent;
  private final long[] received;
  private final long[] balance;
  private final long[][] latest;

  Ledger(int threads) {
    sent = new long[threads];
    received = new long[threads];
    balance = new long[threads];
    latest = new long[threads][threads];
  }

  Item send(int thread) {
    Item item = new Item(thread, ++sent[thread]);
    balance[thread] += item.fingerprint();
    return item;
  }

  /** Records an element from the head, which must follow the last one from its sender. */
  void receive(int thread, Item item) {
    if (item.equals(FILLER)) {
      return;
    } else if (item.number <= latest[thread][item.sender]) {
      throw new IllegalStateException(item + " came after " + latest[thread][item.sender]);
    }
    latest[thread][item.sender] = item.number;
    withdraw(thread, item);
  }

  /** Records an element that was refused, or taken out of turn. */
  void withdraw(int thread, Item item) {
    received[thread]++;
    balance[thread] -= item.fingerprint();
  }

  /** Returns how many were sent, if exactly those have been received or are still queued. */
  long total(Collection<Item> queued) {
    long unexplained =
        LongStream.of(balance).sum() - queued.stream().mapToLong(Item::fingerprint).sum();
    return unexplained == 0 ? LongStream.of(received).sum() + queued.size() : Exercise.CORRUPT;
  }
}
