/** Runs litmus files and compiled Java on simulated weak hardware. */
module dev.fenceline.sim {
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;
  requires static org.junit.jupiter.api;
  requires static info.picocli;
  requires static org.objectweb.asm.commons; // the jar has a relocated copy
  requires java.xml;
  requires jdk.management;

  exports dev.fenceline.sim;

  opens dev.fenceline.sim;
  opens dev.fenceline.sim.cli to
      info.picocli;
}
