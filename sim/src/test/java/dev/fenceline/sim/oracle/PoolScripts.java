package dev.fenceline.sim.oracle;

import static dev.fenceline.sim.oracle.Rendering.ending;
import static dev.fenceline.sim.oracle.Rendering.lines;
import static dev.fenceline.sim.oracle.Rendering.resultOf;
import static java.util.concurrent.TimeUnit.MINUTES;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Uses of pools whose results do not depend on the schedule. */
@SuppressWarnings("FutureReturnValueIgnored")
final class PoolScripts {
  private PoolScripts() {}

  private static ForkJoinTask<Integer> giving(int number) {
    return ForkJoinTask.adapt(() -> 6 / number);
  }

  private static String state(ForkJoinPool pool) {
    return lines(
        pool.isShutdown(),
        pool.isTerminating(),
        pool.isTerminated(),
        pool.isQuiescent(),
        pool.getQueuedSubmissionCount(),
        pool.getQueuedTaskCount(),
        pool.hasQueuedSubmissions(),
        pool.getParallelism(),
        pool.getAsyncMode());
  }

  public static String aPoolsLife() throws Exception {
    ForkJoinPool pool = new ForkJoinPool(1);
    String unused =
        state(pool)
            + lines(
                pool.getPoolSize(),
                pool.getActiveThreadCount(),
                pool.getRunningThreadCount(),
                pool.getStealCount(),
                pool.toString().replaceFirst(".*\\[", "["));
    String results =
        lines(
            pool.invoke(giving(2)),
            resultOf(() -> pool.invoke(giving(0))),
            resultOf(() -> pool.submit(() -> 1).get()),
            resultOf(() -> pool.submit(() -> {}, "result").get(1, MINUTES)),
            resultOf(() -> pool.submit(giving(0)).get()),
            resultOf(() -> pool.invoke(null)),
            pool.awaitQuiescence(1, MINUTES));
    pool.shutdown();
    return unused
        + results
        + lines(ending(() -> pool.execute(() -> {})), pool.awaitTermination(1, MINUTES))
        + state(pool);
  }

  public static String aPoolRunsAllOrAny() throws Exception {
    ForkJoinPool pool = new ForkJoinPool(1);
    List<Callable<Integer>> good = List.of(() -> 1, () -> 1);
    List<Callable<Integer>> bad = List.of(() -> giving(0).invoke());
    return lines(
        pool.invokeAll(good).get(1).get(),
        pool.invokeAll(bad, 1, MINUTES).get(0).isDone(),
        pool.invokeAny(good),
        resultOf(() -> pool.invokeAny(bad, 1, MINUTES)),
        resultOf(() -> pool.invokeAny(List.<Callable<Integer>>of())),
        pool.shutdownNow());
  }

  public static String aPoolChecksItsArguments() {
    return lines(
        resultOf(() -> new ForkJoinPool(0)),
        resultOf(() -> new ForkJoinPool(Integer.MAX_VALUE)),
        resultOf(() -> new ForkJoinPool(1, null, null, false)),
        resultOf(ForkJoinPool::new),
        ForkJoinPool.getCommonPoolParallelism() > 0,
        ending(ForkJoinPool.commonPool()::shutdown),
        ForkJoinPool.commonPool().isShutdown());
  }

  public static String aTaskForksAndJoins() {
    ForkJoinPool pool = new ForkJoinPool(1);
    Callable<String> root =
        () -> {
          ForkJoinTask<Integer> kept = giving(1).fork();
          ForkJoinTask<Integer> dropped = giving(2).fork();
          String queued =
              lines(
                  ForkJoinTask.getQueuedTaskCount(),
                  ForkJoinTask.getSurplusQueuedTaskCount() > 0,
                  kept.tryUnfork(),
                  dropped.tryUnfork());
          ForkJoinTask<Integer> failing = giving(0).fork();
          failing.quietlyJoin();
          ForkJoinTask.helpQuiesce();
          return queued
              + lines(
                  kept.join(),
                  dropped.isDone(),
                  failing.isCompletedAbnormally(),
                  ending(() -> ForkJoinTask.invokeAll(giving(1), giving(0))),
                  ending(() -> ForkJoinTask.invokeAll(giving(1), giving(2), giving(3))),
                  ForkJoinTask.invokeAll(List.of(giving(3))).iterator().next().getRawResult(),
                  ((ForkJoinWorkerThread) Thread.currentThread()).getPoolIndex() >= 0);
        };
    CompletableFuture<String> result = new CompletableFuture<>();
    pool.execute(() -> result.complete(resultOf(root::call)));
    return result.join() + pool.shutdownNow();
  }

  public static String aCancelledTaskStaysSo() {
    ForkJoinTask<Integer> task = giving(1);
    String pending = resultOf(() -> task.get(1, TimeUnit.NANOSECONDS));
    return lines(
        pending,
        task.cancel(true),
        resultOf(task::join),
        resultOf(task::get),
        ending(task::quietlyInvoke),
        task.isCancelled());
  }

  public static String theCommonPoolServesStreamsAndFutures() {
    return lines(
        IntStream.range(0, 3).parallel().sum(),
        CompletableFuture.supplyAsync(() -> 1).thenApply(one -> one + 1).join());
  }

  public static String anExecutorsLife() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    Future<Integer> result = pool.submit(() -> 1);
    pool.shutdown();
    return lines(
        result.get(), pool.awaitTermination(1, MINUTES), ending(() -> pool.execute(() -> {})));
  }
}
