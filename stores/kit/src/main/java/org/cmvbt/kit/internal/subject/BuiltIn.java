package org.cmvbt.kit.internal.subject;

import java.util.List;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.jspecify.annotations.Nullable;

/** An adapter of the kit's own, which can do more than a user's is asked to. */
public interface BuiltIn extends Abilities.Declared {
    /** Returns the names of the levels that the store can be asked for. */
    List<String> levels();

    /** Returns how to say that an exception is a conflict, or null if it cannot be one. */
    @Nullable
    String settingThatDecides(Exception thrown);

    /** Ends the store's process or connections at once, whatever other threads are doing with them. */
    void abandon();

    /** Abandons a store that cannot be closed, if it is of this kind. Any other is left to the end of the JVM. */
    static void abandon(AnyStore store) {
        if (store instanceof BuiltIn builtIn) {
            builtIn.abandon();
        }
    }
}
