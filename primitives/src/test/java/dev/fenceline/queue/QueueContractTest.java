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
import java.util.Queue;
import java.util.stream.Stream;

/** Guava's suite for the Queue and Collection contracts. */
public final class QueueContractTest {
  private QueueContractTest() {}

  public static junit.framework.Test suite() {
    junit.framework.TestSuite all = new junit.framework.TestSuite("queues");
    all.addTest(linked());
    for (Bounded kind : Bounded.values()) {
      all.addTest(bounded(kind));
    }
    return all;
  }

  /** Guava has one feature for all removal, so the tests of interior removal are left out. */
  private static junit.framework.Test bounded(Bounded kind) {
    return QueueTestSuiteBuilder.using(
            new TestStringQueueGenerator() {
              @Override
              protected Queue<String> create(String[] elements) {
                Queue<String> queue = kind.create(100);
                Collections.addAll(queue, elements);
                return queue;
              }
            })
        .named(kind.name())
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

  private static junit.framework.Test linked() {
    return QueueTestSuiteBuilder.using(
            new TestStringQueueGenerator() {
              @Override
              protected Queue<String> create(String[] elements) {
                return new MichaelScottQueue<>(Arrays.asList(elements));
              }
            })
        .named("MichaelScottQueue")
        .withFeatures(
            CollectionFeature.GENERAL_PURPOSE,
            CollectionFeature.KNOWN_ORDER,
            CollectionFeature.ALLOWS_NULL_QUERIES,
            CollectionFeature.SERIALIZABLE,
            CollectionSize.ANY)
        .createTestSuite();
  }
}
