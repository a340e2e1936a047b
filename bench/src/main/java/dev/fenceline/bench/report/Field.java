package dev.fenceline.bench.report;

import dev.fenceline.bench.blocking.Blocking;
import dev.fenceline.bench.bounded.Contender;
import dev.fenceline.bench.hosts.AsyncLogging;
import dev.fenceline.bench.hosts.Json;
import dev.fenceline.bench.hosts.Metrics;
import dev.fenceline.bench.hosts.Routing;
import dev.fenceline.bench.striped.Borrowing;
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
  RECORDER("HdrHistogram's Recorder"),
  THREAD_LOCAL_RECORDER("a SingleWriterRecorder in a ThreadLocal"),
  QUEUES_AS_POOLS("shared queues, ours included, as a pool of buffers"),
  READ_LOCKS("the JDK's read locks"),
  REENTRANT_LOCK("ReentrantReadWriteLock, with frequent writes"),
  UNSHARED("the same loop with nothing shared"),
  DROPWIZARD("other reservoirs, under a Dropwizard timer"),
  JACKSON("other buffer pools, under Jackson"),
  LOCKED_MAP("the JDK's locks, around a sorted map"),
  OWN_SLOT("a plain store to a slot of one's own"),
  OWN_FIELD("a plain store to a field of one's own");

  /** A benchmark method or group, and its parameters. One that is no rival is only shown. */
  record Side(String label, String method, Map<String, String> params, boolean isRival) {}

  private static final Side OURS = new Side("Fenceline", "fenceline", Map.of(), false);
  private static final Side REENTRANT = rival("ReentrantReadWriteLock", "reentrant");

  final String title;

  Field(String title) {
    this.title = title;
  }

  /** Returns ours, then the rivals, then the rest. */
  List<Side> sides() {
    return switch (this) {
      case JDK -> List.of(OURS, rival("JDK", "jdk"));
      case OWN_SLOT -> List.of(OURS, rival("Slot", "slot"));
      case OWN_FIELD -> List.of(OURS, rival("Field", "field"));
      case RECORDER -> List.of(OURS, rival("Recorder", "recorder"));
      case THREAD_LOCAL_RECORDER -> List.of(OURS, rival("SingleWriterRecorder", "threadLocal"));
      case QUEUES_AS_POOLS ->
          Stream.concat(Stream.of(OURS), Stream.of(Borrowing.Backing.values()).map(Field::sideOf))
              .toList();
      case READ_LOCKS -> List.of(OURS, REENTRANT, rival("StampedLock", "stamped"));
      case REENTRANT_LOCK -> List.of(OURS, REENTRANT);
      case UNSHARED -> List.of(OURS, rival("Unshared", "unshared"));
      case DROPWIZARD -> choices(Metrics.Kind.values());
      case JACKSON -> choices(Json.Kind.values());
      case LOCKED_MAP -> choices(Routing.Kind.values());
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

  private static Side rival(String label, String method) {
    return new Side(label, method, Map.of(), true);
  }

  /** The first is ours. */
  private static List<Side> choices(Enum<?>[] all) {
    return Stream.of(all)
        .map(each -> new Side(each.name(), "run", Map.of("choice", each.name()), each != all[0]))
        .toList();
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
