/** What the primitives share. Not API: it may change in any release. */
@NullMarked
package dev.fenceline.core.internal;

import org.jspecify.annotations.NullMarked;
