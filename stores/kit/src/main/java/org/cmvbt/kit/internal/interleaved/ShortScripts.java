package org.cmvbt.kit.internal.interleaved;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmvbt.kit.internal.sequential.StoreStep;
import org.cmvbt.model.internal.fuzz.FuzzTrial;

/** Every interleaving of two short transactions, on a key that is present and its absent neighbours. */
public final class ShortScripts {
    /**
     * The transactions. {@code a} and {@code b} look a key up, {@code s} scans, {@code A} and {@code B} put, {@code C} puts a key
     * that sorts before both, and {@code D} deletes {@code a}. A full stop commits, and an exclamation mark rolls back.
     */
    private static final List<String> TRANSACTIONS = List.of(
            "A. B. D. aA. aB. aD. bA. bB. bD. sA. sB. sD. A! B! D! aa. ab. ss. AB. AC. BA. AA. Ab. Ba.".split(" "));

    /** A new store may cost a process or a table, so each takes many scripts. */
    private static final int SCRIPTS_A_STORE = 50;

    /** Two transactions, and for each step whether it is the first one's or the second one's. */
    private record Interleaving(String first, String second, String order) {}

    private static final List<Interleaving> ALL = all();

    private ShortScripts() {}

    public static int count() {
        return ALL.size();
    }

    /** Returns them all, in an order that the seed decides, so that a campaign too short for all still meets every kind. */
    public static Iterator<FuzzTrial<StoreStep>> trials(InterleavingTarget target, long seed) {
        List<Interleaving> shuffled = new ArrayList<>(ALL);
        Collections.shuffle(shuffled, new Random(seed));
        return IntStream.iterate(
                        0,
                        from -> from < shuffled.size()
                                && !target.oneThread().subject().lacksTransactions(),
                        from -> from + SCRIPTS_A_STORE)
                .mapToObj(from -> shuffled.subList(from, Math.min(shuffled.size(), from + SCRIPTS_A_STORE)))
                .map(some -> new FuzzTrial<>(target, steps(some), null))
                .iterator();
    }

    private static List<Interleaving> all() {
        List<Interleaving> all = new ArrayList<>();
        for (int i = 0; i < TRANSACTIONS.size(); i++) {
            for (String second : TRANSACTIONS.subList(i, TRANSACTIONS.size())) {
                String first = TRANSACTIONS.get(i);
                // Stores differ on two deletes of one key.
                if ((first + second).matches(".*[ABD].*") && !(first.contains("D") && second.contains("D"))) {
                    orders(first.length(), second.length())
                            .filter(order -> !first.equals(second) || order.startsWith("1"))
                            .forEach(order -> all.add(new Interleaving(first, second, order)));
                }
            }
        }
        return all;
    }

    private static Stream<String> orders(int ones, int twos) {
        if (ones == 0 || twos == 0) {
            return Stream.of("1".repeat(ones) + "2".repeat(twos));
        }
        return Stream.concat(
                orders(ones - 1, twos).map(rest -> "1" + rest),
                orders(ones, twos - 1).map(rest -> "2" + rest));
    }

    private static List<StoreStep> steps(List<Interleaving> interleavings) {
        List<StoreStep> steps = new ArrayList<>();
        for (int i = 0; i < interleavings.size(); i++) {
            steps.addAll(steps(interleavings.get(i), new ScriptWriter(i + 1)));
            steps.add(StoreStep.Chore.SETTLE);
        }
        return steps;
    }

    private static List<StoreStep> steps(Interleaving interleaving, ScriptWriter script) {
        int values = 1;
        script.write(0, 'a', values);
        int[] taken = new int[3];
        for (int i = 0; i < interleaving.order().length(); i++) {
            int who = interleaving.order().charAt(i) - '0';
            char step = (who == 1 ? interleaving.first() : interleaving.second()).charAt(taken[who]++);
            switch (step) {
                case 'a', 'b' -> script.get(who, step);
                case 's' -> script.scan(who);
                case 'A', 'B' -> script.write(who, Character.toLowerCase(step), ++values);
                case 'C' -> script.write(who, '0', ++values);
                case 'D' -> script.write(who, 'a', null);
                default -> script.end(who, step == '.');
            }
        }
        return script.steps;
    }
}
