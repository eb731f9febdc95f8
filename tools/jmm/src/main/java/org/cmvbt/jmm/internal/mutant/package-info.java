/**
 * The tree's concurrency mutants: small changes to its synchronization, made by rule and not by someone's choice.
 */
@NullMarked
package org.cmvbt.jmm.internal.mutant;

import org.jspecify.annotations.NullMarked;
