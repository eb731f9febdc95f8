package org.cmvbt.lincheck.internal;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.shared.internal.report.Conclusion;
import org.cmvbt.shared.internal.report.Verdict;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.strategy.IncorrectResultsFailure;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.kotlinx.lincheck.strategy.ObstructionFreedomViolationFailure;
import org.jetbrains.kotlinx.lincheck.strategy.ValidationFailure;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.Options;

/** Hands scenarios to Lincheck, and takes neither its silence nor its errors at face value. */
final class LincheckRunner {
    private static final Method PREPARE = method("prepare", Coverage.class);
    private static final Method PERFORM = method("perform", Call.class);
    private static final Method VALIDATE = method("validate");

    /** For one run, which takes about a millisecond unless the machine is busy. */
    private static final long TIMEOUT_MILLIS = 60_000;

    /** What came of some scenarios. For a violation, the explanation has Lincheck's report below its first line. */
    record Result(Conclusion conclusion, long runs, long schedules) {
        Result(Verdict verdict, String explanation) {
            this(new Conclusion(verdict, explanation), 0, 0);
        }

        Verdict verdict() {
            return conclusion.verdict();
        }
    }

    private LincheckRunner() {}

    /** Runs each scenario so many times, or fewer if it has no more interleavings, and stops at the first failure. */
    static Result check(List<Choice> scenarios, Switching mode, int runs) {
        Set<String> interruptedIn = new HashSet<>();
        List<Coverage> coverages = scenarios.stream()
                .map(scenario -> new Coverage(scenario, mode, interruptedIn))
                .toList();
        Options<?, ?> options = mode.options();
        options.iterations(0);
        options.invocationsPerIteration(runs);
        options.invocationTimeout$lincheck(TIMEOUT_MILLIS);
        options.minimizeFailedScenario(false);
        options.sequentialSpecification(Specification.class);
        coverages.forEach(coverage -> options.addCustomScenario(translate(coverage)));
        try {
            options.check(TestedTree.class);
        } catch (LincheckAssertionError error) {
            return verdictOf(error);
        }
        List<String> gaps = Coverage.gaps(coverages, mode);
        if (!gaps.isEmpty()) {
            return new Result(Verdict.UNDECIDED, String.join("\n", gaps));
        }
        return new Result(
                new Conclusion(Verdict.HOLDS, ""),
                coverages.stream().mapToLong(Coverage::runs).sum(),
                coverages.stream().mapToLong(Coverage::schedules).sum());
    }

    /** Lincheck throws the same error for a time-out and for a crash of its own as for a violation. */
    private static Result verdictOf(LincheckAssertionError error) {
        LincheckFailure failure = error.getFailure$lincheck();
        String scenario = failure.getScenario()
                .getInitExecution()
                .get(0)
                .getArguments()
                .get(0)
                .toString();
        String report = String.valueOf(error.getMessage());
        boolean violated = (failure instanceof IncorrectResultsFailure && report.contains("Invalid execution results"))
                || (failure instanceof ValidationFailure && report.contains("Validation function"))
                || (failure instanceof ObstructionFreedomViolationFailure && report.contains("should be non-blocking"));
        return violated
                ? new Result(Verdict.VIOLATED, scenario + "\n" + report)
                : new Result(Verdict.UNDECIDED, scenario + ": " + report);
    }

    private static ExecutionScenario translate(Coverage coverage) {
        List<List<Actor>> threads = coverage.choice.scenario().threads().stream()
                .map(calls -> calls.stream()
                        .map(call -> new Actor(PERFORM, List.of(call), false, call.mayWait()))
                        .toList())
                .toList();
        return new ExecutionScenario(
                List.of(new Actor(PREPARE, List.of(coverage))), threads, List.of(), new Actor(VALIDATE, List.of()));
    }

    private static Method method(String name, Class<?>... parameters) {
        try {
            return TestedTree.class.getMethod(name, parameters);
        } catch (NoSuchMethodException e) {
            throw new LinkageError(name, e);
        }
    }
}
