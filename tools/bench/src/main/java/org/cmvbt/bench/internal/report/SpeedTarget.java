package org.cmvbt.bench.internal.report;

import java.util.List;

/**
 * A measured ratio, and the goal that the project has set for it.
 *
 * @param setting what was measured
 * @param against what it was compared with
 */
public record SpeedTarget(Goal goal, String setting, String against, Spread ratio) {
    /** The names of the {@link #values}, in the CSV file and in JSON. */
    public static final List<String> COLUMNS =
            List.of("target", "setting", "against", "median", "lowest", "highest", "met");

    /** The range in which the median of a ratio should lie. */
    public record Goal(String title, double least, double most) {
        public static Goal atLeast(String ratio, double least) {
            return new Goal(ratio + ": at least " + Spread.format(least), least, Double.POSITIVE_INFINITY);
        }

        public static Goal atMost(String ratio, double most) {
            return new Goal(ratio + ": at most " + Spread.format(most), 0, most);
        }
    }

    public List<Object> values() {
        return List.of(goal.title, setting, against, ratio.median(), ratio.lowest(), ratio.highest(), isMet());
    }

    public boolean isMet() {
        return ratio.median() >= goal.least && ratio.median() <= goal.most;
    }
}
