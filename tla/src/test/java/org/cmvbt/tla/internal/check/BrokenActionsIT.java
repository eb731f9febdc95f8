package org.cmvbt.tla.internal.check;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.tla.internal.tlc.Specs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Breaks each action of the tree in turn, by taking one of its effects away or changing its answer, and expects some
 * model to notice. A break that none notices is a promise that the properties fail to make.
 */
@EnabledIfSystemProperty(named = "spec.break", matches = ".+", disabledReason = "it runs TLC hundreds of times")
class BrokenActionsIT {
    private static final Pattern ACTION = Pattern.compile("(?m)^(\\w+)\\(t\\) ==\\s+(?:/\\\\ )?At\\(t, .*\n(?: .*\n)*");

    /** What to look for in an action, and what to make of it. None moves the start of a line, which TLA+ would mind. */
    private static final List<List<String>> BREAKS = List.of(
            List.of("\\b(\\w+)' = (?=[\\[a-zA-Z])", "$1' = IF TRUE THEN $1 ELSE "),
            List.of("\\bKeep\\(t,", "KeepNothing(t,"),
            List.of("\\bAnswer\\(t,", "AnswerNothing(t,"),
            List.of("\\bAnswer\\(t,", "AnswerRefused(t,"),
            List.of("\\bRestart\\(t\\)", "GiveUp(t)"),
            List.of("\\bRefuse\\(t,", "RefuseNothing(t,"),
            List.of("\\bXLatchOpt\\(", "LatchNothing("),
            List.of("\\bThen\\(t, <<\"(\\w*[Ll]atch)", "ThenReturn(t, <<\"$1"),
            List.of("\\bClearBit\\(", "ClearNothing("),
            List.of("\\bTryAgain\\(t,", "KeepVersion(t,"),
            List.of("\\bNextSeat\\(t\\)", "SameSeat(t)"),
            List.of("\\bOpen\\(t\\)", "OpenOldest(t)"));

    private static final String BROKEN_PIECES = """
            KeepNothing(t, locals) == UNCHANGED local
            AnswerNothing(t, result) == UNCHANGED call
            AnswerRefused(t, result) == Answer(t, [refused |-> "reclaimed"])
            GiveUp(t) == Then(t, LeaveAndReturn) /\\ Keep(t, Cleared(t))
            RefuseNothing(t, steps) == Then(t, steps) /\\ UNCHANGED call
            LatchNothing(n, seen) == nodes[n].status = seen /\\ UNCHANGED nodes
            ThenReturn(t, steps) == Then(t, LeaveAndReturn)
            ClearNothing(n) == UNCHANGED nodes
            KeepVersion(t, steps) == Then(t, steps \\o plan[t])
            SameSeat(t) == GoOn(t) /\\ UNCHANGED local
            OpenOldest(t) == call' = [call EXCEPT ![t] = Map!Opened(Op(t), horizon.version)]
            """;

    /** These are not tried, since no model can notice them. Each leaves a local variable uncleared that nothing reads. */
    private static final List<String> HARMLESS = List.of(
            "AnnounceMark: KeepNothing 1",
            "CommitRecord: KeepNothing 1",
            "Retire: KeepNothing 1",
            "FailToSeal: KeepNothing 1",
            "RaiseVisible: KeepNothing 2",
            "Pin: KeepNothing 1",
            "MoveHorizon: KeepNothing 1");

    private final Map<Model, ModelResult> unbroken = new ConcurrentHashMap<>();

    private record Break(String name, String module, String action, String text) {}

    @Test
    void someModelNoticesEachBrokenAction() {
        List<Model> models = Manifest.load().standard().stream()
                .filter(model -> model.fault() == null && model.module().equals("Scenarios"))
                .sorted(Comparator.comparingLong(Model::distinctStates))
                .toList();
        List<Break> breaks = breaks().stream()
                .filter(broken -> broken.name().matches(System.getProperty("spec.break")))
                .filter(broken -> !HARMLESS.contains(broken.name()))
                .toList();
        List<String> unnoticed =
                breaks.stream()
                        .collect(groupingBy(Break::action, LinkedHashMap::new, toList()))
                        .values()
                        .parallelStream()
                        .flatMap(ofOneAction -> unnoticed(ofOneAction, models).stream())
                        .toList();

        assertThat(breaks().stream().map(Break::name)).containsAll(HARMLESS);
        assertThat(breaks).isNotEmpty();
        assertThat(unnoticed).isEmpty();
    }

    /** A model that has noticed one break of an action is the first to be asked about the next. */
    private List<String> unnoticed(List<Break> breaks, List<Model> bySize) {
        List<Model> models = new ArrayList<>(bySize);
        List<String> unnoticed = new ArrayList<>();
        for (Break broken : breaks) {
            Optional<Model> witness = models.stream()
                    .filter(model -> unbroken.computeIfAbsent(model, ModelChecker::check)
                            .actionsTaken()
                            .contains(broken.module() + "!" + broken.action()))
                    .filter(model -> notices(model, broken))
                    .findFirst();
            if (witness.isPresent()) {
                models.remove(witness.get());
                models.add(0, witness.get());
            } else {
                System.out.println(broken.name() + ", unnoticed");
                unnoticed.add(broken.name());
            }
        }
        return unnoticed;
    }

    private static List<Break> breaks() {
        List<Break> breaks = new ArrayList<>();
        for (String module : List.of("Writes", "Reads", "Reclamation", "Tree")) {
            String text = Specs.read(module + ".tla");
            for (MatchResult action : ACTION.matcher(text).results().toList()) {
                for (List<String> kind : BREAKS) {
                    Pattern pattern = Pattern.compile(kind.get(0));
                    int number = 0;
                    for (MatchResult place : pattern.matcher(text)
                            .region(action.start(), action.end())
                            .results()
                            .toList()) {
                        String wrong =
                                text.substring(place.start(), place.end() + 1).replaceFirst(kind.get(0), kind.get(1));
                        breaks.add(new Break(
                                action.group(1) + ": " + wrong.replaceFirst("(?s)[(' ].*", "") + " " + ++number,
                                module,
                                action.group(1),
                                text.substring(0, place.start()) + wrong + text.substring(place.end() + 1)));
                    }
                }
            }
        }
        return breaks;
    }

    private static boolean notices(Model model, Break broken) {
        Map<String, String> modules = new HashMap<>(Specs.modulesOf(model.module()));
        modules.put(broken.module(), broken.text());
        modules.put("TreeState", modules.get("TreeState").replace("\n=====", "\n" + BROKEN_PIECES + "====="));
        // A break may make the states endless. Every model tries Finished in each state, so the bound goes there.
        String bounded = "\nFinished == Assert(TLCGet(\"distinct\") < %d, \"runaway\") /\\";
        modules.put(
                "Tree", modules.get("Tree").replace("\nFinished ==", bounded.formatted(5 * model.distinctStates())));
        String how;
        try {
            ModelResult outcome = ModelChecker.check(model, modules);
            if (outcome.isAsExpected()) {
                return false;
            }
            how = outcome.violated() == null ? "never reaches " + outcome.missed() : "violates " + outcome.violated();
        } catch (NoVerdictException e) {
            assertThat(e.getMessage()).as(broken.name()).doesNotContainPattern("(?i)pars(e|ing)|semantic");
            how = e.getMessage().contains("runaway") ? "has five times the states" : "cannot be evaluated";
        }
        System.out.println(broken.name() + ", " + model.name() + ", " + how);
        return true;
    }
}
