/** The linked list under the Michael-Scott queue. Not API: it may change in any release. */
@NullMarked
package dev.fenceline.queue.linked;

import org.jspecify.annotations.NullMarked;
