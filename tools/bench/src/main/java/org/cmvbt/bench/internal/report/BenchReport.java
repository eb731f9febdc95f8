package org.cmvbt.bench.internal.report;

import java.util.List;

/**
 * The results of one run.
 *
 * @param conditions sentences on how and where it ran
 */
public record BenchReport(List<String> conditions, List<Findings> findings) {
    public List<SpeedTarget> targets() {
        return findings.stream().flatMap(found -> found.targets().stream()).toList();
    }

    /** How many targets were met, in words. */
    String score() {
        return targets().stream().filter(SpeedTarget::isMet).count() + " of "
                + targets().size() + " ratios meet their target.";
    }
}
