package org.cmvbt.lincheck.internal;

import static org.cmvbt.Retention.ALL_VERSIONS;
import static org.cmvbt.Retention.OPEN_SNAPSHOTS;
import static org.cmvbt.scenarios.internal.Call.delete;
import static org.cmvbt.scenarios.internal.Call.insert;
import static org.cmvbt.scenarios.internal.Call.put;
import static org.cmvbt.scenarios.internal.Call.replace;
import static org.cmvbt.scenarios.internal.Call.update;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.cmvbt.Retention;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.Call.Get;
import org.cmvbt.scenarios.internal.Call.Scan;
import org.cmvbt.scenarios.internal.Call.ScanAt;
import org.cmvbt.scenarios.internal.Call.SnapshotGet;
import org.cmvbt.scenarios.internal.PreparedTree;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Scenarios;
import org.cmvbt.scenarios.internal.Setup;
import org.cmvbt.scenarios.internal.Walk;

/** Lincheck's share of the {@link Scenarios}, chosen by regular expressions for their names. */
final class Choices {
    /** One thread kills the right leaf and reuses it as the left one, while the other may be standing on it. */
    private static final String RECYCLING = "put-40,snapshot-version,put-10";

    private Choices() {}

    static List<Choice> all() {
        List<Choice> all = new ArrayList<>();
        named(
                        "reuse/both-full/many-seats/" + RECYCLING
                                + "[+](put-40|get-40|snapshot-scan|snapshot-get-40|at-start)",
                        "closing/both-full/many-seats/shared-close," + RECYCLING + "[+](shared-scan|at-start)")
                .forEach(scenario -> all.add(new Choice(scenario, Set.of(), true, 2)));
        // It now takes one switch, in the middle of the survey, and not two.
        named("reuse/both-full/many-seats/" + RECYCLING + "[+]hold")
                .forEach(scenario -> all.add(new Choice(fused(scenario, 0, 2), Set.of(), true, 2)));
        PreparedTree.reorganizing().forEach(tree -> all.addAll(reorganization(tree)));

        named(
                        "visibility/.*",
                        "pairs/two-leaves/many-seats/insert-11[+](freshSnapshot-forEach|at-next)",
                        "sequences/two-leaves/many-seats/put-10[+]put-40,snapshot-version,snapshot-version",
                        "sequences/two-leaves/many-seats/put-10,(get-40[+]put-40,get-10|snapshot-version[+]snapshot-version,snapshot-version)")
                .forEach(scenario -> all.add(new Choice(scenario, 2)));
        named(
                        "rivals/.*",
                        "triples/two-leaves/(many-seats/snapshot-forEach.*|few-seats/insert-11[+]get-10[+]snapshot-get-10)",
                        "triples/merge-right/many-seats/insert-21[+]update-40[+]get-20",
                        "closing/both-full/many-seats/" + RECYCLING + "[+]shared-scan[+].*",
                        "live/one-leaf/many-seats/(merge-10|pollFirstEntry)[+]\\1",
                        "live/two-leaves/many-seats/pollFirstEntry[+]iterator",
                        "live/two-leaves/many-seats/put-25,remove-30[+]higherEntry-20",
                        "live/both-full/many-seats/remove-50[+]tailMap-30-iterator",
                        "holes/both-full-only/many-seats/shared-close," + RECYCLING + "[+]rejoin-shared-scan",
                        "compacting/two-leaves-dirty/many-seats/compact[+]replace-10",
                        "transactions/.*/serializable-peek-.*-30",
                        "transactions/.*/snapshot-transfer[+]snapshot-(audit|transfer)",
                        "transactions/.*/serializable-copy-10-to-40[+]serializable-copy-40-to-10")
                .forEach(scenario -> all.add(new Choice(scenario, 1)));
        named("rivals/.*").forEach(scenario -> all.add(new Choice(keepingAll(scenario), 0)));
        return all;
    }

