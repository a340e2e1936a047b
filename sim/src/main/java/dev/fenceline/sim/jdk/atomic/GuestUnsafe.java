package dev.fenceline.sim.jdk.atomic;

import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The bulk natives of {@code Unsafe}, an element of the wider side at a time. */
@Overlay("jdk.internal.misc.Unsafe")
@SuppressWarnings("UnusedMethod") // the JDK is the caller
public final class GuestUnsafe {
  public static native GuestUnsafe getUnsafe();

  public native byte getByte(@Nullable Object base, long offset);

  native short getShort(@Nullable Object base, long offset);

  native int getInt(@Nullable Object base, long offset);

  native long getLong(@Nullable Object base, long offset);

  native void putByte(@Nullable Object base, long offset, byte value);

  native void putShort(@Nullable Object base, long offset, short value);

  native void putInt(@Nullable Object base, long offset, int value);

  native void putLong(@Nullable Object base, long offset, long value);

  native int arrayIndexScale(Class<?> type);

  public void park(boolean isAbsolute, long time) {
    if (isAbsolute) {
      LockSupport.parkUntil(time);
    } else if (time == 0) {
      LockSupport.park();
    } else {
      LockSupport.parkNanos(time);
    }
  }

  public void unpark(Object thread) {
    LockSupport.unpark((Thread) thread);
  }

  private long allocateMemory0(long bytes) {
    long address = RawMemory.allocate(bytes);
    setMemory0(null, address, bytes, RawMemory.GARBAGE);
    return address;
  }

  private void setMemory0(@Nullable Object base, long offset, long bytes, byte value) {
    int unit = unitOf(base);
    for (long done = 0; done < bytes; done += unit) {
      write(base, offset + done, unit, (value & 0xFF) * 0x0101010101010101L);
    }
  }

  private void copyMemory0(
      @Nullable Object source, long from, @Nullable Object target, long to, long bytes) {
    copy(source, from, target, to, bytes, Math.max(unitOf(source), unitOf(target)), false);
  }

  private void copySwapMemory0(
      @Nullable Object source, long from, @Nullable Object target, long to, long bytes, long unit) {
    copy(source, from, target, to, bytes, (int) unit, true);
  }

  @Added
  private void copy(
      @Nullable Object source,
      long from,
      @Nullable Object target,
      long to,
      long bytes,
      int unit,
      boolean swaps) {
    for (long done = 0; done < bytes; done += unit) {
      long at = source == target && from < to ? bytes - unit - done : done;
      long value = read(source, from + at, unit);
      write(
          target,
          to + at,
          unit,
          swaps ? Long.reverseBytes(value) >> (Long.SIZE - Byte.SIZE * unit) : value);
    }
  }

  @Added
  private int unitOf(@Nullable Object base) {
    return base == null ? 1 : arrayIndexScale(base.getClass());
  }

  @Added
  long read(@Nullable Object base, long offset, int unit) {
    return switch (unit) {
      case Byte.BYTES -> getByte(base, offset);
      case Short.BYTES -> getShort(base, offset);
      case Integer.BYTES -> getInt(base, offset);
      default -> getLong(base, offset);
    };
  }

  @Added
  private void write(@Nullable Object base, long offset, int unit, long value) {
    switch (unit) {
      case Byte.BYTES -> putByte(base, offset, (byte) value);
      case Short.BYTES -> putShort(base, offset, (short) value);
      case Integer.BYTES -> putInt(base, offset, (int) value);
      default -> putLong(base, offset, value);
    }
  }

  /** The real JVM fills these in. */
  @Overlay(value = "jdk.internal.misc.UnsafeConstants", replacesState = true)
  public static final class GuestUnsafeConstants {
    static final int ADDRESS_SIZE0 = Long.BYTES;
    static final int PAGE_SIZE = 4096;
    static final boolean BIG_ENDIAN = false;
    static final boolean UNALIGNED_ACCESS = false;
    static final int DATA_CACHE_LINE_FLUSH_SIZE = 0;
  }

  /** Compares element by element, which is what the simulator must see, and leaves no tail. */
  @Overlay("jdk.internal.util.ArraysSupport")
  static final class GuestArraysSupport {
    static int vectorizedMismatch(Object a, long from, Object b, long to, int length, int scale) {
      GuestUnsafe unsafe = getUnsafe();
      for (int i = 0; i < length; i++) {
        long offset = (long) i << scale;
        if (unsafe.read(a, from + offset, 1 << scale) != unsafe.read(b, to + offset, 1 << scale)) {
          return i;
        }
      }
      return ~0;
    }
  }
}
