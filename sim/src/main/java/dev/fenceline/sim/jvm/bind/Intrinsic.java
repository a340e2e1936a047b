package dev.fenceline.sim.jvm.bind;

/** Does a method's work in the simulator itself. */
public interface Intrinsic {
  void run(Call call);
}
