package org.cmvbt.kit.internal.line;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.cmvbt.kit.internal.subject.Doubt;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** An answer that has an {@code error}, or says {@code conflict}. */
final class RemoteError extends Exception {
    private static final long serialVersionUID = 1L;

    final boolean isConflict;

    /** How to say that it is a conflict, or null if the program has said whether it is, or it does not look like one. */
    final @Nullable String setting;

    private RemoteError(JsonNode answer) {
        super(answer.path("error").isTextual() ? answer.get("error").asText() : answer.toString(), null, false, false);
        isConflict = answer.path("conflict").asBoolean();
        if (answer.has("conflict")) {
            setting = answer.path("setting").textValue();
        } else {
            setting = Doubt.looksLikeAConflict(this)
                    ? "answer with \"conflict\":true, and if it is not, with \"conflict\":false"
                    : null;
        }
    }

    /** Waits for an answer, and throws what it says went wrong, or why there is none. */
    static JsonNode check(CompletableFuture<JsonNode> future) throws Exception {
        JsonNode answer;
        try {
            answer = future.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception reason ? reason : e;
        }
        if (answer.hasNonNull("undecided")) {
            throw new NoVerdictException(
                    Words.printableLines(answer.get("undecided").asText()));
        } else if (answer.hasNonNull("error") || answer.path("conflict").asBoolean()) {
            throw new RemoteError(answer);
        }
        return answer;
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // This class is no part of what went wrong, so reports leave it out.
    public String toString() {
        return String.valueOf(getMessage());
    }
}
