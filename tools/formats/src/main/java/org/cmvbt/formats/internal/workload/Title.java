package org.cmvbt.formats.internal.workload;

import static org.cmvbt.formats.internal.workload.TextOperation.cell;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cmvbt.formats.internal.text.Spelling;

/**
 * A line above the header is a title unless it names an operation, in its first word or in the header's column for
 * operations. A misspelt name counts, and so does another store's, such as {@code remove}. A capitalized first word
 * does not count if it stands alone or begins a phrase that is no write of ours, such as "Updates for the week".
 */
final class Title {
    private static final Pattern WORD = Pattern.compile("[^\\h,;|\"]+");
    private static final Pattern FOREIGN_NAME = Pattern.compile("(?i)add|set|upsert|replace|remove|del|erase");
    private static final Pattern CAPITALIZED = Pattern.compile("\\p{Lu}\\p{Ll}+");
    private static final Pattern QUOTE_OR_COMMENT = Pattern.compile("\\h[\"#]");

    /** The operation, the key and the value. */
    private static final int MOST_WORDS_IN_WRITE = 3;

    private Title() {}

    static boolean isAbove(Header header, String line) {
        String first = firstWord(line);
        String inColumn = header.operationOfRow(line);
        boolean namedFirst = namesOperation(first) && !isHeading(line);
        boolean namedInColumn = !inColumn.equals(first) && namesOperation(inColumn);
        return !namedFirst && !namedInColumn;
    }

    /** Returns the first word of a line, whatever divides it. */
    static String firstWord(String line) {
        return cell(words(line), 0);
    }

    private static boolean namesOperation(String word) {
        return FOREIGN_NAME.matcher(word).matches()
                || Spelling.nearest(word, TextOperation.KINDS.keySet()).isPresent();
    }

    private static boolean isHeading(String line) {
        List<String> words = words(line);
        boolean isPhrase = Separator.afterFirstWord(line) == Separator.SPACES
                && !QUOTE_OR_COMMENT.matcher(line).find();
        boolean isNoWrite = words.size() > MOST_WORDS_IN_WRITE
                || FOREIGN_NAME.matcher(words.get(0)).matches();
        return CAPITALIZED.matcher(words.get(0)).matches() && (words.size() == 1 || (isPhrase && isNoWrite));
    }

    private static List<String> words(String line) {
        return WORD.matcher(line).results().map(MatchResult::group).toList();
    }
}
