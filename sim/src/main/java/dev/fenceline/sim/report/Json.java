package dev.fenceline.sim.report;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes records, maps and lists as JSON that is safe inside a {@code script} element. */
final class Json {
  private Json() {}

  static String of(Object value) {
    if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    } else if (value instanceof List<?> list) {
      return list.stream().map(Json::of).collect(joining(",", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> of(entry.getKey()) + ":" + of(entry.getValue()))
          .sorted()
          .collect(joining(",", "{", "}"));
    } else if (value instanceof Record record) {
      return of(
          Stream.of(record.getClass().getRecordComponents())
              .collect(Collectors.toMap(RecordComponent::getName, part -> read(part, record))));
    }
    StringBuilder text = new StringBuilder("\"");
    value
        .toString()
        .chars()
        .forEach(
            c ->
                text.append(
                    c < ' ' || c > '~' || "\"\\<>&".indexOf(c) >= 0
                        ? "\\u%04x".formatted(c)
                        : Character.toString(c)));
    return text.append('"').toString();
  }

  private static Object read(RecordComponent part, Record record) {
    try {
      return part.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(part + " is public", e);
    }
  }
}
