/** Runs litmus files on simulated weak hardware. */
module dev.fenceline.sim {
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;
  requires info.picocli;

  opens dev.fenceline.sim.cli to
      info.picocli;
}
