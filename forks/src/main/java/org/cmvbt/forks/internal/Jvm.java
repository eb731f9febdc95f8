package org.cmvbt.forks.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.ResourceBundle;

/** The first words of a command that starts another JVM. */
public final class Jvm {
    /** The Java that is running now. */
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** Options for a JVM that has about one core to itself. */
    public static final List<String> LEAN = options("lean");

    /** Options for a JVM that runs rewritten code, with a call before every access. */
    public static final List<String> SHALLOW = options("shallow");

    private Jvm() {}

    /** The build fills these in, from the properties of the same names in its pom. */
    private static List<String> options(String name) {
        return List.of(ResourceBundle.getBundle("org.cmvbt.forks.internal.jvm")
                .getString(name)
                .split(" "));
    }
}
