package org.cmvbt.cli.internal.jmm;

import static java.util.Locale.ROOT;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.cmvbt.shared.internal.report.Words.count;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cmvbt.cli.internal.command.Launcher;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.jmm.internal.mutant.MutantResult;
import org.cmvbt.jmm.internal.schedule.ExecutionStory;
import org.cmvbt.jmm.internal.schedule.Exploration.Telling;
import org.cmvbt.jmm.internal.tree.Check;
import org.cmvbt.jmm.internal.tree.Group;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** The outcome of {@code cmvbt jmm}. A {@code mutant} is one that was explored in place of the shipped code. */
final class JmmReport {

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Fields(
            Verdict verdict,
            int scenarios,
            long executions,
            @Nullable List<GroupFields> groups,
            @Nullable ExecutionFields execution,
            @Nullable String reason) {}

    private record GroupFields(
            String name, int scenarios, long executions, int exhaustive, Map<Integer, Integer> bounded, int sampled) {}

    private record ExecutionFields(
            String scenario,
            @Nullable String finding,
            int preemptions,
            int staleLoads,
            String schedule,
            String replay,
            List<String> story) {}

    private record MutantsFields(Verdict verdict, List<MutantFields> mutants) {}

    private record MutantFields(
            String name,
            @Nullable String refutedIn,
            @Nullable String harmlessBecause) {}

    private JmmReport() {}

    static Report ofSearch(@Nullable String mutant, Check.Result result) {
        List<GroupFields> groups = result.groups().stream()
                .map(it -> new GroupFields(
                        it.name(), it.scenarios(), it.executions(), it.exhaustive(), it.bounded(), it.sampled()))
                .toList();
        Check.Finding finding = result.finding();
        ExecutionFields execution = finding == null ? null : execution(finding.scenario(), finding.telling(), mutant);
        Verdict verdict = result.doubt() != null ? Verdict.UNDECIDED : Verdict.of(finding == null);
        List<String> lines = finding != null
                ? tell(finding.scenario(), requireNonNull(execution))
                : result.doubt() != null ? List.of("no verdict: " + result.doubt()) : table(result);
        return new Report(
                verdict,
                lines,
                new Fields(verdict, result.scenarios(), result.executions(), groups, execution, result.doubt()));
    }

    private static List<String> table(Check.Result result) {
        List<String> lines =
                new ArrayList<>(List.of("group      scenarios  executions  exhaustive  the others, by their bound"));
        for (Group group : result.groups()) {
            String bounds = group.bounded().entrySet().stream()
                    .map(bound -> String.format(ROOT, "%,d at %d", bound.getValue(), bound.getKey()))
                    .collect(joining(", "));
            lines.add(String.format(
                            ROOT,
                            "%-10s %,9d %,11d %,11d  %s",
                            group.name(),
                            group.scenarios(),
                            group.executions(),
                            group.exhaustive(),
                            group.sampled() > 0 ? "at random" : bounds)
                    .stripTrailing());
        }
        lines.add("");
        lines.add(
                "A bound of n covers every execution with up to n preemptions, of which any may be a stale load instead.");
        lines.add("holds: " + count(result.executions(), "execution") + " of " + count(result.scenarios(), "scenario")
                + ", checked within these bounds");
        return lines;
    }

    static Report ofReplay(Scenario scenario, Telling replayed, @Nullable String mutant) {
        Verdict verdict = Verdict.of(replayed.wrong() == null);
        ExecutionFields execution = execution(scenario, replayed, mutant);
        return new Report(verdict, tell(scenario, execution), new Fields(verdict, 1, 1, null, execution, null));
    }

    private static ExecutionFields execution(Scenario scenario, Telling telling, @Nullable String mutant) {
        String replay = Launcher.name() + " jmm " + scenario.name() + " --schedule " + telling.schedule()
                + (mutant == null ? "" : " --mutant " + Words.shellWord(mutant));
        return new ExecutionFields(
                scenario.name(),
                telling.wrong(),
                telling.preemptions(),
                telling.staleLoads(),
                telling.schedule().toString(),
                replay,
                telling.story());
    }

    private static List<String> tell(Scenario scenario, ExecutionFields execution) {
        List<String> lines = new ArrayList<>();
        lines.add(
                execution.finding() == null
                        ? "holds: nothing goes wrong in this execution"
                        : "violated: "
                                + Words.printableLines(execution.finding().strip()));
        lines.add("");
        lines.add("The tree has " + scenario.setup() + ".");
        lines.add("Before the race: " + calls(scenario.preparation()));
        for (int thread = 0; thread < scenario.threads().size(); thread++) {
            lines.add("Thread " + ExecutionStory.name(thread) + ": "
                    + calls(scenario.threads().get(thread)));
        }
        lines.add("");
        lines.add("With " + count(execution.preemptions(), "preemption") + " and "
                + count(execution.staleLoads(), "stale load") + ":");
        execution.story().forEach(line -> lines.add("  " + Words.printable(line)));
        lines.addAll(List.of("", "Replay: " + execution.replay()));
        return lines;
    }

    /** A call that is repeated is written once. */
    private static String calls(List<?> calls) {
        List<String> runs = new ArrayList<>();
        for (int start = 0, end = 0; start < calls.size(); start = end) {
            while (end < calls.size() && calls.get(end).equals(calls.get(start))) {
                end++;
            }
            runs.add(calls.get(start) + (end - start == 1 ? "" : " " + (end - start) + " times"));
        }
        return runs.isEmpty() ? "nothing" : String.join("; ", runs);
    }

    static String lineOf(MutantResult trial) {
        Check.Finding finding = trial.result().finding();
        String outcome = finding != null
                ? "refuted in " + finding.scenario().name() + (trial.isAccountedFor() ? "" : ", BUT LISTED AS HARMLESS")
                : trial.result().doubt() != null
                        ? "NO VERDICT, " + trial.result().doubt()
                        : trial.isAccountedFor()
                                ? "survives, and is listed as harmless"
                                : "SURVIVES, AND IS NOT LISTED";
        return trial.mutant().name() + ": " + outcome;
    }

    static Report ofMutants(List<MutantResult> trials) {
        List<MutantFields> mutants = new ArrayList<>();
        for (MutantResult trial : trials) {
            Check.Finding finding = trial.result().finding();
            mutants.add(new MutantFields(
                    trial.mutant().name(),
                    finding == null ? null : finding.scenario().name(),
                    trial.argument()));
        }
        long refuted = trials.stream().filter(MutantResult::isRefuted).count();
        long open = trials.stream().filter(trial -> !trial.isAccountedFor()).count();
        Verdict verdict = trials.stream().anyMatch(trial -> trial.result().doubt() != null)
                ? Verdict.UNDECIDED
                : Verdict.of(open == 0);
        String summary = "%s: %d refuted, %d not, and %d against what the list says"
                .formatted(count(trials.size(), "mutant"), refuted, trials.size() - refuted, open);
        return new Report(verdict, List.of("", summary), new MutantsFields(verdict, mutants));
    }
}
