package org.cmvbt.jepsen.internal.order;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cmvbt.jepsen.internal.call.Allowance;
import org.cmvbt.jepsen.internal.call.SearchResult;
import org.jspecify.annotations.Nullable;

/**
 * Mends an order one broken rule at a time, until it keeps them all or none can.
 *
 * <p>Options that would close a cycle are pruned. If one is left it follows, and of several the search guesses the first.
 * If none is left it has a conflict, from which it learns as a SAT solver does: it traces the conflict back to a few earlier
 * edges, remembers as a <i>clause</i> that one of them must be turned round, and jumps back to where that clause first tells.
 *
 * <p>Where few edges are fixed, a wrong guess can lead far astray before it meets a conflict. So the search may be given
 * <i>wishes</i>: edges that are likely, which it assumes before any guess, and gives up once they lead to a conflict.
 *
 * <p>A <i>literal</i> is the number of an edge, and {@code literal ^ 1} that of its reverse.
 */
public final class OrderSearch {
    /** A rule may have thousands of options, and to learn that all but one are ruled out costs more than a guess. */
    private static final int MOST_OPTIONS_PRUNED = 8;

    /** Upper estimates. */
    private static final int BYTES_A_PAIR = 250;

    private static final int BYTES_A_CLAUSE = 64;

    /** Two points, whose order the search has assumed at some time. */
    private static final class Pair {
        final int low;
        final int high;

        /** For each of its two literals, the clauses that have it as one of their first two. */
        final List<List<int[]>> watchers = List.of(new ArrayList<>(0), new ArrayList<>(0));

        /** The literal that is assumed now, or -1. */
        int assumed = -1;

        int guessesBefore;

        /** Whether it follows from the rules alone, with no guess and no wish. */
        boolean isCertain;

        /** The clause from which it followed. That of a guess or a wish is empty. */
        int[] cause = {};

        Pair(int low, int high) {
            this.low = low;
            this.high = high;
        }
    }

    private final PointOrder order;
    private final List<Pair> pairs = new ArrayList<>();
    private final Long2IntMap numbersOfPairs = new Long2IntOpenHashMap();

    /** The literals that are assumed, oldest first. Those that have been propagated are the order's loose edges. */
    private final IntArrayList trail = new IntArrayList();

    /** The places of the guesses on the trail. */
    private final IntArrayList guesses = new IntArrayList();

    private final IntSet wishes = new IntLinkedOpenHashSet();
    private long bytes;

    private OrderSearch(PointOrder order) {
        this.order = order;
    }

    /**
     * Searches, from an order that has been sorted. If the result is {@code FITS}, the order keeps every rule.
     *
     * @param failsNearby is asked now and then as wishes are given up, and may know by other means that no order fits
     */
    public static SearchResult run(
            PointOrder order,
            Rules<?> rules,
            List<? extends Before<?>> wishes,
            BooleanSupplier failsNearby,
            Allowance allowance) {
        OrderSearch search = new OrderSearch(order);
        wishes.forEach(wish -> search.wishes.add(search.literal(wish)));
        search.assumeWishes();
        int setbacks = 0;
        for (var broken = rules.broken(1); !broken.isEmpty(); broken = rules.broken(1)) {
            if (allowance.isLate()) {
                return SearchResult.OUT_OF_TIME;
            }
            if (search.bytes > allowance.bytes()) {
                return SearchResult.OUT_OF_MEMORY;
            }
            for (int[] conflict = search.mend(broken.get(0)); conflict != null; conflict = search.propagate()) {
                if (!search.learnFrom(conflict)
                        && (!search.giveUpWishes(conflict)
                                || (Integer.bitCount(++setbacks) == 1 && failsNearby.getAsBoolean()))) {
                    return SearchResult.IMPOSSIBLE;
                }
            }
        }
        return SearchResult.FITS;
    }

    /** Assumes one option of a rule. Returns a conflict, which is a clause with no literal that can be true, or null. */
    private int @Nullable [] mend(Alternatives<?> rule) {
        List<? extends Before<?>> options = rule.options();
        IntSet clause = new IntLinkedOpenHashSet();
        int chosen = -1;
        for (Before<?> option : options) {
            IntList path = order.pathAgainst(option.first(), option.second());
            if (path != null) {
                addReverses(path, clause);
            } else if (chosen >= 0 || options.size() > MOST_OPTIONS_PRUNED) {
                guesses.add(trail.size());
                assume(chosen >= 0 ? chosen : literal(option), new int[0]);
                return propagate();
            } else {
                chosen = literal(option);
            }
        }
        if (chosen < 0) {
            return clause.toIntArray();
        }
        clause.add(chosen);
        assume(chosen, clause.toIntArray());
        return propagate();
    }

    /** Adds the edges of the newest literals, and assumes what follows from the clauses. Returns a conflict, or null. */
    private int @Nullable [] propagate() {
        while (propagated() < trail.size()) {
            int literal = trail.getInt(propagated());
            IntList path = order.pathAgainst(first(literal), first(literal ^ 1));
            if (path != null) {
                IntSet clause = new IntLinkedOpenHashSet(new int[] {literal ^ 1});
                addReverses(path, clause);
                return clause.toIntArray();
            }
            order.add(first(literal), first(literal ^ 1));
            int[] conflict = visitWatchers(literal ^ 1);
            if (conflict != null) {
                return conflict;
            }
        }
        return null;
    }

