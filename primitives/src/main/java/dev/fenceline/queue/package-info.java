/** Concurrent first-in, first-out queues. */
@NullMarked
package dev.fenceline.queue;

import org.jspecify.annotations.NullMarked;
