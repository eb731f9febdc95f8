/** Adapters for H2 and for any database with a JDBC driver. */
@NullMarked
package com.example.stores;

import org.jspecify.annotations.NullMarked;
