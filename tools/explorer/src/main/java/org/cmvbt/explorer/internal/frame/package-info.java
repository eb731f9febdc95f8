/** What comes of playing a scene. These are plain data, so the right tree and the faulty ones can share them. */
@NullMarked
package org.cmvbt.explorer.internal.frame;

import org.jspecify.annotations.NullMarked;
