package dev.fenceline.sim.jvm.memory;

import dev.fenceline.sim.event.Update;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.Values;
import java.util.function.IntToLongFunction;
import org.objectweb.asm.Type;

/** Where a value lies within a word of an array's elements, the first of which is the lowest. */
record Bits(int shift, Type type) {
  /** Returns the place of the value of this type that starts so many elements into a word. */
  static Bits at(HeapObject array, int elements, Type type) {
    return new Bits(elements * Byte.SIZE * Values.bytes(array.typeOf(0)), type);
  }

  long from(long word) {
    return Values.narrow(word >>> shift, type);
  }

  long into(long word, long value) {
    long mask = -1L >>> (Long.SIZE - Byte.SIZE * Values.bytes(type)) << shift;
    return (word & ~mask) | (value << shift & mask);
  }

  /** Returns the word that some of an array's elements make. */
  static long join(HeapObject array, int first, int span, IntToLongFunction element) {
    long word = 0;
    for (int i = 0; i < span && first + i < array.length; i++) {
      word = at(array, i, array.typeOf(0)).into(word, element.applyAsLong(first + i));
    }
    return word;
  }

  /** Returns the update of the whole word that makes this one of the value. */
  Update lift(Update update) {
    return new Update() {
      @Override
      public long apply(long old) {
        return into(old, update.apply(from(old)));
      }

      @Override
      public boolean appliesTo(long old) {
        return update.appliesTo(from(old));
      }

      @Override
      public boolean canFail() {
        return update.canFail();
      }
    };
  }
}
