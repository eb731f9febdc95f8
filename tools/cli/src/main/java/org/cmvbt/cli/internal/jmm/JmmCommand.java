package org.cmvbt.cli.internal.jmm;

import static org.cmvbt.cli.internal.command.BadInputException.refuseIf;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.cli.internal.command.Subcommand;
import org.cmvbt.cli.internal.command.Suggestion;
import org.cmvbt.jmm.internal.mutant.Mutant;
import org.cmvbt.jmm.internal.mutant.MutantList;
import org.cmvbt.jmm.internal.mutant.MutantResult;
import org.cmvbt.jmm.internal.mutant.Mutants;
import org.cmvbt.jmm.internal.rewrite.Alteration;
import org.cmvbt.jmm.internal.schedule.Schedule;
import org.cmvbt.jmm.internal.tree.Agenda;
import org.cmvbt.jmm.internal.tree.Check;
import org.cmvbt.jmm.internal.tree.Profile;
import org.cmvbt.jmm.internal.tree.RewrittenLibrary;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Scenarios;
import org.cmvbt.scenarios.internal.generated.Races;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cmvbt jmm}. */
@Command(
        name = "jmm",
        header = "Explores the schedules of the real code, under Java's access modes.",
        description = {
            "Races threads on small trees in every order up to a bound, and on generated trees in random orders. Each load may"
                    + " see any value that Java allows. It takes some minutes.",
            "",
            "Exit status: 0 if everything holds, 1 for a finding, 2 for bad usage, 3 without a verdict.",
            ""
        },
        footer = {
            "",
            "Examples (see docs/how-we-know.md):",
            "  ./cmvbt jmm",
            "  ./cmvbt jmm --seconds 600 --seed 1000000",
            "  ./cmvbt jmm --deep closing/both-full",
            "  ./cmvbt jmm --mutant 'Lease.checkOpen: without the fence'"
        })
public final class JmmCommand extends Subcommand {
    private static final int PROGRESS_LINES = 10;
    private static final int RACES_PER_LINE = 1_000;
    private static final long MOST_SEED = 99_999_999_999_999_999L;

    @Parameters(
            paramLabel = "SCENARIO",
            description = "A scenario's name, part of several names, or 'generated' (default: all).")
    private List<String> words = List.of();

    @Option(names = "--list", description = "List the scenarios, or with --mutants the mutants, and check nothing.")
    private boolean list;

    @Option(
            names = "--brief",
            description = "Use a third of the scenarios, lower bounds and fewer generated races, as the build does.")
    private boolean brief;

    @Option(names = "--deep", description = "Use higher bounds. It takes about an hour of processor time.")
    private boolean deep;

    @Option(
            names = "--races",
            paramLabel = "N",
            description = "Explore so many generated races, and nothing else unless --brief or --deep is given.")
    private @Nullable Integer races;

    @Option(names = "--seconds", paramLabel = "N", description = "Explore generated races for so long.")
    private @Nullable Integer seconds;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of the first generated race. The others count on from it (default: 1).")
    private long seed = Agenda.FIRST_SEED;

    @Option(
            names = "--schedule",
            paramLabel = "CHOICES",
            description = "Run just this execution of one scenario, as a finding names it.")
    private @Nullable String schedule;

    @Option(names = "--mutant", paramLabel = "NAME", description = "Explore one mutant in place of the shipped code.")
    private @Nullable String mutant;

    @Option(
            names = "--mutants",
            description =
                    "Try every concurrency mutant, or those that the arguments name. It fails unless each is"
                            + " either refuted or listed as harmless. With --deep the harmless ones meet all scenarios, which takes hours.")
    private boolean mutants;

    @Override
    public Integer call() {
        refuseIf(brief && deep, "--brief and --deep do not go together");
        refuseIf(mutants && brief, "--mutants does not go with --brief");
        refuseIf(mutants && mutant != null, "--mutants takes names as arguments, and does not go with --mutant");
        refuseIf(
                schedule != null && (list || mutants || brief || deep),
                "--schedule runs one execution, so it does not go with --list, --mutants, --brief or --deep");
        refuseIf(races != null && races < 1, "--races must be at least 1, but is " + races);
        refuseIf(seconds != null && seconds < 1, "--seconds must be at least 1, but is " + seconds);
        refuseIf(seed < 0 || seed > MOST_SEED, "--seed must be from 0 to " + MOST_SEED + ", but is " + seed);
        boolean generatesOnly = races != null || seconds != null;
        refuseIf(
                (generatesOnly || isGiven("--seed")) && (list || mutants || schedule != null),
                "--races, --seconds and --seed do not go with --list, --mutants or --schedule");
        refuseIf(seconds != null && (brief || deep), "--seconds does not go with --brief or --deep");
        refuseIf(generatesOnly && !words.isEmpty(), "--races and --seconds do not go with the name of a scenario");
        return print(mutants ? tryMutants() : explore());
    }

