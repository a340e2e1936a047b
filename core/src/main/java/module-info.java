import org.jspecify.annotations.NullMarked;

/** Memory barriers by name, and {@code VarHandle} look-up without checked exceptions. */
@NullMarked
@SuppressWarnings("module") // the primitives module is compiled after this one
module dev.fenceline.core {
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;

  exports dev.fenceline.core;
  exports dev.fenceline.core.internal to
      dev.fenceline.primitives;
}
