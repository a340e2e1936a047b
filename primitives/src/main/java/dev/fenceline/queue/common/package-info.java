/** What the three queue algorithms share. Not API: it may change in any release. */
@NullMarked
package dev.fenceline.queue.common;

import org.jspecify.annotations.NullMarked;
