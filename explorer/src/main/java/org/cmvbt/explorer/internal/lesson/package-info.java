/** The lessons, which are scenes with prose and questions, stored as YAML. */
@NullMarked
package org.cmvbt.explorer.internal.lesson;

import org.jspecify.annotations.NullMarked;
