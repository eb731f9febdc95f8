package org.cmvbt.bench.internal.experiment;

import java.util.List;
import java.util.function.Consumer;
import org.cmvbt.bench.internal.report.Findings;
import org.cmvbt.shared.internal.report.Words;

/** The experiments, in the order in which they run. */
public enum Experiment {
    HEAD_TO_HEAD(
            "The cMVBT and its live map against H2's MVStore and ConcurrentSkipListMap, with Long keys and with text, after a random load and after churn. Writes are 60% updates, 20% insertions and 20% deletions. A short scan reads 20 rows from a random key on. Scans of the live map and of the skip list are not snapshots."),
    EVERYDAY(
            "Time series, queues, counters and other work that programs give a sorted map, through each of the cMVBT's interfaces and through ConcurrentSkipListMap. A snapshot or a transaction serves a batch of a hundred steps."),
    CHANGES(
            "The time to find twenty changes between two snapshots, by asking for them and by scanning both snapshots."),
    SCAN_LATENCY(
            "One thread scans versions from all over a finished workload, with nothing reclaimed. Writes that are not updates are half insertions and half deletions. A cell ends at 100,000 scans or when its time is up."),
    THROUGHPUT(
            "32 writers run a workload while 16 readers scan the newest snapshot, with reclamation off and on. A cell ends with its workload or when its time is up."),
    THREADS(
            "Throughput at 60% updates with reclamation, as writers and readers are added. It can rise only while there are cores to spare."),
    RESTARTS(
            "32 writers put keys of a Zipf distribution into an empty tree. Two writers can collide only if both are on a core, or one loses its core while it holds a latch."),
    NODE_REUSE(
            "How many of the nodes that one writer's workload needs come from the graveyard, and how many from the heap."),
    RECLAMATION("The speed of writers at 60% updates, with old versions reclaimed and with all of them kept."),
    LONG_SNAPSHOT(
            "The speed of writers at 60% updates when only open versions are kept, behind one old snapshot and with none open."),
    TRANSACTIONS(
            "Transfers between two random accounts under snapshot isolation, and a reader that adds up all accounts meanwhile, against H2's TransactionStore in memory."),
    LAG(
            "How long it takes to open a snapshot that holds every finished write. Each writer opens one after every 500 puts. The cMVBT overtakes the writes in flight, and the other way is to wait for them."),
    MEMORY("The growth of the heap, measured after full collections. It includes the boxed keys."),
    RANGE_SEARCH(
            "The paper's two ways to find the children of an inner node that a range overlaps, timed by JMH on old versions of a root."),
    YCSB(
            "YCSB's own client on its core workloads, with records of one small field. It also runs with no map at all, which shows how much of the time is the client's.");

    private final String description;

    Experiment(String description) {
        this.description = description;
    }

    /**
     * Runs this experiment, and reports each step as it begins.
     *
     * @throws NoVerdictException if a worker fails
     */
    public Findings run(BenchSettings settings, Consumer<String> progress) {
        Lab lab = new Lab(settings, progress);
        Consumer<Lab> procedure = switch (this) {
            case HEAD_TO_HEAD -> HeadToHead::run;
            case EVERYDAY -> Everyday::run;
            case CHANGES -> TreeFeatures::changes;
            case SCAN_LATENCY -> ScanLatency::run;
            case THROUGHPUT -> Throughput::byUpdates;
            case THREADS -> Throughput::byThreads;
            case RESTARTS -> TreeFeatures::restarts;
            case NODE_REUSE -> Reclamation::nodeReuse;
            case RECLAMATION -> Reclamation::cost;
            case LONG_SNAPSHOT -> Reclamation::longSnapshot;
            case TRANSACTIONS -> TransactionThroughput::run;
            case LAG -> TreeFeatures::lag;
            case MEMORY -> Reclamation::memory;
            case RANGE_SEARCH -> TreeFeatures::rangeSearch;
            case YCSB -> Ycsb::run;
        };
        procedure.accept(lab);
        return new Findings(toString(), description, List.copyOf(lab.figures), List.copyOf(lab.targets));
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return Words.nameOf(this);
    }
}
