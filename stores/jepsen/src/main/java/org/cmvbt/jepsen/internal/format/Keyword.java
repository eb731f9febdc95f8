package org.cmvbt.jepsen.internal.format;

/** A word of EDN, such as {@code :read}. As a key or a value it differs from the string with the same letters. */
record Keyword(String name) {
    @Override
    public String toString() {
        return ":" + name;
    }
}
