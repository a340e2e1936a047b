package dev.fenceline.sim.cli;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** One of several shares of a suite, numbered from one. Tests are dealt out in turn. */
record Shard(int number, int count) {
  static final Shard WHOLE = new Shard(1, 1);

  static final class Converter implements ITypeConverter<Shard> {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    @Override
    public Shard convert(String text) {
      Matcher parts = FORM.matcher(text);
      Shard shard =
          parts.matches()
              ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
              : null;
      if (shard == null || shard.number < 1 || shard.number > shard.count) {
        throw new TypeConversionException("'" + text + "' is not I/N with I from 1 to N");
      }
      return shard;
    }
  }

  List<String> of(List<String> tests) {
    return IntStream.range(0, tests.size())
        .filter(i -> i % count == number - 1)
        .mapToObj(tests::get)
        .toList();
  }
}
