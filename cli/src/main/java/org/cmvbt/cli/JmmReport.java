package org.cmvbt.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cmvbt.jmm.internal.mutant.Trial;
import org.cmvbt.jmm.internal.schedule.Exploration.Telling;
import org.cmvbt.jmm.internal.schedule.Story;
import org.cmvbt.jmm.internal.tree.Check;
import org.cmvbt.jmm.internal.tree.Group;
import org.cmvbt.jmm.internal.tree.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Prints the outcome of {@code cmvbt jmm}. Each method returns the exit status.
 *
 * @param mutant the one that was explored in place of the shipped code
 */
record JmmReport(PrintWriter out, boolean json, @Nullable String mutant) {
    private static final String ROW = "%-10s %9s %11s %11s  %s";

    int list(String field, List<String> names) {
        ObjectNode report = Json.object();
        names.forEach(report.putArray(field)::add);
        emit(report, names);
        return ExitStatus.HOLDS;
    }

    int print(Check.Result result) {
        ObjectNode report = Json.object().put("scenarios", result.scenarios()).put("executions", result.executions());
        List<String> lines = new ArrayList<>();
        addGroups(result, report.putArray("groups"), lines);
        Check.Finding finding = result.finding();
        if (finding != null) {
            return conclude(ExitStatus.VIOLATED, report, tell(finding.scenario(), finding.telling(), report));
        }
        if (result.doubt() != null) {
            return conclude(
                    ExitStatus.NO_VERDICT,
                    report.put("reason", result.doubt()),
                    List.of("no verdict: " + result.doubt()));
        }
        lines.add("");
        lines.add(
                "A bound of n covers every execution with up to n preemptions, of which any may be a stale load instead.");
        lines.add("holds: %s executions of %s, checked within these bounds"
                .formatted(number(result.executions()), count(result.scenarios(), "scenario")));
        return conclude(ExitStatus.HOLDS, report, lines);
    }

    private static void addGroups(Check.Result result, ArrayNode groups, List<String> lines) {
        lines.add(ROW.formatted("group", "scenarios", "executions", "exhaustive", "the others, by their bound"));
        for (Group group : result.groups()) {
            ObjectNode bounded = groups.addObject()
                    .put("name", group.name())
                    .put("scenarios", group.scenarios())
                    .put("executions", group.executions())
                    .put("exhaustive", group.exhaustive())
                    .putObject("bounded");
            group.bounded().forEach((bound, scenarios) -> bounded.put(bound.toString(), scenarios));
            String bounds = group.bounded().entrySet().stream()
                    .map(bound -> number(bound.getValue()) + " at " + bound.getKey())
                    .collect(joining(", "));
            lines.add(ROW.formatted(
                            group.name(),
                            number(group.scenarios()),
                            number(group.executions()),
                            number(group.exhaustive()),
                            bounds)
                    .stripTrailing());
        }
    }

    int print(Scenario scenario, Telling replayed) {
        ObjectNode report = Json.object().put("scenarios", 1).put("executions", 1);
        return conclude(
                replayed.wrong() == null ? ExitStatus.HOLDS : ExitStatus.VIOLATED,
                report,
                tell(scenario, replayed, report));
    }

    private List<String> tell(Scenario scenario, Telling telling, ObjectNode report) {
        String replay = "%s jmm %s --schedule %s%s"
                .formatted(
                        Launcher.name(),
                        scenario.name(),
                        telling.schedule(),
                        mutant == null ? "" : " --mutant '" + mutant + "'");
        ObjectNode execution = report.putObject("execution")
                .put("scenario", scenario.name())
                .put("finding", telling.wrong())
                .put("preemptions", telling.preemptions())
                .put("staleLoads", telling.staleLoads())
                .put("schedule", telling.schedule().toString())
                .put("replay", replay);
        telling.story().forEach(execution.putArray("story")::add);

        List<String> lines = new ArrayList<>((telling.wrong() == null
                        ? "holds: nothing goes wrong in this execution"
                        : "violated: " + telling.wrong())
                .lines()
                .toList());
        lines.add("");
        lines.add("The tree has capacity 5 and %s. Before the race: %s"
                .formatted(count(scenario.seats(), "seat"), calls(scenario.preparation())));
        for (int thread = 0; thread < scenario.threads().size(); thread++) {
            lines.add("Thread " + Story.name(thread) + ": "
                    + calls(scenario.threads().get(thread)));
        }
        lines.add("");
        lines.add("With %s and %s:"
                .formatted(count(telling.preemptions(), "preemption"), count(telling.staleLoads(), "stale load")));
        telling.story().forEach(line -> lines.add("  " + line));
        lines.add("");
        lines.add("Replay: " + replay);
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

    static String lineOf(Trial trial) {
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

    int print(List<Trial> trials) {
        ObjectNode report = Json.object();
        ArrayNode mutants = report.putArray("mutants");
        for (Trial trial : trials) {
            Check.Finding finding = trial.result().finding();
            mutants.addObject()
                    .put("name", trial.mutant().name())
                    .put(
                            "refutedIn",
                            finding == null ? null : finding.scenario().name())
                    .put("harmlessBecause", trial.argument());
        }
        long refuted = trials.stream().filter(Trial::isRefuted).count();
        long open = trials.stream().filter(trial -> !trial.isAccountedFor()).count();
        boolean doubtful = trials.stream().anyMatch(trial -> trial.result().doubt() != null);
        String summary = "%s: %d refuted, %d not, and %d against what the list says"
                .formatted(count(trials.size(), "mutant"), refuted, trials.size() - refuted, open);
        return conclude(
                doubtful ? ExitStatus.NO_VERDICT : open > 0 ? ExitStatus.VIOLATED : ExitStatus.HOLDS,
                report,
                List.of("", summary));
    }

    private int conclude(int status, ObjectNode report, List<String> lines) {
        String verdict =
                status == ExitStatus.HOLDS ? "holds" : status == ExitStatus.VIOLATED ? "violated" : "undecided";
        emit(Json.object().put("verdict", verdict).setAll(report), lines);
        return status;
    }

    private void emit(ObjectNode report, List<String> lines) {
        if (json) {
            Json.print(report, out);
        } else {
            lines.forEach(out::println);
        }
    }

    private static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    private static String count(int number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }
}
