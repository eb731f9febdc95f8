/** {@code cmvbt run}: drives the tree with a workload, and checks all that happened. */
@NullMarked
package org.cmvbt.cli.internal.run;

import org.jspecify.annotations.NullMarked;
