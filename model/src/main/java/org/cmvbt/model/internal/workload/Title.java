package org.cmvbt.model.internal.workload;

import static org.cmvbt.model.internal.workload.TextOperation.cell;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.cmvbt.model.internal.text.Spelling;

/** Tells a title from an operation, which may be mistyped. In doubt a line is no title, so that none is lost. */
final class Title {
    /** What other stores and the histories call their writes. */
    private static final Set<String> FOREIGN_OPERATIONS =
            Set.of("add", "set", "upsert", "replace", "remove", "del", "erase");

    /** The operation, the key and the value. */
    private static final int MOST_WORDS_IN_OPERATION = 3;

    private static final Pattern QUOTE_OR_COMMENT = Pattern.compile("\\h[\"#]");

    private static final Pattern CAPITALIZED = Pattern.compile("\\p{Lu}\\p{Ll}+");

    private Title() {}

    /** Returns whether a line above the header is surely no operation. */
    static boolean isAbove(Header header, String line) {
        List<String> words = words(line);
        String first = cell(words, 0);
        boolean numberSecond = TextOperation.scalar(cell(words, 1)) instanceof Number;
        // Two slips turn "put" into many a short word, so they count only before a number.
        if (numberSecond && Spelling.slips(first, "put") <= 2) {
            return false;
        }
        if (resemblesOperation(first) && (numberSecond || !isPhrase(line, words))) {
            return false;
        }
        List<String> cells =
                header.separator().canSplit(line) ? header.separator().split(line) : List.of();
        String operation = header.operation(cells);
        // Under a typed header, any two words fill the columns.
        boolean mayBeProse = header.separator() == Separator.SPACES && !numberSecond;
        if (header.key(cells).isEmpty() || (mayBeProse && operation.equals(first))) {
            return true;
        }
        return !resemblesOperation(operation) && (!operation.matches("\\p{L}+") || mayBeProse);
    }

    /** Returns the first word of a line, whatever divides it. */
    static String firstWord(String line) {
        return cell(words(line), 0);
    }

    private static boolean resemblesOperation(String word) {
        return isForeign(word)
                || Spelling.nearest(word, TextOperation.KINDS.keySet()).isPresent();
    }

    /** Such as "Updates for the week" or "Set up", which begin as titles do and could not be read as an operation. */
    private static boolean isPhrase(String line, List<String> words) {
        boolean plain = Separator.afterFirstWord(line) == Separator.SPACES
                && !QUOTE_OR_COMMENT.matcher(line).find();
        boolean couldBeRead = words.size() <= MOST_WORDS_IN_OPERATION && !isForeign(words.get(0));
        return CAPITALIZED.matcher(words.get(0)).matches() && (words.size() == 1 || (plain && !couldBeRead));
    }

    private static boolean isForeign(String word) {
        return FOREIGN_OPERATIONS.contains(word.toLowerCase(Locale.ROOT));
    }

    private static List<String> words(String line) {
        return Arrays.stream(line.split("[\\h,;|\"]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
