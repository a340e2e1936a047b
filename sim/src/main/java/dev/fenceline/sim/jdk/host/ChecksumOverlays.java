package dev.fenceline.sim.jdk.host;

import dev.fenceline.sim.jdk.atomic.GuestUnsafe;
import dev.fenceline.sim.jvm.bind.Overlay;

/** The checksums that the JDK leaves to zlib. */
@SuppressWarnings("UnusedMethod") // the JDK is the caller
final class ChecksumOverlays {
  private ChecksumOverlays() {}

  @Overlay("java.util.zip.CRC32")
  static final class GuestCrc {
    private static int update(int sum, int next) {
      int remainder = ~sum ^ (next & 0xFF);
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        remainder = (remainder >>> 1) ^ (-(remainder & 1) & 0xEDB88320);
      }
      return ~remainder;
    }

    private static int updateByteBuffer0(int sum, long address, int offset, int length) {
      int result = sum;
      for (int i = 0; i < length; i++) {
        result = update(result, GuestUnsafe.getUnsafe().getByte(null, address + offset + i));
      }
      return result;
    }

    private static int updateBytes0(int sum, byte[] bytes, int offset, int length) {
      int result = sum;
      for (int i = 0; i < length; i++) {
        result = update(result, bytes[offset + i]);
      }
      return result;
    }
  }

  @Overlay("java.util.zip.Adler32")
  static final class GuestAdler {
    private static int update(int sum, int next) {
      int low = ((sum & 0xFFFF) + (next & 0xFF)) % 65521;
      return (((sum >>> 16) + low) % 65521) << 16 | low;
    }

    private static int updateByteBuffer(int sum, long address, int offset, int length) {
      int result = sum;
      for (int i = 0; i < length; i++) {
        result = update(result, GuestUnsafe.getUnsafe().getByte(null, address + offset + i));
      }
      return result;
    }

    private static int updateBytes(int sum, byte[] bytes, int offset, int length) {
      int result = sum;
      for (int i = 0; i < length; i++) {
        result = update(result, bytes[offset + i]);
      }
      return result;
    }
  }
}
