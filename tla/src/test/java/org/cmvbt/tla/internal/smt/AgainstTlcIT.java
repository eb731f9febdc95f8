package org.cmvbt.tla.internal.smt;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmvbt.tla.internal.check.Manifest;
import org.cmvbt.tla.internal.check.Proof;
import org.cmvbt.tla.internal.prove.Solver;
import org.cmvbt.tla.internal.tlc.Specs;
import org.cmvbt.tla.internal.tlc.Tlc;
import org.cmvbt.tla.internal.tlc.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the translator to TLC. TLC walks through a small instance of a spec, and prints pairs of states with the value of
 * each formula of the proof. The solver, told the same states, must find the same values. Now and then the walk sets one
 * variable to an earlier or a random value, so that invariants come out false too.
 */
class AgainstTlcIT {
    private static final String WALK = """
            ---- MODULE Walk ----
            EXTENDS %s, TLC
            VARIABLE earlier
            State == [%s]
            Start == %s /\\ Init /\\ earlier = State
            Walk == /\\ Next \\/ (RandomElement(1..6) = 1 /\\ (%s))
                    /\\ earlier' = IF RandomElement(1..4) = 1 THEN State ELSE earlier
                    /\\ PrintT(ToString([before |-> State, after |-> State', values |-> <<%s>>]))
            ====
            """;

    /**
     * @param start narrows the first states down to what TLC can list
     * @param ranges for some variables, the set to take a random value from
     */
    record Instance(String proof, String constants, String start, Map<String, String> ranges, int walks, int depth) {
        String jolted(String variable) {
            return ranges.containsKey(variable) ? "RandomElement(" + ranges.get(variable) + ")" : "earlier." + variable;
        }

        @Override
        public String toString() {
            return proof;
        }
    }

    static Stream<Instance> instances() {
        String horizon = "Threads = {\"a\", \"b\"} Versions = {0, 1, 2} NoLimit = 9 OpenOnly = ";
        return Stream.of(
                new Instance(
                        "latch",
                        "Writers = {\"a\", \"b\"} Capacity = 4"
                                + " Kinds = {\"insert\", \"update\", \"delete\", \"keySplit\", \"mergeKeySplit\"}",
                        "status = Empty",
                        Map.of(),
                        40,
                        25),
                new Instance(
                        "watermark",
                        "Threads = {\"a\", \"b\", \"r\", \"f\"} Writers = {\"a\", \"b\"} Readers = {\"r\", \"f\"}"
                                + " NoMark = 99 LastVersion = {\"unused\"}",
                        "TRUE",
                        Map.of(),
                        20,
                        80),
                new Instance(
                        "repair",
                        "Writers = {\"a\", \"b\"} Nodes = {\"p\", \"x\", \"y\", \"z\"}",
                        "born = Nodes \\ {\"z\"} /\\ parent = [n \\in Nodes |-> \"p\"] /\\ safe = {\"p\", \"y\"}",
                        Map.of(
                                "alive",
                                "SUBSET Nodes",
                                "born",
                                "SUBSET Nodes",
                                "stamp",
                                "[Nodes -> 0..1]",
                                "pc",
                                "[Writers -> {\"read\", \"copy\", \"merge\"}]"),
                        25,
                        12),
                new Instance("reclamation", horizon + "OPEN_ONLY", "TRUE", Map.of(), 12, 50));
    }

    @ParameterizedTest
    @MethodSource("instances")
    void bothGiveEachFormulaOfAProofTheSameValue(Instance instance) {
        Proof proof = Manifest.load().proof(instance.proof()).orElseThrow();
        Map<String, String> modules = Specs.modulesOf(proof.module());
        Comparison comparison = new Comparison(modules, proof, 2);
        // A constant that switches actions on and off needs a walk for each of its values.
        Stream.of("TRUE", "FALSE")
                .map(value -> instance.constants().replace("OPEN_ONLY", value))
                .distinct()
                .forEach(constants -> comparison.compare(comparison.walk(instance, constants), comparison.formulas));

        assertThat(comparison.differences).isEmpty();
        assertThat(comparison.seen(true)).containsAll(comparison.formulas.keySet());
        assertThat(comparison.seen(false)).containsAll(comparison.actions);
        assertThat(comparison.seen(false)).hasSizeGreaterThan(comparison.formulas.size() * 2 / 3);
    }

    @Test
    void bothAgreeOnEachOperatorAndAWrongTranslationIsNoticed() throws IOException {
        String sampler = Files.readString(Path.of("src/test/resources/Sampler.tla"));
        Proof proof = new Proof("sampler", "Sampler", Map.of(), null);
        Comparison comparison = new Comparison(Map.of("Sampler", sampler), proof, 5);
        String constants = "Things = {\"a\", \"b\", \"c\"} Few = {\"a\"} Top = 2";
        List<Value> pairs = comparison.walk(new Instance("sampler", constants, "TRUE", Map.of(), 20, 40), constants);

        comparison.compare(pairs, comparison.formulas);
        assertThat(comparison.differences).isEmpty();
        assertThat(comparison.seen(true)).containsAll(comparison.formulas.keySet());
        assertThat(comparison.formulas.keySet())
                .filteredOn(name -> !comparison.seen(false).contains(name))
                .containsExactlyInAnyOrder("Assumed", "Assumed'");

        Formula right = comparison.formulas.get("Arithmetic");
        Formula wrong = new Formula(right.name(), right.commands(), right.smt().replace(">=", ">"));
        comparison.compare(pairs, Map.of("Arithmetic", wrong));
        assertThat(comparison.differences).isNotEmpty().allMatch(difference -> difference.startsWith("Arithmetic "));
    }

