package org.cmvbt.kit.internal.sequential;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.kit.internal.sequential.StoreStep.Chore;
import org.cmvbt.kit.internal.sequential.StoreStep.Kill;
import org.cmvbt.kit.internal.sequential.StoreStep.Scan;
import org.cmvbt.model.internal.fuzz.Plan;
import org.cmvbt.model.internal.fuzz.Plan.Phase;
import org.cmvbt.model.internal.fuzz.Plan.Trend;

/** Turns a plan into steps on a store. It tracks which keys are live only to aim at them. */
final class StoreScript {
    /** Bytes that code tends to reserve, to carry over from or to take for negative. */
    private static final List<Integer> EDGES = List.of(0x00, 0x00, 0x01, 0x61, 0x7f, 0x80, 0xfe, 0xff, 0xff);

    /** The bytes that a script may spend on long keys and values, after which all are short. */
    private static final int BULK = 6 << 20;

    private final int keyBits;
    private final boolean crashes;
    private final List<StoreStep> steps = new ArrayList<>();
    private final NavigableSet<Bytes> live = new TreeSet<>();
    private final List<Bytes> written = new ArrayList<>(List.of(Bytes.of()));
    private final List<Integer> views = new ArrayList<>();
    private final List<StoreStep.Iterate> iterators = new ArrayList<>();
    private SplittableRandom random = new SplittableRandom(0);
    private int lastId = StoreStep.DIRECT;
    private int bulk;

    private StoreScript(int keyBits, boolean crashes) {
        this.crashes = crashes;
        this.keyBits = keyBits;
    }

    static List<StoreStep> of(Plan plan, boolean crashes) {
        StoreScript script = new StoreScript(plan.keyBits(), crashes);
        plan.phases().forEach(script::play);
        script.views.forEach(view -> script.steps.add(new Scan(view, ScanRange.ALL, Scan.ALL_ROWS)));
        script.readAll();
        script.steps.add(Chore.CLOSE);
        return script.steps;
    }

    private void play(Phase phase) {
        random = new SplittableRandom(phase.seed());
        List<Bytes> hot = List.of(nearKey(), nearKey(), newKey());
        int percentInTransactions = oneOf(List.of(0, 50, 95));
        int length = (phase.length() + 1) / 2;
        for (int i = 0; i < length; i++) {
            closeAllBut(phase.heldSnapshots() - (chance(10) ? 1 : 0));
            if (chance(phase.percentReads())) {
                read(view(), phase.trend() == Trend.HOT_KEYS ? oneOf(hot) : nearKey());
            } else {
                write(chance(percentInTransactions) ? view() : StoreStep.DIRECT, phase.trend(), hot, i);
            }
            // A few times in a phase of any length, since this may take a store milliseconds.
            if (random.nextInt(length + 10) < 3) {
                steps.add(Chore.MAINTAIN);
            }
            if (crashes && (i == length - 1 || random.nextInt(length + 5) < 2)) {
                crash(phase.trend(), hot, i);
            }
        }
        if (chance(20)) {
            closeAllBut(0);
            steps.add(Chore.REOPEN);
            readAll();
        }
    }

    /** A write that takes far longer than the last is doing more, such as a flush or a compaction, so it is worth a kill. */
    private void ambush(Trend trend, List<Bytes> hot) {
        closeAllBut(0);
        int percent = (int) (Kill.SLOW * Math.pow(200, random.nextDouble()));
        for (int left = 1 << random.nextInt(4, 9); left > 0; left--) {
            write(StoreStep.DIRECT, trend, hot, left);
            steps.add(new Kill(steps.remove(steps.size() - 1), percent));
            steps.add(Chore.RECOVER);
        }
    }

    /** A call is made twice over, and the first shows how long the second, which is to be cut short, may take. */
    private void crash(Trend trend, List<Bytes> hot, int progress) {
        if (chance(30)) {
            ambush(trend, hot);
        } else if (chance(60)) {
            closeAllBut(0);
        }
        int kind = random.nextInt(100);
        int size = 2 + random.nextInt(chance(50) ? 4 : 30);
        // A long value takes several writes to a file, between which a kill tears it.
        int length = Math.max(Bytes.SHORTEST_VALUE, length(oneOf(List.of(6, 14, 18))));
        for (int times = 0; times < 2; times++) {
            if (kind < 35) {
                steps.add(new StoreStep.Write(StoreStep.DIRECT, nearKey(), Bytes.value(++lastId, length)));
            } else if (kind < 85) {
                int view = ++lastId;
                steps.add(new StoreStep.Open(view, false));
                for (int writes = 0; writes < size; writes++) {
                    write(view, trend, hot, progress);
                }
                if (times == 0 || kind < 75) {
                    steps.add(new StoreStep.Commit(view));
                }
            } else {
                write(StoreStep.DIRECT, trend, hot, progress);
                steps.add(Chore.MAINTAIN);
            }
        }
        steps.add(new Kill(steps.remove(steps.size() - 1), chance(20) ? Kill.AFTERWARDS : random.nextInt(110)));
        if (chance(15)) {
            steps.add(new Kill(Chore.RECOVER, random.nextInt(50, 100)));
        }
        steps.add(Chore.RECOVER);
        views.clear();
        iterators.clear();
    }

