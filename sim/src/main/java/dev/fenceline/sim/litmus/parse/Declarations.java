package dev.fenceline.sim.litmus.parse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.litmus.Memory;
import dev.fenceline.sim.litmus.ThreadCode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The locations and threads of the file being read, and the names that refer to them. */
final class Declarations {
  private static final Pattern THREAD_NUMBER = Pattern.compile("[Pp]?(\\d{1,9})");

  final Dialect dialect;
  final Memory memory = new Memory();
  private final Map<Integer, CodeBuilder> builders = new HashMap<>();

  /** The initial state's mention of the highest thread, which the program must then have. */
  private @Nullable Token highestMention;

  private int threads;

  Declarations(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Declares the next thread, whose heading must be {@code prefix} and its number. */
  CodeBuilder declareThread(Token heading, String prefix) {
    if (!heading.is(prefix + threads)) {
      throw heading.expected("'" + prefix + threads + "'");
    }
    if (threads == Limits.THREADS) {
      throw heading.error("there are more threads than the limit of " + Limits.THREADS);
    }
    return builder(threads++);
  }

  /** Returns a thread that the initial state mentions, before any is declared. */
  CodeBuilder mentionThread(Token number) {
    if (highestMention == null || numberOf(number) > numberOf(highestMention)) {
      highestMention = number;
    }
    return builder(numberOf(number));
  }

  /** Returns the number of a thread that has been declared. */
  @CanIgnoreReturnValue
  int declaredThread(Token number) {
    if (numberOf(number) >= threads) {
      throw number.error("there is no thread " + numberOf(number));
    }
    return numberOf(number);
  }

  CodeBuilder builder(int thread) {
    return builders.computeIfAbsent(thread, unused -> new CodeBuilder());
  }

  /** Reads a number, or the name of a location, which stands for its address. */
  long value(Tokens tokens) {
    return tokens.accept("&") || tokens.atWord()
        ? memory.addressOf(tokens.word("a location").text())
        : tokens.number();
  }

  List<ThreadCode> build() {
    if (highestMention != null) {
      declaredThread(highestMention);
    }
    return IntStream.range(0, threads).mapToObj(thread -> builder(thread).build()).toList();
  }

  private static int numberOf(Token thread) {
    Matcher matcher = THREAD_NUMBER.matcher(thread.text());
    if (!matcher.matches()) {
      throw thread.expected("a thread's number");
    }
    return Integer.parseInt(matcher.group(1));
  }
}
