/** The tests behind each JUnit base. */
@NullMarked
package org.cmvbt.model.internal.junit;

import org.jspecify.annotations.NullMarked;
