/** The course: lessons, challenges and the glossary, all read from YAML. */
@NullMarked
package org.cmvbt.explorer.internal.lesson;

import org.jspecify.annotations.NullMarked;
