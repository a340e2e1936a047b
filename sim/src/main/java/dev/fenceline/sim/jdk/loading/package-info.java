/** Class loaders, modules, packages, resources and class initialisation. */
@NullMarked
package dev.fenceline.sim.jdk.loading;

import org.jspecify.annotations.NullMarked;
