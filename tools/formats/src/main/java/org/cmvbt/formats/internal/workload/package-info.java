/** Reads workloads: binary, typed, or as a spreadsheet saves them. */
@NullMarked
package org.cmvbt.formats.internal.workload;

import org.jspecify.annotations.NullMarked;
