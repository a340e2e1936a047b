/**
 * The linked arrays under the unbounded queues and the blocking one. Not API: it may change in any
 * release.
 */
@NullMarked
package dev.fenceline.queue.chunked;

import org.jspecify.annotations.NullMarked;
