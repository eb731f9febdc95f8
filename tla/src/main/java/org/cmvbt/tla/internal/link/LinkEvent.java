package org.cmvbt.tla.internal.link;

import java.util.List;
import org.cmvbt.tla.internal.tlc.Value;

/** One step of one thread, in the terms of Link.tla. */
record LinkEvent(String thread, String step, Value subject, Value value) {
    static LinkEvent of(Value tuple) {
        List<Value> parts = tuple.elements();
        return new LinkEvent(parts.get(0).asString(), parts.get(1).asString(), parts.get(2), parts.get(3));
    }

    Value asTuple() {
        return Value.sequence(Value.of(thread), Value.of(step), subject, value);
    }

    @Override
    public String toString() {
        return step + "(" + subject.asString() + ", " + value.asString() + ")";
    }
}
