/** The two sides of a {@code StripedReadWriteLock}. Not API: it may change in any release. */
@NullMarked
package dev.fenceline.striped.lock;

import org.jspecify.annotations.NullMarked;
