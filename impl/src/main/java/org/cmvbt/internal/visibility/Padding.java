package org.cmvbt.internal.visibility;

/** Unused fields, which keep what a subclass writes off the cache line of the object before it. */
abstract class Padding {
    int pad0;
    long pad1, pad2, pad3, pad4, pad5, pad6;
}
