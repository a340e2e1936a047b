package dev.fenceline.bench.hosts;

import static org.apache.logging.log4j.Level.INFO;

import dev.fenceline.bench.SpacedOperations;
import dev.fenceline.queue.ParkingQueue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Semaphore;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.appender.AsyncAppender;
import org.apache.logging.log4j.core.async.BlockingQueueFactory;
import org.apache.logging.log4j.core.config.AppenderRef;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.config.NullConfiguration;
import org.apache.logging.log4j.core.config.Property;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.logging.log4j.message.Message;
import org.apache.logging.log4j.message.SimpleMessage;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Each thread logs a burst through Log4j's asynchronous appender, and waits until the last event
 * has been formatted. Nothing is written, since a disk would hide the queue.
 */
public class AsyncLogging extends SpacedOperations {
  private static final int BURST = 5_000;

  /** Log4j's default is the second. The third has no capacity, so its producers never wait. */
  public enum Backing {
    ParkingQueue,
    ArrayBlockingQueue,
    LinkedTransferQueue;

    BlockingQueueFactory<LogEvent> factory() {
      return switch (this) {
        case ParkingQueue -> ParkingQueue::new;
        case ArrayBlockingQueue -> ArrayBlockingQueue::new;
        case LinkedTransferQueue -> capacity -> new LinkedTransferQueue<>();
      };
    }
  }

  @Param public Backing queue = Backing.ParkingQueue;

  private final LoggerContext context = new LoggerContext("bench");
  private AsyncAppender async;
  private Logger logger;

  /** The last message of a burst. */
  @SuppressWarnings("serial")
  private static final class Receipt extends SimpleMessage {
    final Semaphore arrival = new Semaphore(0);

    Receipt() {
      super("done");
    }
  }

  private static final class Formatter extends AbstractAppender {
    private final StringBuilder line = new StringBuilder();
    private final PatternLayout pattern =
        PatternLayout.newBuilder().setPattern("%d %p [%t] %c - %m%n").build();

    Formatter() {
      super("formatter", null, null, false, Property.EMPTY_ARRAY);
    }

    @Override
    public void append(LogEvent event) {
      line.setLength(0);
      pattern.serialize(event, line);
      if (event.getMessage() instanceof Receipt receipt) {
        receipt.arrival.release();
      }
    }
  }

  @Setup(Level.Trial)
  public void start() {
    Configuration configuration = new NullConfiguration();
    context.start(configuration);
    Formatter formatter = new Formatter();
    formatter.start();
    configuration.addAppender(formatter);
    async =
        AsyncAppender.newBuilder()
            .setName("async")
            .setConfiguration(configuration)
            .setAppenderRefs(
                new AppenderRef[] {AppenderRef.createAppenderRef("formatter", null, null)})
            .setBlockingQueueFactory(queue.factory())
            .build();
    async.start();
    LoggerConfig requests = new LoggerConfig("requests", INFO, /* additive= */ false);
    requests.addAppender(async, null, null);
    configuration.addLogger(requests.getName(), requests);
    context.updateLoggers();
    logger = context.getLogger(requests.getName());
    moveStateToOldGeneration();
  }

  @TearDown(Level.Trial)
  public void stop() {
    async.stop();
    context.stop();
  }

  @Benchmark
  @OperationsPerInvocation(BURST)
  public void run() throws InterruptedException {
    for (int i = 1; i < BURST; i++) {
      logger.info("request {} is served", i);
      work();
    }
    Receipt receipt = new Receipt();
    logger.info((Message) receipt);
    receipt.arrival.acquire();
  }
}