    private void write(int view, Trend trend, List<Bytes> hot, int progress) {
        int count = trend == Trend.GROW_UPWARDS ? progress : ~progress;
        Bytes key = chance(10)
                ? nearKey()
                : switch (trend) {
                    case GROW -> newKey();
                    case GROW_UPWARDS, GROW_DOWNWARDS ->
                        hot.get(0).prefix(20).plus(count >> 8, 1).plus(count, 1);
                    case CHURN -> chance(50) ? nearKey() : newKey();
                    case HOT_KEYS -> oneOf(hot);
                    case SHRINK -> requireNonNullElse(live.ceiling(knownKey()), knownKey());
                    case SHRINK_FROM_BELOW -> live.isEmpty() ? newKey() : live.first();
                    case SHRINK_FROM_ABOVE -> live.isEmpty() ? newKey() : live.last();
                };
        boolean deletes = switch (trend) {
            case GROW, GROW_UPWARDS, GROW_DOWNWARDS -> chance(3);
            case CHURN, HOT_KEYS -> chance(30);
            case SHRINK, SHRINK_FROM_BELOW, SHRINK_FROM_ABOVE -> live.contains(key) && chance(95);
        };
        steps.add(new StoreStep.Write(view, key, deletes ? null : value()));
        written.add(key);
        if (deletes) {
            live.remove(key);
        } else {
            live.add(key);
        }
    }

    private void read(int view, Bytes key) {
        if (!iterators.isEmpty() && chance(25)) {
            steps.add(new StoreStep.Advance(oneOf(iterators).id(), 1 + random.nextInt(chance(80) ? 3 : 100)));
        } else if (chance(50)) {
            steps.add(new StoreStep.Get(view, key));
        } else if (chance(75) || iterators.size() > 5) {
            steps.add(new Scan(view, range(key), chance(80) ? Scan.ALL_ROWS : 1 + random.nextInt(3)));
        } else {
            iterators.add(new StoreStep.Iterate(++lastId, view, range(key)));
            steps.add(iterators.get(iterators.size() - 1));
        }
    }

    private void readAll() {
        closeAllBut(0);
        steps.add(new Scan(view(), ScanRange.ALL, Scan.ALL_ROWS));
        closeAllBut(0);
    }

    /** Returns an open view, mostly the youngest, and sometimes a new one. */
    private int view() {
        if (views.isEmpty() || chance(15)) {
            views.add(++lastId);
            steps.add(new StoreStep.Open(lastId, false));
        }
        return chance(40) ? views.get(views.size() - 1) : oneOf(views);
    }

    private void closeAllBut(int kept) {
        while (views.size() > Math.max(0, kept)) {
            // Mostly the youngest goes, so that some views grow very old.
            int view = views.remove(chance(70) ? views.size() - 1 : random.nextInt(views.size()));
            iterators.stream().filter(it -> it.view() == view).forEach(it -> steps.add(new StoreStep.Close(it.id())));
            iterators.removeIf(it -> it.view() == view);
            steps.add(chance(75) ? new StoreStep.Commit(view) : new StoreStep.Close(view));
        }
    }

    /** Wide ranges get rarer as the store grows, so that the cost of a step stays level. */
    private ScanRange range(Bytes start) {
        if (chance(40) && random.nextInt(written.size()) < 100) {
            return ScanRange.between(chance(30) ? null : start, chance(30) ? null : nearKey(), chance(30));
        }
        Bytes end = start;
        for (int rows = random.nextInt(12); rows > 0; rows--) {
            end = requireNonNullElse(live.higher(end), end);
        }
        return ScanRange.between(start, end.equals(start) || chance(30) ? end.plus(oneOf(EDGES), 1) : end, chance(30));
    }

    /** Few key bits make short keys of a few bytes, which collide. More make keys that branch off older ones. */
    private Bytes newKey() {
        Bytes key = keyBits > 6 && chance(50) ? knownKey() : Bytes.of();
        key = key.prefix(chance(50) && key.length() < 40 ? key.length() : random.nextInt(key.length() + 1));
        if (keyBits > 3 && chance(3)) {
            key = key.plus(oneOf(EDGES), length(chance(90) ? 10 : 16));
        }
        for (int more = 1 + random.nextInt(Math.min(keyBits / 3, 8)); more > 0; more--) {
            key = key.plus(keyBits < 12 || chance(50) ? oneOf(EDGES) : random.nextInt(256), 1);
        }
        return key;
    }

    /** A key that was written, lately or ever, and may be deleted by now. */
    private Bytes knownKey() {
        int age = random.nextInt(chance(50) ? written.size() : Math.min(written.size(), 8));
        return written.get(written.size() - 1 - age);
    }

    private Bytes nearKey() {
        Bytes key = knownKey();
        if (chance(70)) {
            return key;
        }
        Bytes shorter = key.prefix(chance(10) ? 0 : Math.max(0, key.length() - 1));
        return chance(35) ? shorter : (chance(50) ? key : shorter).plus(oneOf(EDGES), 1);
    }

    /** Mostly new, so that a stale read shows. The rest are those that a store might take for a tombstone. */
    private Bytes value() {
        if (chance(10)) {
            return Bytes.of().plus(oneOf(EDGES), chance(80) ? random.nextInt(2) : length(5));
        }
        return Bytes.value(++lastId, Math.max(Bytes.SHORTEST_VALUE, length(chance(90) ? 6 : chance(85) ? 14 : 21)));
    }

    /** Returns a length of up to about 2 to the {@code bits}, which is often next to a power of two. */
    private int length(int bits) {
        int power = 1 << random.nextInt(bits / 2, bits + 1);
        int length = chance(50) ? power + random.nextInt(-1, 2) : random.nextInt(power);
        if (length > 64 && bulk > BULK) {
            return length % 64;
        }
        bulk += length;
        return length;
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
