package dev.fenceline.sim.machine;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Program;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Seeded runs of one program. A run's number fixes it, so it can be run again to be filmed. */
public final class Trials {
  private final Blueprint blueprint;
  private final Program program;
  private final long seed;
  private final List<Location> touched;

  /** Runs the program once, to learn which locations caches may start with. */
  public Trials(Blueprint blueprint, Program program, long seed) {
    this.blueprint = blueprint;
    this.program = program;
    this.seed = seed;
    Set<Location> seen = new LinkedHashSet<>();
    Observer collector =
        new Observer() {
          @Override
          public void accessed(int core, Location location, boolean writes) {
            seen.add(location);
          }
        };
    Machine.restless(blueprint, program, collector, List.of(), seed).finish();
    this.touched = List.copyOf(seen);
  }

  public Machine prepare(long run, Observer observer) {
    return Machine.restless(
        blueprint, program, observer, touched, new SplittableRandom(seed).nextLong() + run);
  }

  public Film film(long run) {
    Camera camera = new Camera(touched);
    prepare(run, camera).finish();
    return camera.film();
  }
}
