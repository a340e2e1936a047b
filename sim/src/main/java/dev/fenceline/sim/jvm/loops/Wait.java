package dev.fenceline.sim.jvm.loops;

import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.threads.Ending;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * That a thread is to stand still, in place of the laps that it would go.
 *
 * @param since the index of its lap's first request
 * @param doubt an assumption without which it might go on
 * @param onWake takes the time at which it does go on
 */
public record Wait(
    int since,
    long until,
    Ending.Stall.Kind kind,
    @Nullable Assumption doubt,
    LongConsumer onWake) {}
