/** What BlockHound finds by itself. Not API, and never loaded without BlockHound. */
@NullMarked
package dev.fenceline.blockhound;

import org.jspecify.annotations.NullMarked;
