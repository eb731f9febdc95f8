package org.cmvbt.cli;

import static java.util.Locale.ROOT;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import org.cmvbt.tla.internal.check.Proof;
import org.cmvbt.tla.internal.prove.Induction;
import org.cmvbt.tla.internal.prove.Induction.Statement;
import org.cmvbt.tla.internal.prove.Prover.Result;

/** What {@code cmvbt spec --prove} found, as text or JSON. */
record ProofReport(List<Result> results) {
    boolean isAsExpected() {
        return results.stream().allMatch(Result::isAsExpected);
    }

    static void list(List<Proof> proofs, boolean json, PrintWriter out) {
        if (json) {
            ObjectNode object = Json.object();
            ArrayNode array = object.putArray("proofs");
            proofs.forEach(proof -> describe(proof, array));
            Json.print(object, out);
        } else {
            proofs.forEach(
                    proof -> out.printf(ROOT, "%-22s %-8s  %s.tla%n", proof.name(), expected(proof), proof.module()));
        }
    }

    /** Prints a proof's line. If it is asked for, what has been proved and why follows. */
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

    void printSummary(PrintWriter out) {
        out.printf(
                ROOT,
                "%d of %d verdicts are as expected, with %,d obligations in the proofs that went through.%n",
                results.stream().filter(Result::isAsExpected).count(),
                results.size(),
                results.stream()
                        .filter(Result::isProved)
                        .mapToInt(result -> result.induction().obligations().size())
                        .sum());
        out.println("To read an invariant, name its proof: " + Launcher.name() + " spec --prove repair");
    }

    ObjectNode asJson() {
        ObjectNode object = Json.object().put("asExpected", isAsExpected());
        ArrayNode proofs = object.putArray("proofs");
        for (Result result : results) {
            Induction induction = result.induction();
            ObjectNode entry = describe(induction.proof(), proofs)
                    .put("verdict", verdict(result.isProved()))
                    .put("obligations", induction.obligations().size());
            induction.goals().stream().map(Statement::name).forEach(entry.putArray("goals")::add);
            result.open().forEach(entry.putArray("open")::add);
        }
        return object;
    }

    private static ObjectNode describe(Proof proof, ArrayNode proofs) {
        return proofs.addObject()
                .put("name", proof.name())
                .put("module", proof.module())
                .put("expected", expected(proof));
    }

    private static String expected(Proof proof) {
        return verdict(proof.leavesOpen() == null);
    }

    private static String verdict(boolean proved) {
        return proved ? "proved" : "unproved";
    }
}
