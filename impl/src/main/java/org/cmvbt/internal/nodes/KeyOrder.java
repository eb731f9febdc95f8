package org.cmvbt.internal.nodes;

/** Room for working out the key order of one node after another. It belongs to one thread at a time. */
final class KeyOrder {
    /** The result: slots of the node, lowest key first. */
    final short[] slots;

    /** Scratch space. */
    final short[] table;

    KeyOrder(int entries) {
        slots = new short[entries + 1];
        table = new short[LeafOrderLayout.linkCount(entries)];
    }
}