    /** A clause tells nothing while two of its literals may be true, so it is looked at only when one of two turns false. */
    private int @Nullable [] visitWatchers(int refuted) {
        List<int[]> watchers = watchers(refuted);
        for (int i = watchers.size() - 1; i >= 0; i--) {
            int[] clause = watchers.get(i);
            IntArrays.swap(clause, 1, clause[0] == refuted ? 0 : 1);
            int spare = 2;
            while (spare < clause.length && isFalse(clause[spare])) {
                spare++;
            }
            if (spare < clause.length) {
                IntArrays.swap(clause, 1, spare);
                watchers(clause[1]).add(clause);
                Collections.swap(watchers, i, watchers.size() - 1);
                watchers.remove(watchers.size() - 1);
            } else if (isFalse(clause[0])) {
                return clause;
            } else if (pair(clause[0]).assumed < 0) {
                assume(clause[0], clause);
            }
        }
        return null;
    }

    /**
     * Replaces the literals of a conflict by their causes, newest first, until just one is left from the last guess that it
     * rests on. Returns false if it rests on no guess.
     */
    private boolean learnFrom(int[] conflict) {
        int last =
                IntStream.of(conflict).map(it -> pair(it).guessesBefore).max().orElse(0);
        if (last == 0) {
            return false;
        }
        IntSet newest = new IntOpenHashSet();
        IntSet older = new IntLinkedOpenHashSet();
        int place = trail.size();
        int turned = -1;
        int[] clause = conflict;
        do {
            for (int literal : clause) {
                if (literal != (turned ^ 1) && !pair(literal).isCertain) {
                    (pair(literal).guessesBefore == last ? newest : older).add(literal);
                }
            }
            do {
                turned = trail.getInt(--place) ^ 1;
            } while (!newest.remove(turned));
            clause = pair(turned).cause;
        } while (!newest.isEmpty());

        IntArrayList literals = new IntArrayList(older);
        literals.sort((a, b) -> pair(b).guessesBefore - pair(a).guessesBefore);
        keepGuesses(literals.isEmpty() ? 0 : pair(literals.getInt(0)).guessesBefore);
        literals.add(0, turned);
        int[] learned = literals.toIntArray();
        if (learned.length > 1) {
            watchers(learned[0]).add(learned);
            watchers(learned[1]).add(learned);
            bytes += BYTES_A_CLAUSE + (long) Integer.BYTES * learned.length;
        }
        assume(turned, learned);
        return true;
    }

    /** Begins anew without the wishes that a conflict rests on. Returns false if there are none, so that no order fits. */
    private boolean giveUpWishes(int[] conflict) {
        IntSet causes = new IntOpenHashSet(conflict);
        int before = wishes.size();
        for (int place = trail.size() - 1; place >= 0; place--) {
            int literal = trail.getInt(place);
            if (causes.contains(literal ^ 1)) {
                IntStream.of(pair(literal).cause).forEach(causes::add);
                if (pair(literal).cause.length == 0) {
                    wishes.remove(literal);
                }
            }
        }
        shortenTrail(0);
        boolean any = wishes.size() < before;
        assumeWishes();

        return any;
    }

    /** No clause is looked at here. One that the wishes break is met again, as a conflict. */
    private void assumeWishes() {
        guesses.clear();
        wishes.removeIf(wish -> {
            boolean isRuledOut = pair(wish).assumed >= 0 || order.pathAgainst(first(wish), first(wish ^ 1)) != null;
            if (!isRuledOut) {
                assume(wish, new int[0]);
                order.add(first(wish), first(wish ^ 1));
            }
            return isRuledOut;
        });
    }

    private void keepGuesses(int count) {
        shortenTrail(guesses.getInt(count));
        guesses.size(count);
    }

    private void shortenTrail(int length) {
        while (propagated() > length) {
            order.removeLast();
        }
        while (trail.size() > length) {
            pair(trail.popInt()).assumed = -1;
        }
    }

    private void assume(int literal, int[] cause) {
        Pair pair = pair(literal);
        pair.assumed = literal;
        pair.guessesBefore = guesses.size();
        pair.cause = cause;
        pair.isCertain = guesses.isEmpty()
                && cause.length > 0
                && IntStream.of(cause).allMatch(it -> it == literal || pair(it).isCertain);
        trail.add(literal);
    }

    /** A path is broken by turning one of its loose edges round. */
    private void addReverses(IntList path, IntSet clause) {
        path.forEach(edge -> {
            if (edge >= order.fixedEdges()) {
                clause.add(trail.getInt(edge - order.fixedEdges()) ^ 1);
            }
        });
    }

    private int propagated() {
        return order.edges() - order.fixedEdges();
    }

    private int literal(Before<?> edge) {
        int low = Math.min(edge.first(), edge.second());
        int high = Math.max(edge.first(), edge.second());
        int number = numbersOfPairs.computeIfAbsent((long) low << Integer.SIZE | high, (long unused) -> {
            pairs.add(new Pair(low, high));
            bytes += BYTES_A_PAIR;
            return pairs.size() - 1;
        });
        return 2 * number + (edge.first() == low ? 0 : 1);
    }

    private Pair pair(int literal) {
        return pairs.get(literal / 2);
    }

    private int first(int literal) {
        return literal % 2 == 0 ? pair(literal).low : pair(literal).high;
    }

    private boolean isFalse(int literal) {
        return pair(literal).assumed == (literal ^ 1);
    }

    private List<int[]> watchers(int literal) {
        return pair(literal).watchers.get(literal % 2);
    }
}
