package org.cmvbt.jmm.internal.memory;

/** Which data races on a variable are known and meant. */
public enum BenignRace {
    FORBIDDEN,
    /** A plain load may race with a store. It is then given, in turn, each value that it may see. */
    OF_LOADS,
    /** Stores may also race with each other. */
    OF_LOADS_AND_STORES
}
