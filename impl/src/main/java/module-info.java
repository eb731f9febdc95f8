/** The concurrent multiversion B-tree. Start at {@link org.cmvbt.ConcurrentMvbt}. */
module org.cmvbt {
    requires static org.jspecify;

    exports org.cmvbt;
}
