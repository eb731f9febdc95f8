package org.cmvbt.model.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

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
        String a = typed.toLowerCase(Locale.ROOT);
        String b = word.toLowerCase(Locale.ROOT);
        // Between the first i letters of a and the first j of b.
        int[][] slips = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    slips[i][j] = i + j;
                    continue;
                }
                int changed = slips[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                slips[i][j] = Math.min(changed, 1 + Math.min(slips[i - 1][j], slips[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    slips[i][j] = Math.min(slips[i][j], 1 + slips[i - 2][j - 2]);
                }
            }
        }
        return slips[a.length()][b.length()];
    }
}
