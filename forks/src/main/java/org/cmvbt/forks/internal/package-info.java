/** How the checkers and benchmarks start JVMs of their own. */
@NullMarked
package org.cmvbt.forks.internal;

import org.jspecify.annotations.NullMarked;
