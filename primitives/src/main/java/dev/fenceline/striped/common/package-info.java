/** How the striped classes find and grow their stripes. Not API: it may change in any release. */
@NullMarked
package dev.fenceline.striped.common;

import org.jspecify.annotations.NullMarked;
