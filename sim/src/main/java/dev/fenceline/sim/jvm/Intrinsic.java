package dev.fenceline.sim.jvm;

/** Does a method's work in the simulator itself. */
interface Intrinsic {
  void run(Call call);
}
