package org.cmvbt.model.internal.fuzz.threads;

import java.util.List;
import java.util.Set;
import org.cmvbt.model.internal.driver.MapFailure;
import org.cmvbt.model.internal.fuzz.Counterexample.Finding;
import org.cmvbt.model.internal.fuzz.Evidence;
import org.cmvbt.model.internal.fuzz.SavedFailure;
import org.cmvbt.model.internal.fuzz.StoreEndedException;
import org.cmvbt.model.internal.fuzz.Symptom;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.model.internal.page.TimelinePage;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Verdict;
import org.jspecify.annotations.Nullable;
import org.owasp.encoder.Encode;

/**
 * What went wrong in a run of many threads.
 *
 * @param map the Java expression that makes the map or store
 * @param rule the name of the broken guarantee, or else of the finding
 * @param lines the few calls that show it, or where the threads stood
 * @param history null if the run broke off, since the calls in flight are then unknown
 * @param checkOptions what {@code cmvbt check} needs to judge the history in the same way
 */
public record ConcurrentFailure(
        Finding finding,
        String map,
        String rule,
        String explanation,
        List<String> lines,
        Evidence.@Nullable Content history,
        String checkOptions,
        Evidence.Content page) {
    /** The name under which the history is kept. */
    public static final String HISTORY = "history.jsonl";

    /** Returns the breach of a run that threw or hung. */
    public static ConcurrentFailure of(String map, MapFailure failure) {
        return of(map, failure, List.of());
    }

    /** As the other, with the last calls that began before it, oldest first. */
    public static ConcurrentFailure of(String map, MapFailure failure, List<String> lastCalls) {
        Throwable thrown = failure.getCause();
        if (thrown instanceof LinkageError) {
            throw new UnusableMapException("it could not be loaded", thrown);
        } else if (thrown instanceof NoVerdictException || thrown instanceof UnusableMapException) {
            throw (RuntimeException) thrown;
        }
        Finding finding = thrown == null ? Finding.HANG : Finding.of(thrown);
        String message = failure.getMessage()
                + (thrown instanceof StoreEndedException ended ? "\n" + String.join("\n", ended.lastWords()) : "")
                + (lastCalls.isEmpty()
                        ? ""
                        : "\nThe last calls that began:\n"
                                + String.join("\n", lastCalls).indent(4));
        List<String> lines = message.lines().toList();
        return new ConcurrentFailure(
                finding,
                map,
                finding.id(),
                lines.get(0),
                lines.subList(1, lines.size()),
                null,
                "",
                out -> out.write(TimelinePage.page(
                        Verdict.VIOLATED,
                        "Violated: " + finding.id(),
                        map,
                        "<pre>" + Encode.forHtmlContent(message) + "</pre>",
                        List.of())));
    }

    /** Returns the failure in the form of its file. An exception is known by what follows the call that threw it. */
    SavedFailure save(ConcurrentTarget.Shape shape) {
        String kind = finding == Finding.EXCEPTION || finding == Finding.EXIT
                ? Symptom.kindOf(explanation.replaceFirst("^.*? failed in .*?: ", ""))
                : rule;
        return new SavedFailure(
                SavedFailure.Mode.MANY_THREADS,
                new Symptom(kind, Set.of("many threads")),
                Json.MAPPER.valueToTree(shape));
    }
}
