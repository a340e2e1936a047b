package dev.fenceline.sim.explore;

import dev.fenceline.sim.event.Fence;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.graph.Operation;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * The five models as predicates on a whole candidate execution, in the notation of their
 * definitions. Nothing here is shared with the explorer, which never sees a whole relation.
 */
final class Axioms {
  private final List<Operation> events;
  private final Relation po;
  private final Relation loc;
  private final Relation rf;
  private final Relation co;
  private final Relation fr;
  private final Relation rmw;
  private final Relation loads;
  private final Relation stores;
  private final Relation accesses;

  /** An update's store counts as a load, since the definitions make the update one event. */
  private final Relation loadsAndUpdates;

  /** Events are in program order, after the initial stores. */
  Axioms(List<Operation> events, Relation rf, Relation co) {
    this.events = events;
    this.rf = rf;
    this.co = co;
    this.fr = rf.inverse().then(co);
    this.po =
        Relation.of(events.size(), (a, b) -> a < b && sameThread(events.get(a), events.get(b)));
    this.loc = pairs((a, b) -> a.location != null && a.location == b.location);
    this.rmw = po.and(pairs((a, b) -> a.index == b.index));
    this.loads = only(Operation::isLoad);
    this.stores = only(Operation::isStore);
    this.accesses = loads.or(stores);
    this.loadsAndUpdates = only(Operation::countsAsLoad);
  }

  boolean allow(String model) {
    Relation interrupted = rmw.and(fr.then(co));
    if (!interrupted.then(interrupted.inverse()).isIrreflexive()) {
      return false;
    }
    return switch (model) {
      case "sc" -> hardware(accesses.then(po, accesses));
      case "tso" -> hardware(loadsAndUpdates.then(po, accesses).or(stores.then(po, stores)));
      case "pso" -> hardware(loadsAndUpdates.then(po, accesses));
      case "rmo" -> hardware(dependencies());
      default -> java();
    };
  }

  private boolean hardware(Relation ppo) {
    Relation releasing = only(Operation::releases);
    Relation fence =
        explicitFences()
            .or(
                loadsAndUpdates.then(po.optional(), only(Operation::acquires), po, accesses),
                accesses.then(po.minus(rmw), releasing, po.optional(), stores),
                accesses.then(
                    po.optional(), stores.then(only(Operation::isVolatile)), po, accesses));
    Relation rfe = rf.minus(po);
    Relation releasingAttempts = attempts().then(only(event -> event.mode.releases()));
    Relation afterAnAccess = po.inverse().then(accesses, po.minus(rmw)).and(releasingAttempts);
    return po.and(loc).or(rf, co, fr).isAcyclic()
        && ppo.or(fence, rfe, co, fr).isAcyclic()
        && noThinAir(ppo.or(fence, afterAnAccess.then(po, stores)));
  }

  private boolean java() {
    Relation volatiles = only(Operation::isVolatile);
    Relation acquiring = only(Operation::acquires);
    Relation kept =
        explicitFences()
            .or(
                dependencies(),
                acquiring.then(po, accesses),
                accesses.then(po, only(Operation::releases)),
                volatiles.then(po, volatiles));

    Relation hb = po.leastFixpoint(known -> acquired(offered(known, true)));
    Relation offered = offered(hb, true);
    Relation loadLoad = po.then(fences(Fence.LOAD_LOAD), po, loads);
    Relation synchronised = acquired(offered).or(offered.then(loadLoad));
    Relation reorderable =
        loads
            .minus(acquiring)
            .then(pairs((a, b) -> a.mode == Mode.PLAIN || b.mode == Mode.PLAIN), loads);
    Relation eco = rf.or(co, fr).closure();
    Relation binding = po.minus(reorderable).or(loadLoad, synchronised);

    Relation rc11Hb = po.leastFixpoint(known -> acquired(offered(known, false)));
    Relation elsewhere = po.minus(loc);
    Relation scb = po.or(elsewhere.then(rc11Hb, elsewhere), po.or(synchronised).and(loc), co, fr);
    Relation full = fences(Fence.FULL);
    Relation psc =
        volatiles
            .or(full.then(hb.optional()))
            .then(scb, volatiles.or(hb.optional().then(full)))
            .or(full.then(hb.or(hb.then(eco, hb)), full));
    return noThinAir(kept) && binding.then(eco).isIrreflexive() && psc.isAcyclic();
  }

  /** From an event to each load that reads a store by which it is released. */
  private Relation offered(Relation hb, boolean withStoreStore) {
    Relation released =
        hb.optional().then(only(Operation::releases).or(fences(Fence.RELEASE).then(po, stores)));
    if (withStoreStore) {
      released = released.or(stores.then(hb, fences(Fence.STORE_STORE), po, stores));
    }
    Relation ownSequence = po.and(loc).then(stores, only(event -> event.mode != Mode.PLAIN));
    return released.then(ownSequence.optional(), rf.then(rmw).closure().optional(), rf);
  }

  private Relation acquired(Relation offered) {
    return offered.then(
        only(Operation::acquires).or(po.then(fences(Fence.ACQUIRE))), po.optional());
  }

  /** No load reads a store that it causes. docs/models.md lists these causes. */
  private boolean noThinAir(Relation kept) {
    Relation deciders = po.and(pairs((a, b) -> b.dependencies().deciders().contains(a.index)));
    Relation attemptsBeforeStoreStore = attempts().then(po, fences(Fence.STORE_STORE), po, stores);
    return rf.or(kept, deciders, po.and(loc), attemptsBeforeStoreStore).isAcyclic();
  }

  private Relation attempts() {
    return only(event -> event.request instanceof Request.Modify m && m.update().canFail());
  }

  private Relation dependencies() {
    return po.and(
        pairs(
            (a, b) ->
                b.location != null
                    && (b.dependencies().operands().contains(a.index)
                        || (b.isStore() && b.dependencies().control().contains(a.index)))));
  }

  private Relation explicitFences() {
    return accesses
        .then(po, fences(Fence.FULL), po, accesses)
        .or(
            loadsAndUpdates.then(po, fences(Fence.ACQUIRE), po, accesses),
            accesses.then(po, fences(Fence.RELEASE), po, stores),
            loadsAndUpdates.then(po, fences(Fence.LOAD_LOAD), po, loadsAndUpdates),
            stores.then(po, fences(Fence.STORE_STORE), po, stores));
  }

  private Relation fences(Fence atLeast) {
    return only(event -> event.request instanceof Request.Barrier b && b.fence().implies(atLeast));
  }

  private Relation only(Predicate<Operation> set) {
    return Relation.of(events.size(), (a, b) -> a == b && set.test(events.get(a)));
  }

  private Relation pairs(BiPredicate<Operation, Operation> related) {
    return Relation.of(events.size(), (a, b) -> related.test(events.get(a), events.get(b)));
  }

  private static boolean sameThread(Operation a, Operation b) {
    return a.thread == b.thread && a.thread >= 0;
  }
}
