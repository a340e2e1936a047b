/** jcstress tests of every barrier and primitive. */
@NullMarked
package dev.fenceline.stress;

import org.jspecify.annotations.NullMarked;
