package dev.fenceline.sim.jvm.natives;

/** Does a method's work in the simulator itself. */
interface Intrinsic {
  void run(Call call);
}
