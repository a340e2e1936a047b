/** Runs litmus files and compiled Java on simulated weak hardware. */
module dev.fenceline.sim {
  requires static com.google.errorprone.annotations;
  requires static org.jspecify;
  requires static org.junit.jupiter.api;
  requires info.picocli;
  requires java.xml;
  requires jdk.management;
  requires jol.core;
  requires org.objectweb.asm.commons;

  exports dev.fenceline.sim;

  opens dev.fenceline.sim;
  opens dev.fenceline.sim.cli to
      info.picocli;
}
