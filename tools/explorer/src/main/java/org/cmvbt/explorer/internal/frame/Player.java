package org.cmvbt.explorer.internal.frame;

import org.cmvbt.explorer.internal.scene.Scene;
import org.cmvbt.explorer.internal.scene.SceneException;

/** Plays scenes on one kind of tree: the right one, or one with a fault. */
public interface Player {
    /**
     * Returns the state at the end of the scene.
     *
     * @param narrated how many of the last commands get a note
     * @param recent how many of the last commands have their changes marked
     * @throws SceneException if the script is wrong or too large
     */
    Frame play(Scene scene, int narrated, int recent);
}
