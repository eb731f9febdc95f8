package org.cmvbt.tla.internal.tlc;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmvbt.shared.internal.report.NoVerdictException;
import tlc2.output.EC;
import tlc2.output.MP;

/** What TLC printed in its mode for tools, where each message stands between two marker lines. */
public final class TlcOutput {
    /** The name under which a state with no next step is reported. */
    static final String NO_DEADLOCK = "NoDeadlock";

    private static final Pattern START = Pattern.compile("@!@!@STARTMSG (\\d+):(\\d+) @!@!@");
    private static final Pattern ACTION = Pattern.compile("<(\\w+) line .* of module (\\w+)>");
    private static final Pattern VARIABLE = Pattern.compile("(?ms)^/\\\\ (\\w+) = (.*?)(?=^/\\\\ |\\z)");
    private static final Pattern DISTINCT = Pattern.compile("([\\d,]+) distinct states found");
    private static final Pattern NAMED = Pattern.compile("(?:Invariant|property) (\\w+) is violated");
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private static final Set<Integer> VIOLATIONS = Set.of(
            EC.TLC_INVARIANT_VIOLATED_INITIAL,
            EC.TLC_INVARIANT_VIOLATED_BEHAVIOR,
            EC.TLC_ACTION_PROPERTY_VIOLATED_BEHAVIOR,
            EC.TLC_TEMPORAL_PROPERTY_VIOLATED,
            EC.TLC_DEADLOCK_REACHED);

    private record Message(int code, int severity, String text) {}

    /** A state of a counterexample, with the action that led to it. That is empty for the first. */
    public record State(String action, Value variables) {}

    /**
     * A counterexample.
     *
     * @param property empty if TLC does not name it, as for liveness and refinement
     * @param loopStart for liveness, the index of the state that follows the last one, again and again
     */
    public record Counterexample(Optional<String> property, List<State> states, Optional<Integer> loopStart) {}

    private final List<Message> messages = new ArrayList<>();
    private final List<String> plainLines = new ArrayList<>();

    private TlcOutput() {}

    static TlcOutput of(List<String> lines) {
        TlcOutput output = new TlcOutput();
        List<String> body = new ArrayList<>();
        Message open = null;
        for (String line : lines) {
            Matcher start = START.matcher(line);
            if (start.matches()) {
                open = new Message(Integer.parseInt(start.group(1)), Integer.parseInt(start.group(2)), "");
            } else if (open == null) {
                output.plainLines.add(line);
            } else if (line.startsWith("@!@!@ENDMSG")) {
                output.messages.add(new Message(open.code(), open.severity(), String.join("\n", body)));
                body.clear();
                open = null;
            } else {
                body.add(line);
            }
        }
        return output;
    }

    /** Returns the counterexample, or nothing if TLC searched all states and found none. Otherwise it throws. */
    public Optional<Counterexample> counterexample() {
        Optional<Message> error = firstError();
        if (error.isPresent()
                && VIOLATIONS.contains(error.get().code())
                && find(EC.TLC_FINISHED).isPresent()) {
            return Optional.of(new Counterexample(property(error.get()), states(), loopStart()));
        }
        if (error.isPresent() || find(EC.TLC_SUCCESS).isEmpty()) {
            throw noVerdict();
        }
        return Optional.empty();
    }

    /** The values that the spec printed with {@code PrintT(ToString(...))}. It must have ended without error. */
    public List<Value> printed() {
        if (firstError().isPresent() || find(EC.TLC_FINISHED).isEmpty()) {
            throw noVerdict();
        }
        return plainLines.stream()
                .filter(line -> line.startsWith("\""))
                .map(line -> Value.parse(line.substring(1, line.length() - 1).replace("\\\"", "\"")))
                .toList();
    }

    public long distinctStates() {
        Matcher count = DISTINCT.matcher(find(EC.TLC_STATS).orElse(""));
        return count.find() ? Long.parseLong(count.group(1).replace(",", "")) : 0;
    }

    /** The actions that some step took, each as {@code Module!Action}. */
    public Set<String> actionsTaken() {
        return actions(TlcProcess.TAKEN);
    }

    /** All actions of the spec, each as {@code Module!Action}. */
    public Set<String> actions() {
        Set<String> all = actions(TlcProcess.NOT_TAKEN);
        all.addAll(actionsTaken());
        return all;
    }

    private Set<String> actions(String prefix) {
        Set<String> actions = new TreeSet<>();
        for (String line : plainLines) {
            Matcher action = ACTION.matcher(line);
            if (line.startsWith(prefix) && action.find()) {
                actions.add(action.group(2) + "!" + action.group(1));
            }
        }
        return actions;
    }

    private static Optional<String> property(Message violation) {
        if (violation.code() == EC.TLC_DEADLOCK_REACHED) {
            return Optional.of(NO_DEADLOCK);
        }
        return NAMED.matcher(violation.text()).results().findFirst().map(found -> found.group(1));
    }

    private List<State> states() {
        List<State> states = new ArrayList<>();
        for (Message message : messages) {
            if (message.code() == EC.TLC_STATE_PRINT2 || message.code() == EC.TLC_INVARIANT_VIOLATED_INITIAL) {
                Matcher action = ACTION.matcher(message.text());
                Map<String, Value> variables = new HashMap<>();
                VARIABLE.matcher(message.text())
                        .results()
                        .forEach(variable -> variables.put(variable.group(1), Value.parse(variable.group(2))));
                states.add(new State(action.find() ? action.group(1) : "", Value.fields(variables)));
            }
        }
        return states;
    }

    private Optional<Integer> loopStart() {
        // "7: Back to state" goes on with the state of that number, and "7: Stuttering" with the one before.
        return find(EC.TLC_BACK_TO_STATE)
                .map(text -> firstNumber(text) - 1)
                .or(() -> find(EC.TLC_STATE_PRINT3).map(text -> firstNumber(text) - 2));
    }

    private static int firstNumber(String text) {
        return Integer.parseInt(
                NUMBER.matcher(text).results().findFirst().orElseThrow().group());
    }

    private Optional<Message> firstError() {
        return messages.stream()
                .filter(message -> message.severity() == MP.ERROR || message.severity() == MP.TLCBUG)
                .findFirst();
    }

    private Optional<String> find(int code) {
        return messages.stream()
                .filter(message -> message.code() == code)
                .map(Message::text)
                .findFirst();
    }

    private NoVerdictException noVerdict() {
        // The parser and the JVM complain in plain lines.
        String complaints = plainLines.stream()
                .filter(line -> !line.isBlank() && !line.matches("(Parsing file|Semantic processing|action |\").*"))
                .limit(20)
                .map(line -> "\n" + line)
                .collect(joining());
        return new NoVerdictException(
                firstError().map(error -> "TLC failed: " + error.text()).orElse("TLC ended early") + complaints);
    }
}
