package org.cmvbt.formats.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Tells which word was meant by one with a slip of the keyboard in it. */
public final class Spelling {
    /** In a word this short, two slips would make almost any other. */
    private static final int LONGEST_WITH_ONE_SLIP = 4;

    private static final int MOST_SLIPS = 2;

    private Spelling() {}

    /** Returns the word nearest to the typed one, if any is near. Letter case does not count. */
    public static Optional<String> nearest(String typed, Collection<String> words) {
        return words.stream()
                .filter(word -> Math.abs(word.length() - typed.length()) <= MOST_SLIPS)
                .filter(word -> slips(typed, word) <= (word.length() <= LONGEST_WITH_ONE_SLIP ? 1 : MOST_SLIPS))
                .min(Comparator.comparingInt(word -> slips(typed, word)));
    }

    /** Counts the slips between two words. A slip adds, drops or changes a letter, or swaps two neighbours. */
    public static int slips(String typed, String word) {
        return new DamerauLevenshteinDistance().apply(typed.toLowerCase(Locale.ROOT), word.toLowerCase(Locale.ROOT));
    }
}
