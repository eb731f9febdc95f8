/**
 * The memory model: which stores a load may see, and which accesses race. It knows nothing of scheduling, bytecode or
 * the tree.
 */
@NullMarked
package org.cmvbt.jmm.internal.memory;

import org.jspecify.annotations.NullMarked;