    /** The write that sets off a reorganization, against each kind of rival. */
    private static List<Choice> reorganization(PreparedTree tree) {
        List<Choice> choices = new ArrayList<>();
        String write = "pairs/" + tree.id() + "/many-seats/insert-" + (tree.key + 1);
        for (Scenario scenario : named(
                write + "[+](replace-.*|update-.*|get-.*|snapshot-scan)",
                "sequences/" + tree.id() + "-scanned/.*[+]get-.*")) {
            choices.add(new Choice(scenario, Set.of(tree.event), false, 1));
            // Without reclamation the tree takes a subset of the same steps, so those can wait for the deep profile.
            if (tree != PreparedTree.REUSE) {
                choices.add(new Choice(keepingAll(scenario), Set.of(tree.event), false, 0));
            }
        }
        if (tree == PreparedTree.INNER_ROOT_SPLIT || tree == PreparedTree.PROMOTION) {
            // The repair leaves the parent unsafe, and the rival fills the new leaf before the first writer gets to it.
            named("reuse/" + tree.id() + "/many-seats/put-.*[+]put-" + tree.key)
                    .forEach(scenario -> choices.add(new Choice(scenario, Set.of(tree.event), false, 1)));
        }
        return choices;
    }

    private static List<Scenario> named(String... patterns) {
        List<Scenario> named = new ArrayList<>();
        for (String pattern : patterns) {
            Predicate<String> matches = Pattern.compile(pattern).asMatchPredicate();
            if (!named.addAll(Scenarios.all().stream()
                    .filter(scenario -> matches.test(scenario.name()))
                    .toList())) {
                throw new IllegalStateException("there is no scenario " + pattern);
            }
        }
        return named;
    }

    private static Scenario keepingAll(Scenario it) {
        return new Scenario(
                it.name() + "/kept",
                Setup.plain(ALL_VERSIONS, it.setup().seats()),
                it.preparation(),
                it.threads(),
                it.deviations());
    }

    /** Makes the first calls of one thread {@link Uninterrupted}, in groups of the given sizes. */
    private static Scenario fused(Scenario it, int thread, int... sizes) {
        List<Call> calls = new ArrayList<>(it.threads().get(thread));
        for (int i = 0; i < sizes.length; i++) {
            List<Call> group = List.copyOf(calls.subList(i, i + sizes[i]));
            calls.subList(i, i + sizes[i]).clear();
            calls.add(i, new Uninterrupted(group));
        }
        List<List<Call>> threads = new ArrayList<>(it.threads());
        threads.set(thread, calls);
        return new Scenario(it.name(), it.setup(), it.preparation(), threads, it.deviations());
    }

    /** Two or three threads with up to three calls each, near the unsafe leaf of a prepared tree. */
    static Choice random(long seed) {
        Random random = new Random(new Random(seed).nextLong());
        PreparedTree tree = List.of(PreparedTree.values()).get(random.nextInt(PreparedTree.values().length));
        Retention retention = random.nextInt(4) == 0 ? ALL_VERSIONS : OPEN_SNAPSHOTS;
        List<List<Call>> threads = new ArrayList<>();
        int count = random.nextInt(2, 4);
        for (int thread = count; thread > 0; thread--) {
            List<Call> calls = new ArrayList<>();
            for (int call = random.nextInt(1, 4); call > 0; call--) {
                calls.add(randomCall(tree, 3 * thread + call, count, random));
            }
            threads.add(calls);
        }
        int seats = 1 << random.nextInt(3);
        return new Choice(
                new Scenario(Choice.RANDOM + seed, Setup.plain(retention, seats), tree.calls(), threads, 1), 1);
    }

    /**
     * With three threads, a get can see overlapping writes in another order than a snapshot does. There only the judge
     * looks at snapshots, so they are of the kinds that return nothing to Lincheck.
     */
    private static Call randomCall(PreparedTree tree, int value, int threads, Random random) {
        int key = (random.nextBoolean() ? tree.key : tree.siblingKey) + random.nextInt(3) / 2;
        return switch (random.nextInt(13)) {
            case 0, 1 -> put(key, value);
            case 2 -> insert(key, value);
            case 3 -> update(key, value);
            case 4 -> replace(key, key, value);
            case 5, 6 -> delete(key);
            case 7 -> new Get(key);
            case 8 -> threads == 2 ? new SnapshotGet(key) : new Call.SnapshotVersion();
            case 9 -> threads == 2 ? new Scan(Source.LATEST, Walk.ITERATOR) : new ScanAt(2);
            case 10 -> threads == 2 ? new Scan(Source.FRESH, Walk.ITERATOR) : new ScanAt(1);
            case 11 -> new ScanAt(0);
            default -> new Call.SnapshotVersion();
        };
    }
}
