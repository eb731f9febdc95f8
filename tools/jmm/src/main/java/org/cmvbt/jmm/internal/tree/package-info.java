/**
 * What the checker is asked about the tree: the scenarios, the benign races, and the run over all of them.
 */
@NullMarked
package org.cmvbt.jmm.internal.tree;

import org.jspecify.annotations.NullMarked;
