/** The teaching pages, served or exported. The browser only draws: every state that it shows is a frame that the real tree produced by replaying a scene. Nothing here is public API. */
@NullMarked
package org.cmvbt.explorer.internal;

import org.jspecify.annotations.NullMarked;
