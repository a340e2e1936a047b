/** {@code ParkingQueue}, beside the JDK's blocking queues. */
@NullMarked
package dev.fenceline.bench.blocking;

import org.jspecify.annotations.NullMarked;
