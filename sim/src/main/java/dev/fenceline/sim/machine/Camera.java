package dev.fenceline.sim.machine;

import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.event.Location;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** Makes a {@link Film}. */
final class Camera implements Observer {
  private static final int MOST_STILLS = 1_000;

  private final Set<Location> locations;
  private final List<Film.Still> stills = new ArrayList<>();
  private final List<Sent> messages = new ArrayList<>();

  private long entries;

  private record Sent(Message message, int sender, long line) {}

  Camera(List<Location> known) {
    locations = new LinkedHashSet<>(known);
  }

  Film film() {
    return new Film(List.copyOf(stills), !listens(), entries > Film.MOST_ENTRIES);
  }

  @Override
  public void accessed(int core, Location location, boolean writes) {
    locations.add(location);
  }

  @Override
  public void sent(Message message, int sender, long line) {
    messages.add(new Sent(message, sender, line));
  }

  @Override
  public boolean listens() {
    return stills.size() < MOST_STILLS;
  }

  @Override
  public void stepped(Machine machine, int core, String sentence) {
    if (entries <= Film.MOST_ENTRIES) {
      stills.add(picture(machine, core, sentence));
    } else {
      stills.add(
          new Film.Still(
              core, Math.round(machine.now()), sentence, List.of(), List.of(), List.of()));
    }
    messages.clear();
  }

  private Film.Still picture(Machine machine, int core, String sentence) {
    Map<Long, List<Location>> lines =
        locations.stream()
            .collect(Collectors.groupingBy(machine::lineOf, TreeMap::new, Collectors.toList()));
    LongFunction<List<Location>> in = line -> lines.getOrDefault(line, List.of());
    List<String> said =
        messages.stream()
            .map(
                sent ->
                    (sent.sender == MEMORY ? "Memory" : "Core " + sent.sender)
                        + ": "
                        + sent.message
                        + " "
                        + names(in.apply(sent.line)))
            .toList();
    List<String> memory =
        lines.values().stream().map(line -> values(line, machine.bus::valueInMemory)).toList();
    List<Film.CoreState> cores = machine.cores().stream().map(each -> stateOf(each, in)).toList();
    entries +=
        locations.size()
            + cores.stream()
                .mapToInt(each -> each.buffer().size() + each.queue().size() + each.cache().size())
                .sum();
    return new Film.Still(core, Math.round(machine.now()), sentence, said, cores, memory);
  }

  private static Film.CoreState stateOf(Core core, LongFunction<List<Location>> in) {
    List<String> buffer = new ArrayList<>();
    List<StoreBuffer.Entry> entries = core.buffer.entries;
    for (int i = 0; i < entries.size(); i++) {
      StoreBuffer.Entry entry = entries.get(i);
      if (i > 0 && entry.group() != entries.get(i - 1).group()) {
        buffer.add("(barrier)");
      }
      buffer.add(values(List.of(entry.location()), unused -> entry.value()));
    }
    return new Film.CoreState(
        buffer,
        core.invalidations.lines.stream().map(line -> names(in.apply(line.number))).toList(),
        core.cache
            .lines()
            .map(
                line ->
                    new Film.LineState(
                        line.doomed ? "s" : line.state.name().substring(0, 1),
                        values(in.apply(line.number), line.contents::read)))
            .toList());
  }

  private static String names(List<Location> line) {
    return line.stream().map(Location::toString).collect(joining(", "));
  }

  private static String values(List<Location> line, ToLongFunction<Location> read) {
    return line.stream()
        .map(location -> location + " = " + location.show(read.applyAsLong(location)))
        .collect(joining(", "));
  }
}
