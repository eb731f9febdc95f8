package org.cmvbt.model.internal.workload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.RejectionInversionZipfSampler;
import org.cmvbt.model.internal.history.Operation.Write.Kind;

/**
 * Makes workloads from a seed. A write's value is its 1-based position, so that no two writes store the same value.
 * However the writers interleave, a workload always leaves the same final state.
 */
public final class Generator {
    /**
     * What to generate.
     *
     * @param operations the number of writes, the first inserts included
     * @param updatePercent the share of updates in the mix; inserts and deletes halve the rest
     * @param skew the Zipf exponent by which updates choose a key and inserts a key range, where 0 is uniform
     */
    public record Recipe(int operations, int updatePercent, double skew, long seed) {
        public static final int DEFAULT_UPDATE_PERCENT = 60;

        public Recipe {
            if (operations < 1 || updatePercent < 0 || updatePercent > 100 || !(skew >= 0)) {
                throw new IllegalArgumentException(
                        operations + " operations, " + updatePercent + "% updates, skew " + skew);
            }
        }

        public Recipe(int operations, long seed) {
            this(operations, DEFAULT_UPDATE_PERCENT, 0, seed);
        }
    }

    private static final int PAPER_INSERTS = 10_000;
    private static final int HOT_KEYS = 4;
    private static final int CONTENDED_ONE_IN = 4;
    private static final int WAVE_SIZES = 7;
    private static final List<Kind> KINDS = List.of(Kind.values());

    private final Recipe recipe;
    private final int population;
    private final UniformRandomProvider random;
    private final DiscreteSampler zipf;
    private final List<Request<Long, Long>> requests;
    private final List<Integer> phaseEnds = new ArrayList<>();
    private final List<Long> live = new ArrayList<>();
    private List<Long> hotKeys = List.of();
    private int keysMade;

    private Generator(Recipe recipe, int mostInserts) {
        this.recipe = recipe;
        this.population = Math.max(1, Math.min(PAPER_INSERTS, mostInserts));
        this.random = new SplittableRandom(recipe.seed())::nextLong;
        this.zipf = RejectionInversionZipfSampler.of(random, population, recipe.skew());
        this.requests = new ArrayList<>(recipe.operations());
    }

    /**
     * Returns the workload of the paper's experiments: 10,000 inserts, or half the operations if that is fewer, and then
     * a mix that keeps the number of keys steady. No write is rejected.
     */
    public static Workload<Long, Long> paper(Recipe recipe) {
        Generator generator = new Generator(recipe, recipe.operations() / 2);
        generator.grow(generator.population);
        generator.mixUntil(recipe.operations());
        return generator.workload();
    }

    /**
     * Returns a workload that is as the paper's for its first half, and then empties and refills the map in waves, which
     * forces merges and root changes. After the first inserts every fourth write is of any kind, by any writer, to one
     * of a few hot keys.
     */
    public static Workload<Long, Long> stress(Recipe recipe) {
        Generator generator = new Generator(recipe, recipe.operations() / 5);
        generator.grow(generator.population);
        generator.hotKeys = Stream.generate(generator::newKey)
                .limit(Math.min(HOT_KEYS, recipe.operations() / 5))
                .toList();
        generator.mixUntil(recipe.operations() / 2);
        generator.waves();
        generator.mixUntil(recipe.operations());
        generator.settleHotKeys();
        return generator.workload();
    }

    private void mixUntil(int end) {
        while (requests.size() < end && remaining() > 0) {
            if (!live.isEmpty() && random.nextInt(100) < recipe.updatePercent()) {
                add(Kind.UPDATE, live.get((zipf.sample() - 1) % live.size()));
            } else if (live.size() <= population) {
                insert(newKey());
            } else {
                int doomed = random.nextInt(live.size());
                add(Kind.DELETE, live.set(doomed, live.get(live.size() - 1)));
                live.remove(live.size() - 1);
            }
        }
        endPhase();
    }

    /** Small waves change the root most often for their length. The last one restores the full size if it can. */
    private void waves() {
        while (remaining() > 2 * live.size()) {
            empty();
            grow(remaining() > 4 * population ? Math.max(1, population >> random.nextInt(WAVE_SIZES)) : population);
        }
    }

    /** Deletes in key order bring all writers to the same leaves; deletes at random thin out all leaves at once. */
    private void empty() {
        switch (random.nextInt(3)) {
            case 0 -> live.sort(Comparator.naturalOrder());
            case 1 -> live.sort(Comparator.reverseOrder());
            default -> ListSampler.shuffle(random, live);
        }
        while (!live.isEmpty() && remaining() > 0) {
            add(Kind.DELETE, live.remove(live.size() - 1));
        }
        endPhase();
    }

    private void grow(int size) {
        while (live.size() < size && remaining() > 0) {
            insert(newKey());
        }
        endPhase();
    }

    /** Overwrites whatever the races left. */
    private void settleHotKeys() {
        hotKeys.forEach(key -> requests.add(Request.of(Kind.PUT, key, position())));
        endPhase();
    }

    private void insert(Long key) {
        live.add(key);
        add(Kind.INSERT, key);
    }

    private void add(Kind kind, Long key) {
        requests.add(Request.of(kind, key, position()));
        if (!hotKeys.isEmpty() && remaining() > 0 && position() % CONTENDED_ONE_IN == 0) {
            Kind any = KINDS.get(random.nextInt(KINDS.size()));
            Long hotKey = hotKeys.get(random.nextInt(hotKeys.size()));
            requests.add(new Request<>(any, hotKey, any == Kind.DELETE ? null : position(), true));
        }
    }

    /** The high half picks a key range. The low half is a permutation of a counter, so no key comes twice. */
    private Long newKey() {
        return (long) (zipf.sample() - 1) << Integer.SIZE | Integer.toUnsignedLong(scatter(++keysMade));
    }

    /** Fibonacci hashing, which is a permutation of all ints. */
    public static int scatter(int number) {
        int product = number * 0x9E3779B9;
        return product ^ (product >>> 16);
    }

    private long position() {
        return requests.size() + 1L;
    }

    private int remaining() {
        return recipe.operations() - hotKeys.size() - requests.size();
    }

    private void endPhase() {
        if (phaseEnds.isEmpty() || phaseEnds.get(phaseEnds.size() - 1) < requests.size()) {
            phaseEnds.add(requests.size());
        }
    }

    private Workload<Long, Long> workload() {
        return new Workload<>(KeyType.SIGNED, requests, List.copyOf(phaseEnds));
    }
}
