/** {@code cmvbt spec}: model-checks and proves the specs. */
@NullMarked
package org.cmvbt.cli.internal.spec;

import org.jspecify.annotations.NullMarked;
