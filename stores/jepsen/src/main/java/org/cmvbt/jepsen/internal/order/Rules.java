package org.cmvbt.jepsen.internal.order;

import java.util.List;

/** The rules that an order has to keep. */
public interface Rules<R> {
    /** Returns the first few rules of which the order now keeps no option. There are none if it keeps every rule. */
    List<Alternatives<R>> broken(int most);
}
