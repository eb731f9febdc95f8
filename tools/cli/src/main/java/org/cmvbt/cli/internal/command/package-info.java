/** What the commands share: their output, their files, and the words for bad usage. */
@NullMarked
package org.cmvbt.cli.internal.command;

import org.jspecify.annotations.NullMarked;