    private static final class Comparison {
        /** By how TLC is asked for them. */
        final Map<String, Formula> formulas = new LinkedHashMap<>();

        final List<String> actions = new ArrayList<>();
        final List<String> differences = new ArrayList<>();

        private final Map<Boolean, Set<String>> seen = Map.of(true, new TreeSet<>(), false, new TreeSet<>());
        private final Map<String, String> modules;
        private final Proof proof;

        /** Each formula is compared on so many pairs where it is true, and on as many where it is false. */
        private final int wanted;

        private final Theory theory;
        private final Map<String, Term> declared;

        Comparison(Map<String, String> modules, Proof proof, int wanted) {
            this.wanted = wanted;
            this.modules = modules;
            this.proof = proof;
            theory = new Theory(modules, proof.module(), proof.replace());
            declared = theory.translator.declared;
            formulas.put("Init", theory.formula("Init"));
            Stream.of(List.of("Assumed"), theory.conjunctsOf("Invariant"), theory.conjunctsOf("Goals"))
                    .flatMap(List::stream)
                    .forEach(name -> {
                        if (theory.isAboutSteps(name)) {
                            formulas.put(stepOf(name), theory.formula(name));
                        } else {
                            formulas.put(name, theory.formula(name));
                            formulas.put(name + "'", theory.primed(name));
                        }
                    });
            for (Theory.Action action : theory.actions()) {
                String name = action.formula().name();
                actions.add(
                        action.ranges().isEmpty()
                                ? name
                                : "(\\E t \\in %s : %s(t))"
                                        .formatted(action.ranges().get(0), name));
                formulas.put(actions.get(actions.size() - 1), action.formula());
            }
        }

        /** The text behind the [] of a property that is written on one line. */
        private String stepOf(String property) {
            Matcher found =
                    Pattern.compile("(?m)^" + property + " == \\[](.*)").matcher(String.join("\n", modules.values()));
            assertThat(found.find()).isTrue();
            return found.group(1);
        }

        Set<String> seen(boolean value) {
            return seen.get(value);
        }

        List<Value> walk(Instance instance, String constants) {
            List<String> names = declared.keySet().stream()
                    .filter(name -> !name.endsWith("'"))
                    .sorted()
                    .toList();
            List<String> variables = names.stream()
                    .filter(name -> declared.containsKey(name + "'"))
                    .toList();
            String jolts = variables.stream()
                    .map(chosen -> variables.stream()
                            .map(name -> name + "' = " + (name.equals(chosen) ? instance.jolted(name) : name))
                            .collect(joining(" /\\ ", "(", ")")))
                    .collect(joining(" \\/ "));
            Map<String, String> all = new HashMap<>(modules);
            all.put(
                    "Walk",
                    WALK.formatted(
                            proof.module(),
                            names.stream().map(name -> name + " |-> " + name).collect(joining(", ")),
                            instance.start(),
                            jolts,
                            String.join(", ", formulas.keySet())));
            String config = proof.replace().entrySet().stream()
                    .map(entry -> entry.getKey() + " <- " + entry.getValue())
                    .collect(
                            joining(" ", "INIT Start NEXT Walk CHECK_DEADLOCK FALSE CONSTANTS " + constants + " ", ""));
            List<String> options =
                    List.of("-simulate", "num=" + instance.walks(), "-depth", "" + instance.depth(), "-seed", "1");
            return Tlc.run(new Tlc.Job(all, "Walk", config, Tlc.Length.SHORT, options))
                    .printed();
        }

        void compare(List<Value> walked, Map<String, Formula> translated) {
            List<Value> pairs = new ArrayList<>(walked);
            Collections.shuffle(pairs, new Random(1));
            List<String> names = List.copyOf(formulas.keySet());
            Map<String, Integer> samples = new HashMap<>();
            for (Value pair : pairs) {
                List<Value> values = pair.get("values").elements();
                Map<String, Boolean> expected = new LinkedHashMap<>();
                for (int i = 0; i < names.size(); i++) {
                    if (translated.containsKey(names.get(i))
                            && samples.merge(names.get(i) + values.get(i), 1, Integer::sum) <= wanted) {
                        expected.put(names.get(i), values.get(i).equals(Value.of(true)));
                    }
                }
                if (!expected.isEmpty()) {
                    compare(pair, expected, translated);
                }
            }
        }

        private void compare(Value pair, Map<String, Boolean> expected, Map<String, Formula> translated) {
            StringBuilder script = new StringBuilder(new Pinned(theory).script(pair.get("before"), pair.get("after")));
            script.append("(check-sat)\n");
            // A true action is false for another thread, so there it is enough that the solver can make it true.
            Predicate<String> negate = name -> expected.get(name) && !actions.contains(name);
            for (String name : expected.keySet()) {
                Formula formula = negate.test(name) ? translated.get(name).negated() : translated.get(name);
                script.append("(push 1)" + formula.asserted() + "(check-sat)(pop 1)\n");
            }
            Iterator<String> answers =
                    Solver.run(script.toString(), Duration.ofMinutes(1)).lines().iterator();
            assertThat(answers.next()).as("the states alone").isEqualTo("sat");
            expected.forEach((name, value) -> {
                String answer = answers.next();
                if (!answer.equals(value && !negate.test(name) ? "sat" : "unsat")) {
                    differences.add(
                            name + " is " + value + " for TLC, but not for the solver (" + answer + ") in " + pair);
                }
                seen(value).add(name);
            });
        }
    }
}
