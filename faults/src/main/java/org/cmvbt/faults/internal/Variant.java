package org.cmvbt.faults.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A compiled tree.
 *
 * @param patch what was applied to it; null for the control
 */
record Variant(@Nullable Patch patch, Path classes) {}
