package org.cmvbt.cli.internal.command;

/** What the user types to start this program, for the command lines that it prints. */
public final class Launcher {
    public static final String IN_CHECKOUT = "./cmvbt";

    private Launcher() {}

    public static String name() {
        return System.getProperty("cmvbt.launcher", IN_CHECKOUT);
    }
}
