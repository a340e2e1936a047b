/**
 * Every way in which one thread waits for another. No other package parks a thread. Not API: it may
 * change in any release.
 */
@NullMarked
package dev.fenceline.waiting;

import org.jspecify.annotations.NullMarked;
