/** Reads the JSON objects of a history, in any format that has them. */
@NullMarked
package org.cmvbt.formats.internal.json;

import org.jspecify.annotations.NullMarked;
