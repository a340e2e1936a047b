package dev.fenceline.queue;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.testers.CollectionRemoveAllTester;
import com.google.common.collect.testing.testers.CollectionRemoveIfTester;
import com.google.common.collect.testing.testers.CollectionRemoveTester;
import com.google.common.collect.testing.testers.CollectionRetainAllTester;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Guava's suite for the Queue and Collection contracts. */
public final class QueueContractTest {
  private QueueContractTest() {}

  public static junit.framework.Test suite() {
    junit.framework.TestSuite all = new junit.framework.TestSuite("queues");
    all.addTest(general("MichaelScottQueue", MichaelScottQueue::new));
    all.addTest(general("ParkingQueue", ParkingQueue::new));
    for (Bounded kind : Bounded.values()) {
      all.addTest(headOnly(kind.name(), () -> kind.create(100)));
    }
    all.addTest(headOnly("UnboundedMpscQueue", UnboundedMpscQueue::new));
    all.addTest(headOnly("UnboundedMpmcQueue", UnboundedMpmcQueue::new));
    return all;
  }

  /** Guava has one feature for all removal, so the tests of interior removal are left out. */
  private static junit.framework.Test headOnly(String name, Supplier<Queue<String>> empty) {
    return QueueTestSuiteBuilder.using(
            new TestStringQueueGenerator() {
              @Override
              protected Queue<String> create(String[] elements) {
                Queue<String> queue = empty.get();
                Collections.addAll(queue, elements);
                return queue;
              }
            })
        .named(name)
        .withFeatures(
            CollectionFeature.SUPPORTS_ADD,
            CollectionFeature.SUPPORTS_REMOVE,
            CollectionFeature.KNOWN_ORDER,
            CollectionFeature.ALLOWS_NULL_QUERIES,
            CollectionSize.ANY)
        .suppressing(
            Stream.of(
                    CollectionRemoveTester.class,
                    CollectionRemoveAllTester.class,
                    CollectionRemoveIfTester.class,
                    CollectionRetainAllTester.class)
                .flatMap(tester -> Stream.of(tester.getDeclaredMethods()))
                .toList())
        .createTestSuite();
  }

  private static junit.framework.Test general(
      String name, Function<List<String>, Queue<String>> holding) {
    return QueueTestSuiteBuilder.using(
            new TestStringQueueGenerator() {
              @Override
              protected Queue<String> create(String[] elements) {
                return holding.apply(Arrays.asList(elements));
              }
            })
        .named(name)
        .withFeatures(
            CollectionFeature.GENERAL_PURPOSE,
            CollectionFeature.KNOWN_ORDER,
            CollectionFeature.ALLOWS_NULL_QUERIES,
            CollectionFeature.SERIALIZABLE,
            CollectionSize.ANY)
        .createTestSuite();
  }
}
