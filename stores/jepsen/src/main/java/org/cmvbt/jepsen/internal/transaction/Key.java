package org.cmvbt.jepsen.internal.transaction;

import static org.cmvbt.shared.internal.search.Bisection.countWhile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmvbt.jepsen.internal.call.Action;
import org.jspecify.annotations.Nullable;

/** A key with its versions. */
final class Key {
    final Object name;

    /** The absence with which every key starts. */
    final Version initial;

    /** Every write but the deletes, even those that failed. */
    final Map<Object, Version> byValue = new HashMap<>();

    /** The final write of each transaction that did not fail, in the order of the history. */
    final List<Version> finals = new ArrayList<>(1);

    /** The first transactions to append to it and to set it, of which only one may exist. */
    @Nullable
    Participant appender;

    @Nullable
    Participant setter;

    /** Whether a transaction that did not fail deletes it, so that an absence need not be the initial one. */
    boolean isDeleted;

    Key(Object name, Participant origin) {
        this.name = name;
        initial = new Version(this, origin, null, null);
    }

    boolean isList() {
        return appender != null;
    }

    @Nullable
    Version finalWriteOf(Participant writer) {
        int index = countWhile(finals.size(), i -> finals.get(i).writer.node < writer.node);
        return index < finals.size() && finals.get(index).writer == writer ? finals.get(index) : null;
    }

    @Override
    public String toString() {
        return "key " + Action.show(name);
    }
}
