package org.cmvbt.forks.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.ResourceBundle;

/** The first words of a command that starts another JVM. */
public final class Jvm {
    /** The Java that is running now. */
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** Options for a JVM that has about one core to itself. The build fills them in, from {@code jvm.lean} in its pom. */
    public static final List<String> LEAN = List.of(ResourceBundle.getBundle("org.cmvbt.forks.internal.jvm")
            .getString("lean")
            .split(" "));

    private Jvm() {}
}
