/** The maps that the experiments compare, behind one small interface. */
@NullMarked
package org.cmvbt.bench.internal.contender;

import org.jspecify.annotations.NullMarked;
