/** The words of every report: the verdict, names and text that is safe to print, and JSON. */
@NullMarked
package org.cmvbt.shared.internal.report;

import org.jspecify.annotations.NullMarked;
