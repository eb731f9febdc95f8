package org.cmvbt.cli;

/** What the user types to start this program, for the command lines that it prints. */
final class Launcher {
    static final String IN_CHECKOUT = "./cmvbt";

    private Launcher() {}

    static String name() {
        return System.getProperty("cmvbt.launcher", IN_CHECKOUT);
    }
}
