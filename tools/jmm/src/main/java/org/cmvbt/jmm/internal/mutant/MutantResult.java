package org.cmvbt.jmm.internal.mutant;

import java.util.List;
import java.util.function.Predicate;
import org.cmvbt.jmm.internal.tree.Agenda;
import org.cmvbt.jmm.internal.tree.Check;
import org.cmvbt.jmm.internal.tree.Profile;
import org.cmvbt.jmm.internal.tree.RewrittenLibrary;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Scenarios;
import org.cmvbt.scenarios.internal.generated.Races;
import org.jspecify.annotations.Nullable;

/**
 * What the checker made of one mutant.
 *
 * @param argument why the ledger calls it harmless, if it does
 */
public record MutantResult(
        Mutant mutant, Check.Result result, @Nullable String argument) {
    /**
     * Tries the scenario that is known to refute the mutant, and then those that refute any other. One that survives goes
     * on to all scenarios and to generated races, unless it is listed as harmless and the trial is not to be thorough.
     */
    public static MutantResult of(Mutant mutant, MutantList ledger, boolean thorough) {
        RewrittenLibrary subject = new RewrittenLibrary(mutant.alteration());
        String argument = ledger.harmlessBecause().get(mutant.name());
        Check.Result result = inItsScenario(subject, mutant, ledger);
        if (result.finding() == null) {
            result = check(subject, ledger.refutedIn()::containsValue, 0);
        }
        if (result.finding() == null && (thorough || argument == null)) {
            result = check(subject, name -> true, Profile.STANDARD.races);
        }
        return new MutantResult(mutant, result, argument);
    }

    static Check.Result inItsScenario(RewrittenLibrary subject, Mutant mutant, MutantList ledger) {
        String known = ledger.refutedIn().get(mutant.name());
        return check(subject, name -> name.equals(known), Races.GROUP.equals(known) ? Profile.STANDARD.races : 0);
    }

    private static Check.Result check(RewrittenLibrary subject, Predicate<String> named, int races) {
        List<Scenario> scenarios = Scenarios.all().stream()
                .filter(scenario -> named.test(scenario.name()))
                .toList();
        return Check.of(subject, Agenda.of(scenarios, races), Profile.STANDARD, done -> {});
    }

    public boolean isRefuted() {
        return result.finding() != null;
    }

    /** Whether it is refuted or argued to be harmless, and not both. */
    public boolean isAccountedFor() {
        return isRefuted() == (argument == null);
    }
}
