package dev.fenceline.bench.hosts;

import dev.fenceline.bench.SpacedOperations;
import dev.fenceline.queue.UnboundedMpscQueue;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoEventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.RejectedExecutionHandlers;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Each thread gives one of Netty's NIO event loops a burst of tasks, and waits for the last. */
public class EventLoop extends SpacedOperations {
  private static final int BURST = 10_000;

  @Param({"true", "false"})
  public boolean ours;

  private final Runnable task = this::work;
  private IoEventLoopGroup group;
  private IoEventLoop loop;

  private static final class FencelineGroup extends MultiThreadIoEventLoopGroup {
    FencelineGroup(int threads, IoHandlerFactory io) {
      super(threads, io);
    }

    @Override
    protected IoEventLoop newChild(Executor executor, IoHandlerFactory io, Object... args) {
      return new SingleThreadIoEventLoop(
          this,
          executor,
          io,
          new UnboundedMpscQueue<>(),
          new UnboundedMpscQueue<>(),
          RejectedExecutionHandlers.reject()) {};
    }
  }

  @Setup(Level.Trial)
  public void start() {
    IoHandlerFactory io = NioIoHandler.newFactory();
    group = ours ? new FencelineGroup(1, io) : new MultiThreadIoEventLoopGroup(1, io);
    loop = group.next();
    moveStateToOldGeneration();
  }

  @TearDown(Level.Trial)
  public void stop() throws InterruptedException, ExecutionException {
    group.shutdownGracefully(0, 1, TimeUnit.SECONDS).get();
  }

  @Benchmark
  @OperationsPerInvocation(BURST)
  public void run() throws InterruptedException, ExecutionException {
    for (int i = 1; i < BURST; i++) {
      loop.execute(task);
      work();
    }
    loop.submit(task).get();
  }
}
