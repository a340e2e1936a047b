/** The circular array under the bounded queues. Not API: it may change in any release. */
@NullMarked
package dev.fenceline.queue.ring;

import org.jspecify.annotations.NullMarked;
