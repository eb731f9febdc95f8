package org.cmvbt.bench.internal.experiment;

import java.util.List;
import java.util.function.Consumer;
import org.cmvbt.bench.internal.report.Findings;

/** The experiments, in the order in which they run. */
public enum Experiment {
    HEAD_TO_HEAD(
            "The cMVBT against H2's MVStore and ConcurrentSkipListMap, after a random load and after churn. Writes are"
                    + " 60% updates, 20% insertions and 20% deletions. The skip list's scans are not snapshots."),
    ;

    private final String description;

    Experiment(String description) {
        this.description = description;
    }

    /**
     * Runs this experiment, and reports each step as it begins.
     *
     * @throws ExperimentFailure if a worker fails
     */
    public Findings run(Settings settings, Consumer<String> progress) {
        Lab lab = new Lab(settings, progress);
        switch (this) {
            case HEAD_TO_HEAD -> HeadToHead.run(lab);
        }
        return new Findings(toString(), description, List.copyOf(lab.figures), List.copyOf(lab.targets));
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return Cells.word(this);
    }
}
