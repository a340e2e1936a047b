import org.jspecify.annotations.NullMarked;

/** Counters, references, adders, queues and a sequence lock that stand in for the JDK's. */
@NullMarked
module dev.fenceline.primitives {
  requires transitive dev.fenceline.core;
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;
  requires static reactor.blockhound;

  exports dev.fenceline.atomic;
  exports dev.fenceline.queue;
  exports dev.fenceline.striped;
}
