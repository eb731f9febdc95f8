/** The results of a run, and their three forms: CSV, Markdown and HTML. */
@NullMarked
package org.cmvbt.bench.internal.report;

import org.jspecify.annotations.NullMarked;
