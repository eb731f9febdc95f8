package org.cmvbt.cli.internal.command;

import java.util.List;
import java.util.Map;
import org.cmvbt.shared.internal.report.Verdict;

/**
 * What a command has found.
 *
 * @param lines for people to read
 * @param fields a record for Jackson to write
 */
public record Report(Verdict verdict, List<String> lines, Object fields) {
    /** What can be chosen by name, which is no finding. */
    public static Report listing(String field, List<?> items, List<String> lines) {
        return new Report(Verdict.HOLDS, lines, Map.of(field, items));
    }
}
