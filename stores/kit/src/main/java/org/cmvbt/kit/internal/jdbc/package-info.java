/** A table in a SQL database as a store with transactions. Not public API. */
@NullMarked
package org.cmvbt.kit.internal.jdbc;

import org.jspecify.annotations.NullMarked;
