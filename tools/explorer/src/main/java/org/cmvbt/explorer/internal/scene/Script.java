package org.cmvbt.explorer.internal.scene;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cmvbt.formats.internal.workload.TextOperation;
import org.cmvbt.model.internal.workload.KeyType;
import org.jspecify.annotations.Nullable;

/**
 * The commands of a scene, without its comments and empty lines.
 *
 * @param numericKeys whether every key that is written is a plain integer
 * @param oddKey if only some are, the first that is not
 */
public record Script(
        List<Line> lines, boolean numericKeys, @Nullable TextKey oddKey) {
    /** A key that is no plain integer, and its 1-based line. */
    public record TextKey(int line, String key) {}

    /** A command and its 1-based line. */
    public record Line(int number, Command command) {}

    /** Throws {@link SceneException} for the first line that is wrong. */
    public static Script parse(String text) {
        return new ScriptParser().parse(text);
    }

    /** Keys are held as typed. Among numbers, a text that is only asked for sorts after them all. */
    public Comparator<String> keyOrder() {
        Map<String, SortKey> known = new ConcurrentHashMap<>();
        return Comparator.comparing(key -> known.computeIfAbsent(key, this::sortKey), SortKey.ORDER);
    }

    private SortKey sortKey(String key) {
        boolean number = numericKeys && TextOperation.scalar(key) instanceof Number;
        return new SortKey(number ? new BigInteger(key) : null, key);
    }

    private record SortKey(@Nullable BigInteger number, String text) {
        static final Comparator<SortKey> ORDER = (a, b) -> {
            if (a.number != null) {
                return b.number != null ? a.number.compareTo(b.number) : -1;
            }
            return b.number != null ? 1 : KeyType.TEXT.order().compare(a.text, b.text);
        };
    }

    /** Replaces the command on a line that has no quotes, and keeps its comment. */
    public static String withCommand(String line, String command) {
        int comment = line.indexOf('#');
        return comment < 0 ? command : command + "  " + line.substring(comment);
    }
}
