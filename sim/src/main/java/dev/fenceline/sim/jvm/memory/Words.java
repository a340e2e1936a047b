package dev.fenceline.sim.jvm.memory;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Update;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.heap.Values;
import dev.fenceline.sim.jvm.interpreter.Address;
import dev.fenceline.sim.jvm.interpreter.Receiver;
import dev.fenceline.sim.jvm.interpreter.Sequence;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.shortcuts.Bound;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import org.jspecify.annotations.Nullable;

/**
 * Accesses to an array of numbers that are wider than its elements, as a buffer's are, or narrower
 * than the words into which those have made it. Each aligned word is one variable. A narrower
 * access reads or updates the word around it, and one that is not aligned goes element by element.
 */
final class Words {
  private final Memory memory;
  private final Shortcuts shortcuts;

  Words(Memory memory, Shortcuts shortcuts) {
    this.memory = memory;
    this.shortcuts = shortcuts;
  }

  static boolean areInvolved(Address address, @Nullable SlotLocation location) {
    return address.wide() != null || (location != null && location.span > 1);
  }

  private static boolean isAligned(Address address, Mode mode) {
    if (address.slot() % address.span() != 0 && mode != Mode.PLAIN) {
      throw new UnsupportedException("an atomic access that is not aligned");
    }
    return address.slot() % address.span() == 0;
  }

  private static Address element(Address address, int number) {
    return new Address(address.object(), address.slot() + number, address.taint());
  }

  private static Bits bitsOf(Address address, int number) {
    return Bits.at(address.object(), number, address.object().typeOf(0));
  }

  private static Bits bitsIn(SlotLocation word, Address address) {
    return Bits.at(address.object(), address.slot() % word.span, address.type());
  }

  /** A part is never plain, or its neighbours' accesses would pass for a race with it. */
  private Mode modeOn(SlotLocation word, Address address, Mode mode) {
    if (word.span == address.span()) {
      return mode;
    }
    shortcuts.insistOn(Bound.WHOLE_WORDS);
    return mode == Mode.PLAIN ? Mode.OPAQUE : mode;
  }

  void load(
      VmThread thread, Address address, Mode mode, @Nullable SlotLocation word, Receiver then) {
    if (!isAligned(address, mode) || word == null) {
      long[] joined = {0};
      IndexSet[] taints = {IndexSet.EMPTY};
      Sequence.run(
          address.span(),
          (number, done) ->
              memory.load(
                  thread,
                  element(address, number),
                  mode,
                  (value, taint) -> {
                    joined[0] = bitsOf(address, number).into(joined[0], value);
                    taints[0] = taints[0].union(taint);
                    done.run();
                  }),
          () -> then.accept(Values.narrow(joined[0], address.type()), taints[0]));
      return;
    }
    Mode taken = modeOn(word, address, mode);
    Memory.ask(
        thread,
        site -> new Request.Load(site, word, taken),
        address,
        IndexSet.EMPTY,
        (value, taint) -> then.accept(bitsIn(word, address).from(value), taint));
  }

  void store(
      VmThread thread,
      Address address,
      Mode mode,
      @Nullable SlotLocation word,
      long value,
      IndexSet taint,
      Runnable then) {
    if (!isAligned(address, mode) || word == null) {
      Sequence.run(
          address.span(),
          (number, done) ->
              memory.store(
                  thread,
                  element(address, number),
                  mode,
                  bitsOf(address, number).from(value),
                  taint,
                  done),
          then);
      return;
    }
    for (int i = 0; i < address.span() && address.object().birth.thread() == thread.number; i++) {
      thread
          .own()
          .write(
              address.object(),
              address.slot() + i,
              bitsOf(address, i).from(value),
              taint); // for peek
    }
    Bits bits = bitsIn(word, address);
    Mode taken = modeOn(word, address, mode);
    Memory.ask(
        thread,
        site ->
            word.span == address.span()
                ? new Request.Store(site, word, taken, bits.into(0, value))
                : new Request.Modify(site, word, taken, old -> bits.into(old, value)),
        address,
        taint,
        (old, unused) -> then.run());
  }

  void modify(
      VmThread thread,
      Address address,
      Mode mode,
      @Nullable SlotLocation word,
      Update update,
      IndexSet taint,
      Receiver then) {
    if (isAligned(address, mode) && word != null) {
      Bits bits = bitsIn(word, address);
      Mode taken = modeOn(word, address, mode);
      Memory.ask(
          thread,
          site -> new Request.Modify(site, word, taken, bits.lift(update)),
          address,
          taint,
          (old, from) -> then.accept(bits.from(old), from));
      return;
    }
    load( // by a thread that is alone, so that neither step has to wait
        thread,
        address,
        mode,
        null,
        (old, from) -> {
          if (update.appliesTo(old)) {
            store(thread, address, mode, null, update.apply(old), taint, () -> {});
          }
          then.accept(old, from);
        });
  }
}
