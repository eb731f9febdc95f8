/** Two searches that several checkers need. */
@NullMarked
package org.cmvbt.shared.internal.search;

import org.jspecify.annotations.NullMarked;
