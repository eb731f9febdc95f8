package org.cmvbt.cli.internal.spec;

import static java.util.Locale.ROOT;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.PrintWriter;
import java.util.List;
import org.cmvbt.cli.internal.command.Launcher;
import org.cmvbt.cli.internal.command.Report;
import org.cmvbt.shared.internal.report.Verdict;
import org.cmvbt.tla.internal.check.Proof;
import org.cmvbt.tla.internal.prove.Induction;
import org.cmvbt.tla.internal.prove.Induction.Statement;
import org.cmvbt.tla.internal.prove.Prover.Result;

/** What {@code cmvbt spec --prove} found, as text and as JSON. */
final class ProofReport {
    private record Fields(boolean asExpected, List<ResultFields> proofs) {}

    private record ProofFields(String name, String module, String expected) {
        ProofFields(Proof proof) {
            this(proof.name(), proof.module(), verdict(proof.leavesOpen() == null));
        }
    }

    private record ResultFields(
            @JsonUnwrapped ProofFields proof,
            String verdict,
            int obligations,
            List<String> assumes,
            List<String> goals,
            List<String> open) {
        static ResultFields of(Result result) {
            Induction induction = result.induction();
            List<String> goals = induction.goals().stream().map(Statement::name).toList();
            return new ResultFields(
                    new ProofFields(induction.proof()),
                    ProofReport.verdict(result.isProved()),
                    induction.obligations().size(),
                    induction.assumptions(),
                    goals,
                    result.open());
        }
    }

    private ProofReport() {}

    static Report list(List<Proof> proofs) {
        List<ProofFields> fields = proofs.stream().map(ProofFields::new).toList();
        return Report.listing(
                "proofs",
                fields,
                fields.stream()
                        .map(it -> "%-22s %-8s  %s.tla".formatted(it.name(), it.expected(), it.module()))
                        .toList());
    }

    /** Prints a proof's line and what it assumes. If it is asked for, what has been proved and why follows. */
    static void printResult(Result result, boolean withInvariant, PrintWriter out) {
        Induction induction = result.induction();
        String named = induction.proof().leavesOpen();
        String note = result.isProved()
                ? String.join(
                        ", ", induction.goals().stream().map(Statement::name).toList())
                : "open: " + String.join("; ", result.open());
        if (!result.isAsExpected()) {
            note += "  UNEXPECTED: it should " + (named == null ? "be proved" : "leave open: " + named);
        } else if (!result.isProved()) {
            note += ", as expected";
        }
        out.printf(
                ROOT,
                "%-22s %-8s %4d obligations  %s%n",
                induction.proof().name(),
                verdict(result.isProved()),
                induction.obligations().size(),
                note);
        if (result.isProved()) {
            List<String> assumed = induction.assumptions();
            (assumed.isEmpty() ? List.of("nothing") : assumed).forEach(each -> out.println("  assumes: " + each));
        }
        if (withInvariant && result.isProved()) {
            print("Goals", induction.goals(), out);
            print("They follow from this invariant, which every step keeps", induction.invariant(), out);
            out.println();
        }
    }

    private static void print(String heading, List<Statement> statements, PrintWriter out) {
        out.println();
        out.println("  " + heading + ":");
        statements.forEach(statement -> out.printf(ROOT, "    %-26s %s%n", statement.name(), statement.sentence()));
    }

    static Report of(List<Result> results, boolean withSummary) {
        long expected = results.stream().filter(Result::isAsExpected).count();
        int obligations = results.stream()
                .filter(Result::isProved)
                .mapToInt(result -> result.induction().obligations().size())
                .sum();
        List<String> summary = List.of(
                String.format(
                        ROOT,
                        "%d of %d verdicts are as expected, with %,d obligations in the proofs that went through.",
                        expected,
                        results.size(),
                        obligations),
                "To read an invariant, name its proof: " + Launcher.name() + " spec --prove repair");
        boolean asExpected = expected == results.size();
        return new Report(
                Verdict.of(asExpected),
                withSummary ? summary : List.of(),
                new Fields(asExpected, results.stream().map(ResultFields::of).toList()));
    }

    private static String verdict(boolean proved) {
        return proved ? "proved" : "unproved";
    }
}