    private Report explore() {
        Agenda agenda = agenda();
        refuseIf(isGiven("--seed") && agenda.races() == 0, "--seed does not go with the name of a scenario");
        List<Scenario> scenarios = agenda.scenarios();
        if (list) {
            List<String> names = scenarios.stream().map(Scenario::name).sorted().toList();
            return Report.listing("scenarios", names, names);
        }
        RewrittenLibrary subject = new RewrittenLibrary(
                mutant == null
                        ? Alteration.NONE
                        : only(mutants(List.of(mutant)), "--mutant", "mutant").alteration());
        if (schedule != null) {
            refuseIf(agenda.races() > 0, "--schedule needs one scenario, as a finding names it");
            Scenario scenario = only(scenarios, "--schedule", "scenario");
            try {
                return JmmReport.ofReplay(scenario, Check.replay(subject, scenario, Schedule.parse(schedule)), mutant);
            } catch (IllegalArgumentException | Schedule.Misfit e) {
                throw new BadInputException("--schedule: " + e.getMessage());
            }
        }
        err().println("Exploring "
                + (seconds != null ? "for " + Words.count(seconds, "second") : Words.count(agenda.size(), "scenario")));
        long stride = seconds != null ? RACES_PER_LINE : Math.max(PROGRESS_LINES, agenda.size() / PROGRESS_LINES);
        return JmmReport.ofSearch(mutant, Check.of(subject, agenda, profile(), done -> {
            if (done % stride == 0) {
                err().printf("%,d done%n", done);
            }
        }));
    }

    private Agenda agenda() {
        if (races != null || seconds != null) {
            return new Agenda(
                    brief || deep ? profile().scenarios() : List.of(),
                    seed,
                    Objects.requireNonNullElse(races, Integer.MAX_VALUE),
                    seconds == null ? Agenda.NO_LIMIT : Duration.ofSeconds(seconds));
        } else if (words.isEmpty()) {
            return new Agenda(profile().scenarios(), seed, profile().races, Agenda.NO_LIMIT);
        }
        List<Scenario> scenarios = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (String word : words.stream()
                .distinct()
                .filter(word -> !word.equals(Races.GROUP))
                .toList()) {
            try {
                Races.named(word).ifPresentOrElse(scenarios::add, () -> others.add(word));
            } catch (IllegalArgumentException e) {
                throw new BadInputException(Words.printable(word + ": " + e.getMessage()));
            }
        }
        if (!others.isEmpty()) {
            scenarios.addAll(matching(others, Scenarios.all(), Scenario::name, "scenario", "--list"));
        }
        refuseIf(
                list && words.contains(Races.GROUP),
                "the generated races have no list: each seed gives one, such as generated/17");
        return new Agenda(scenarios, seed, words.contains(Races.GROUP) ? profile().races : 0, Agenda.NO_LIMIT);
    }

    private Report tryMutants() {
        List<Mutant> chosen = mutants(words);
        if (list) {
            List<String> names = chosen.stream().map(Mutant::name).toList();
            return Report.listing("mutants", names, names);
        }
        MutantList ledger = MutantList.load();
        List<MutantResult> trials = new ArrayList<>();
        for (Mutant next : chosen) {
            MutantResult trial = MutantResult.of(next, ledger, deep);
            trials.add(trial);
            interim().println(JmmReport.lineOf(trial));
        }
        return JmmReport.ofMutants(trials);
    }

    private Profile profile() {
        return brief ? Profile.BRIEF : deep ? Profile.DEEP : Profile.STANDARD;
    }

    private static List<Mutant> mutants(List<String> words) {
        return matching(words, Mutants.of(RewrittenLibrary.CLASSES), Mutant::name, "mutant", "--mutants --list");
    }

    /** A whole name stands for itself alone, even if it is part of another. */
    private static <T> List<T> matching(
            List<String> words, List<T> all, Function<T, String> nameOf, String noun, String listing) {
        List<String> names = all.stream().map(nameOf).toList();
        List<String> chosen = new ArrayList<>(words.isEmpty() ? names : List.of());
        for (String word : words) {
            List<String> named = names.contains(word)
                    ? List.of(word)
                    : names.stream().filter(name -> name.contains(word)).toList();
            if (named.isEmpty()) {
                List<String> parts = names.stream()
                        .flatMap(name -> Stream.of(name.split("[/:]", -1)))
                        .distinct()
                        .toList();
                throw new BadInputException("no " + noun + " matches '" + Words.printable(word) + "'"
                        + Suggestion.inPassing(word, parts) + "; 'cmvbt jmm " + listing + "' shows them all");
            }
            chosen.addAll(named);
        }
        return all.stream().filter(item -> chosen.contains(nameOf.apply(item))).toList();
    }

    private static <T> T only(List<T> items, String option, String noun) {
        refuseIf(items.size() != 1, option + " needs one " + noun + ", but " + items.size() + " match");
        return items.get(0);
    }
}
