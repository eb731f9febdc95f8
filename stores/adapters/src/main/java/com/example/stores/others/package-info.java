/** Adapters for the stores that only the profile {@code others} downloads. */
@NullMarked
package com.example.stores.others;

import org.jspecify.annotations.NullMarked;
