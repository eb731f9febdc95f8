package org.cmvbt.faults.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cmvbt.faults.internal.Cell.Outcome;

/**
 * What a checker's exit status and output amount to. The status alone will not do: a JVM that cannot start exits with 1
 * too, and some findings are no catch.
 *
 * @param detail the line that says so
 */
record Reading(Outcome outcome, String detail) {
    private static final Pattern FINDING = Pattern.compile("(?i)violated: .*");
    private static final Pattern DOUBT = Pattern.compile("(?i)(no verdict|cmvbt( \\w+)?): .*");

    private static final Pattern NO_START = Pattern.compile("Error(: | occurred).*");

    /** A slow call cannot be told from one that never returns. */
    private static final Pattern HANG = Pattern.compile("violated: a hang\\b.*");

    /** The checker was compiled against something that the patch has taken away, or it lacks memory. */
    private static final Pattern MISFIT = Pattern.compile(".*\\b(NoSuchMethod|NoSuchField|NoClassDefFound|Verify"
            + "|AbstractMethod|IllegalAccess|IncompatibleClassChange|Instantiation|OutOfMemory)Error\\b.*");

    static Reading of(Program program, int status, List<String> output) {
        if (status == 0) {
            return new Reading(Outcome.PASSED, "");
        }
        Optional<String> excuse = first(MISFIT, output).or(() -> first(HANG, output));
        if (excuse.isPresent()) {
            return new Reading(Outcome.NO_VERDICT, withoutLabel(excuse.get()));
        }
        if (status == 1
                && program == Program.LINK
                && !output.isEmpty()
                && first(NO_START, output).isEmpty()) {
            return new Reading(Outcome.DIFFERS, output.get(output.size() - 1));
        }
        Optional<String> finding = first(FINDING, output);
        if (status == 1 && finding.isPresent()) {
            return new Reading(Outcome.CAUGHT, withoutLabel(finding.get()));
        }
        return new Reading(
                Outcome.NO_VERDICT,
                first(DOUBT, output).map(Reading::withoutLabel).orElse("it exited with " + status));
    }

    private static Optional<String> first(Pattern pattern, List<String> lines) {
        return lines.stream().filter(pattern.asMatchPredicate()).findFirst();
    }

    private static String withoutLabel(String line) {
        return line.replaceFirst("(?i)^(violated|no verdict|cmvbt( \\w+)?): ", "")
                .strip();
    }
}
