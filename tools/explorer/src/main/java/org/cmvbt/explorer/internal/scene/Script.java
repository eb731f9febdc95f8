package org.cmvbt.explorer.internal.scene;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.cmvbt.formats.internal.workload.TextOperation;
import org.cmvbt.model.internal.workload.KeyType;
import org.jspecify.annotations.Nullable;

/**
 * The commands of a scene, without its comments and empty lines.
 *
 * @param numericKeys whether every key that is written is a plain integer
 * @param warning what to tell the student if only some are
 */
public record Script(
        List<Line> lines,
        List<String> writtenKeys,
        boolean numericKeys,
        @Nullable String warning) {
    /** A command and its 1-based line. */
    public record Line(int number, Command command) {}

    /** Throws {@link SceneException} for the first line that is wrong. */
    public static Script parse(String text) {
        return new ScriptParser().parse(text);
    }

    /** Keys are held as typed. Among numbers, a text that is only asked for sorts after them all. */
    public Comparator<String> keyOrder() {
        Map<String, Optional<BigInteger>> numbers = new ConcurrentHashMap<>();
        Function<String, @Nullable BigInteger> number =
                key -> numbers.computeIfAbsent(key, this::number).orElse(null);
        return Comparator.comparing(number, Comparator.nullsLast(BigInteger::compareTo))
                .thenComparing(KeyType.TEXT.order());
    }

    private Optional<BigInteger> number(String key) {
        return numericKeys && TextOperation.scalar(key) instanceof Number
                ? Optional.of(new BigInteger(key))
                : Optional.empty();
    }
}
