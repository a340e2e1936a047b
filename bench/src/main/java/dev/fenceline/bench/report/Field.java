package dev.fenceline.bench.report;

import dev.fenceline.bench.blocking.Blocking;
import dev.fenceline.bench.bounded.Contender;
import dev.fenceline.bench.hosts.AsyncLogging;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Who runs in a comparison. Fenceline comes first, and is measured against the best rival. */
enum Field {
  JDK("java.util.concurrent"),
  JCTOOLS("JCTools"),
  BLOCKING("the JDK's blocking queues"),
  LINKED_BLOCKING("LinkedBlockingQueue"),
  UNBOUNDED_PAIR("JCTools' unbounded queues"),
  UNBOUNDED_HAND_OFF("JCTools' unbounded queues, from producer to consumer"),
  POOL("ArrayBlockingQueue, as a pool of objects"),
  NETTY("Netty's own queue, under its event loop"),
  LOG4J("the queues that Log4j offers, under its asynchronous appender"),
  OWN_SLOT("a plain store to a slot of one's own"),
  OWN_FIELD("a plain store to a field of one's own");

  /** A benchmark method or group, and its parameters. One that is no rival is only shown. */
  record Side(String label, String method, Map<String, String> params, boolean isRival) {}

  private static final Side OURS = new Side("Fenceline", "fenceline", Map.of(), false);

  final String title;

  Field(String title) {
    this.title = title;
  }

  /** Returns ours, then the rivals, then the rest. */
  List<Side> sides() {
    return switch (this) {
      case JDK -> List.of(OURS, new Side("JDK", "jdk", Map.of(), true));
      case OWN_SLOT -> List.of(OURS, new Side("Slot", "slot", Map.of(), true));
      case OWN_FIELD -> List.of(OURS, new Side("Field", "field", Map.of(), true));
      case BLOCKING -> Stream.of(Blocking.values()).map(Field::sideOf).toList();
      case LINKED_BLOCKING -> BLOCKING.sides().subList(0, 2);
      case UNBOUNDED_PAIR -> oursAndTheirs("pair", "JCTools");
      case UNBOUNDED_HAND_OFF -> oursAndTheirs("handOff", "JCTools");
      case POOL -> oursAndTheirs("run", "JDK");
      case NETTY -> oursAndTheirs("run", "Netty");
      case LOG4J -> Stream.of(AsyncLogging.Backing.values()).map(Field::sideOf).toList();
      case JCTOOLS -> Stream.of(Contender.values()).map(Field::sideOf).toList();
    };
  }

  private static List<Side> oursAndTheirs(String method, String rival) {
    return List.of(
        new Side(OURS.label, method, Map.of("ours", "true"), false),
        new Side(rival, method, Map.of("ours", "false"), true));
  }

  private static Side sideOf(Enum<?> queue) {
    return new Side(
        queue.name(),
        "run",
        Map.of("queue", queue.name()),
        !queue.name().equals(Blocking.ParkingQueue.name()));
  }

  private static Side sideOf(Contender contender) {
    return new Side(
        contender.label,
        "run",
        Map.of("contender", contender.name()),
        contender == Contender.UNSAFE || contender == Contender.VAR_HANDLE);
  }
}
