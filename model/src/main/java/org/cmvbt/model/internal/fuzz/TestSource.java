package org.cmvbt.model.internal.fuzz;

import java.time.Duration;

/** The JUnit 5 class around the steps of a failure. */
public final class TestSource {
    /** A method may have 64 KB of code, and no call that is printed takes one and a half bytes a character. */
    private static final int LONGEST_BODY = 43_000;

    private static final String CLASS = """
            import static org.junit.jupiter.api.Assertions.*;

            import java.util.*;
            import %s.*;
            import org.junit.jupiter.api.*;

            class CounterexampleTest {
                @Test
                @Timeout(value = %s, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
                void counterexample() throws Exception {
            %s    }
            %s}
            """;

    private TestSource() {}

    /** Returns the class around any test's body, or a comment if that would be too long to compile. */
    public static String of(String importedPackage, String body, String helpers, Duration timeout) {
        if (body.length() > LONGEST_BODY) {
            return "// There is no test, since these steps are too long for one Java method.\n";
        }
        return CLASS.formatted(
                importedPackage,
                Math.max(1, timeout.toSeconds()),
                body.indent(8),
                helpers.indent(4).replaceAll("(?m)^ +$", ""));
    }
}
