package org.cmvbt.jmm.internal.rewrite;

import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.schedule.Actor;
import org.jspecify.annotations.Nullable;

/** What runs in the place of an instruction, during the race. */
public interface Substitute {
    Substitute PAUSE = (actor, operands, site) -> {
        actor.pause(site);
        return null;
    };

    /** Returns the instruction's result, in a box if it is a primitive. */
    @Nullable
    Object perform(Actor actor, @Nullable Object[] operands, AccessSite site);
}
