/** Reads text files as editors, shells and spreadsheets really save them. */
@NullMarked
package org.cmvbt.formats.internal.text;

import org.jspecify.annotations.NullMarked;
