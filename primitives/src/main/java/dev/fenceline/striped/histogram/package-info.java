/** The buckets under a {@code StripedHistogram}. Not API: it may change in any release. */
@NullMarked
package dev.fenceline.striped.histogram;

import org.jspecify.annotations.NullMarked;
