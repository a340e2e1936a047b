package dev.fenceline.sim.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.check.Check;
import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.check.Subject;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import dev.fenceline.sim.jvm.memory.Weakening;
import dev.fenceline.sim.model.MemoryModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs tests once as they are, and then again for each weakening that they reach. */
public final class Audit {
  private final ClassFiles files;
  private final Orderings orderings;
  private final List<MemoryModel> models;
  private final Settings settings;
  private final Consumer<Supplier<String>> progress;
  private final List<Baseline> baselines = new ArrayList<>();

  private record Place(String owner, String signature, int index) {}

  /** {@code model} is the weakest under which the test does not fail. */
  private record Baseline(Subject test, MemoryModel model, Verdict verdict, Set<Place> reached) {}

  /** Replaces the ordering at one place, or only notes the places that are reached. */
  private final class Change implements Weakening {
    final Set<Place> reached = new HashSet<>();
    private final @Nullable Place target;
    private final Object replacement;

    Change(@Nullable Place target, Object replacement) {
      this.target = target;
      this.replacement = replacement;
    }

    private boolean hits(CallSite event) {
      CallSite site = orderings.responsibleFor(event);
      Place place = new Place(site.method().owner.name, site.method().signature, site.index());
      reached.add(place);
      return place.equals(target);
    }

    @Override
    public Mode apply(CallSite site, Mode mode) {
      return mode != Mode.PLAIN && hits(site) && replacement instanceof Mode weaker ? weaker : mode;
    }

    @Override
    public @Nullable Fence apply(CallSite site, Fence fence) {
      return !hits(site) ? fence : replacement instanceof Fence weaker ? weaker : null;
    }
  }

  public Audit(
      ClassFiles files,
      List<MemoryModel> models,
      Settings settings,
      Consumer<Supplier<String>> progress) {
    this.files = files;
    this.orderings = new Orderings(files);
    this.models = MemoryModel.ALL.stream().filter(models::contains).toList();
    this.settings = settings;
    this.progress = progress;
  }

  public List<Ordering> orderingsIn(String className) {
    return orderings.in(className);
  }

  /**
   * Runs a test with nothing weakened, and returns its verdict under the weakest model. A test is a
   * witness only under models where it does not fail already.
   */
  public Verdict add(Subject test) {
    Change recorder = new Change(null, Ordering.NO_FENCE);
    Check check = new Check(files, test, settings, recorder, progress);
    Verdict weakest = check.under(models.get(models.size() - 1));
    Verdict verdict = weakest;
    for (int i = models.size() - 2; i >= 0 && verdict.failure() != null; i--) {
      verdict = check.under(models.get(i));
    }
    if (verdict.failure() == null) {
      baselines.add(
          new Baseline(test, MemoryModel.named(verdict.model()), verdict, recorder.reached));
      baselines.sort(Comparator.comparingLong(baseline -> baseline.verdict.executions()));
    }
    return weakest;
  }

  public Finding judge(Ordering ordering) {
    Place place = new Place(ordering.owner(), ordering.signature(), ordering.index());
    List<Finding> steps = new ArrayList<>();
    for (Object weaker : ordering.weaker()) {
      Finding step = judge(ordering, place, weaker);
      if (step.verdict() == Finding.Need.NOT_SHOWN) {
        return step;
      }
      steps.add(step);
    }
    boolean needed = steps.stream().allMatch(step -> step.verdict() == Finding.Need.NEEDED);
    return new Finding(
        ordering,
        needed ? Finding.Need.NEEDED : Finding.Need.INCOMPLETE,
        steps.stream().map(Finding::witness).collect(joining("; ")));
  }

  private Finding judge(Ordering ordering, Place place, Object weaker) {
    String change = weaker == Ordering.NO_FENCE ? "without it" : "as " + weaker;
    String unfinished = null;
    int tried = 0;
    for (Baseline baseline : baselines) {
      Verdict verdict = baseline.verdict;
      if (baseline.reached.contains(place)) {
        tried++;
        Check check =
            new Check(files, baseline.test, settings, new Change(place, weaker), progress);
        verdict = check.under(baseline.model); // it allows all that the stronger ones do
        if (verdict.failure() != null) {
          Verdict first = strongestToFail(check, verdict);
          String fault = requireNonNull(first.failure()).description().get(0);
          return new Finding(
              ordering,
              Finding.Need.NEEDED,
              "%s, %s under %s: %s".formatted(change, baseline.test.name(), first.model(), fault));
        }
      }
      if (verdict.status() != Verdict.Status.PASSED) {
        unfinished =
            "%s, %s under %s: %s"
                .formatted(change, baseline.test.name(), baseline.model, verdict.search());
      }
    }
    if (unfinished != null) {
      return new Finding(ordering, Finding.Need.INCOMPLETE, unfinished);
    }
    return new Finding(
        ordering,
        Finding.Need.NOT_SHOWN,
        tried == 0 ? "no test reaches it" : "%s, no test fails (%d ran)".formatted(change, tried));
  }

  private Verdict strongestToFail(Check check, Verdict failed) {
    return models.subList(0, models.indexOf(MemoryModel.named(failed.model()))).stream()
        .map(check::under)
        .filter(verdict -> verdict.failure() != null)
        .findFirst()
        .orElse(failed);
  }
}
