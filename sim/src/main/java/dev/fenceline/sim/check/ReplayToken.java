package dev.fenceline.sim.check;

import static java.util.stream.Collectors.toSet;

import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jvm.JvmOptions;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import dev.fenceline.sim.model.MemoryModel;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** All that is needed to run one execution again, as a word that can be pasted. */
public record ReplayToken(
    int subject,
    MemoryModel model,
    JvmOptions options,
    JvmProgram.Knowledge knowledge,
    Search.Replay route) {
  /** Names the format. A token is good for as long as code, JDK and simulator stay the same. */
  private static final String PREFIX = "r2";

  private static final String EARLIER_PREFIX = "r1";

  private static final int LOW_BITS = 7;
  private static final int MORE = 1 << LOW_BITS;

  static int hashOf(String test) {
    return test.hashCode() & 0x3FFF;
  }

  public boolean isFor(String test) {
    return subject == hashOf(test);
  }

  /**
   * Reads a token, or throws an {@link IllegalArgumentException} that says why it cannot be used.
   */
  public static ReplayToken parse(String text) {
    String token = text.strip();
    if (token.startsWith(EARLIER_PREFIX)) {
      throw new IllegalArgumentException(
          "'"
              + token
              + "' is a replay token of an earlier release; run the test without it to get a new one");
    }
    try {
      ByteBuffer in =
          ByteBuffer.wrap(Base64.getUrlDecoder().decode(token.substring(PREFIX.length())));
      int subject = read(in);
      MemoryModel model = MemoryModel.ALL.get(read(in));
      JvmOptions options =
          new JvmOptions(
              read(in),
              readList(in).stream().map(number -> Shortcut.all().get(number)).collect(toSet()));
      JvmProgram.Knowledge knowledge =
          new JvmProgram.Knowledge(runningTotals(readList(in)), readList(in));
      ReplayToken parsed = new ReplayToken(subject, model, options, knowledge, readRoute(in));
      if (parsed.toString().equals(token)) { // the prefix and the checksum match
        return parsed;
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
      throw new IllegalArgumentException("'" + token + "' is not a whole replay token", e);
    }
    throw new IllegalArgumentException("'" + token + "' is not a whole replay token");
  }

  @Override
  public String toString() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    IntStream.of(subject, MemoryModel.ALL.indexOf(model), options.cpus())
        .forEach(number -> write(out, number));
    writeList(out, options.switchedOff().stream().map(Shortcut.all()::indexOf).sorted().toList());
    List<Integer> refuted = knowledge.refuted();
    writeList(
        out,
        IntStream.range(0, refuted.size())
            .mapToObj(i -> refuted.get(i) - (i == 0 ? 0 : refuted.get(i - 1)))
            .toList());
    writeList(out, knowledge.threadParents());
    writeRoute(out);
    CRC32 checksum = new CRC32();
    checksum.update(out.toByteArray());
    write(out, (int) checksum.getValue() & 0x3FFF);
    return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(out.toByteArray());
  }

  private void writeRoute(ByteArrayOutputStream out) {
    if (route instanceof Search.Detour detour) {
      write(out, 1);
      writeList(
          out,
          detour.turns().stream()
              .flatMap(turn -> Stream.of(turn.thread(), turn.index(), turn.visit(), turn.value()))
              .toList());
    } else {
      write(out, 0);
      writeList(out, ((Search.Path) route).options());
    }
  }

  private static Search.Replay readRoute(ByteBuffer in) {
    boolean isDetour = read(in) == 1;
    List<Integer> numbers = readList(in);
    if (!isDetour) {
      return new Search.Path(numbers);
    }
    return new Search.Detour(
        IntStream.iterate(0, i -> i < numbers.size(), i -> i + 4)
            .mapToObj(
                i ->
                    new Search.Turn(
                        numbers.get(i), numbers.get(i + 1), numbers.get(i + 2), numbers.get(i + 3)))
            .toList());
  }

  private static List<Integer> runningTotals(List<Integer> differences) {
    List<Integer> totals = new ArrayList<>();
    differences.forEach(
        each -> totals.add(each + (totals.isEmpty() ? 0 : totals.get(totals.size() - 1))));
    return totals;
  }

  private static void writeList(ByteArrayOutputStream out, List<Integer> numbers) {
    write(out, numbers.size());
    numbers.forEach(number -> write(out, number));
  }

  private static List<Integer> readList(ByteBuffer in) {
    return IntStream.range(0, Math.min(read(in), in.remaining()))
        .mapToObj(unused -> read(in))
        .toList();
  }

  private static void write(ByteArrayOutputStream out, int number) {
    int rest = number;
    for (; rest >>> LOW_BITS != 0; rest >>>= LOW_BITS) {
      out.write(rest | MORE);
    }
    out.write(rest);
  }

  private static int read(ByteBuffer in) {
    int number = 0;
    for (int shift = 0; ; shift += LOW_BITS) {
      int next = in.get();
      number |= (next & MORE - 1) << shift;
      if ((next & MORE) == 0) {
        return number;
      }
    }
  }
}
