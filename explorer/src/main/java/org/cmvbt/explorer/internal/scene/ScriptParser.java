package org.cmvbt.explorer.internal.scene;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmvbt.explorer.internal.scene.Operation.Moment;
import org.cmvbt.model.internal.workload.TextOperation;
import org.jspecify.annotations.Nullable;

/** Parses one script. Its writes are lines of a text workload, and go to that parser. */
final class ScriptParser {
    private static final Pattern START = Pattern.compile("(?is)\\h*([ABC])\\h*:(.*)");
    private static final Pattern MOVE = Pattern.compile("(?is)\\h*[ABC](\\h.*)?");
    private static final Pattern QUERY = Pattern.compile("(?is)\\h*(get|scan|cost|snapshot|close)(\\h.*)?");
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_-]{0,11}");
    private static final Pattern VERSION = Pattern.compile("\\d{1,18}");

    private final Set<Role> started = EnumSet.noneOf(Role.class);
    private final Set<String> openNames = new HashSet<>();
    private int writes;
    private boolean numericKeys = true;

    Script parse(String text) {
        List<Script.Line> lines = new ArrayList<>();
        int number = 0;
        for (String line : text.lines().limit(Scene.MOST_LINES + 1L).toList()) {
            number++;
            try {
                require(number <= Scene.MOST_LINES, "a scene may have at most " + Scene.MOST_LINES + " lines");
                require(
                        line.length() <= Scene.LONGEST_LINE,
                        "a line may have at most " + Scene.LONGEST_LINE + " characters");
                Optional<Command> command = command(line);
                if (command.isPresent()) {
                    lines.add(new Script.Line(number, command.get()));
                }
            } catch (IllegalArgumentException e) {
                throw new SceneException(number, requireNonNullElse(e.getMessage(), "this is no command"));
            }
        }
        return new Script(lines, numericKeys);
    }

    private Optional<Command> command(String line) {
        Matcher start = START.matcher(line);
        if (start.matches()) {
            Role role = role(start.group(1));
            Operation operation = operation(start.group(2))
                    .orElseThrow(() -> new IllegalArgumentException(role + " needs an operation, such as put 1 x"));
            require(!(operation instanceof Operation.Cost), "a thread cannot run cost; give it a scan");
            started.add(role);
            return Optional.of(new Command.Start(role, operation, start.group(2).strip()));
        }
        if (MOVE.matcher(line).matches()) {
            return Optional.of(move(TextOperation.words(line.toLowerCase(Locale.ROOT))));
        }
        return operation(line).map(Command.Run::new);
    }

    private Command move(List<String> words) {
        Role role = role(words.get(0));
        List<String> rest = words.subList(1, words.size());
        boolean runTo = rest.size() == 2 && rest.get(0).equals("to");
        require(
                runTo || rest.equals(List.of("step")) || rest.equals(List.of("finish")),
                "expected '%1$s: OPERATION', '%1$s step', '%1$s to STEP' or '%1$s finish'".formatted(role));
        require(
                started.contains(role),
                "%1$s has no operation yet; give it one, as in '%1$s: put 1 x'".formatted(role));
        if (runTo) {
            String step = StepName.current(rest.get(1));
            require(
                    StepName.ALL.contains(step),
                    "unknown step '" + step + "'; some are read-status, latch, new-version, append and commit");
            return new Command.RunTo(role, step);
        }
        return rest.get(0).equals("step") ? new Command.OneStep(role) : new Command.Finish(role);
    }

    private Optional<Operation> operation(String text) {
        if (QUERY.matcher(text).matches()) {
            List<String> words = TextOperation.words(text);
            words.forEach(ScriptParser::word);
            return Optional.of(query(words.get(0).toLowerCase(Locale.ROOT), words.subList(1, words.size())));
        }
        try {
            return TextOperation.parse(text).map(this::write);
        } catch (IllegalArgumentException e) {
            String cause = String.valueOf(e.getMessage());
            throw new IllegalArgumentException(
                    cause.replace("put or delete", "put, delete, get, scan, cost, snapshot or close"), e);
        }
    }

    private Operation write(TextOperation write) {
        numericKeys &= TextOperation.scalar(write.key()) instanceof Number;
        String position = Integer.toString(++writes);
        return new Operation.Write(write.kind(), word(write.key()), word(requireNonNullElse(write.value(), position)));
    }

    private Operation query(String verb, List<String> words) {
        boolean timed = words.size() >= 2 && words.get(words.size() - 2).equalsIgnoreCase("at");
        Moment moment = timed ? moment(words.get(words.size() - 1)) : new Operation.Latest();
        List<String> arguments = timed ? words.subList(0, words.size() - 2) : words;
        return switch (verb) {
            case "get" -> {
                require(arguments.size() == 1, "expected 'get KEY', and perhaps 'at VERSION'");
                yield new Operation.Get(arguments.get(0), moment);
            }
            case "scan" -> scan(verb, arguments, moment);
            case "cost" -> new Operation.Cost(scan(verb, arguments, moment));
            case "snapshot" -> open(arguments, moment);
            default -> {
                require(words.size() == 1, "expected 'close NAME'");
                require(openNames.remove(words.get(0)), "no snapshot named '" + words.get(0) + "' is open");
                yield new Operation.Close(words.get(0));
            }
        };
    }

    private static Operation.Scan scan(String verb, List<String> bounds, Moment moment) {
        require(
                bounds.isEmpty() || bounds.size() == 2,
                "expected '%1$s' or '%1$s FROM TO', with * for an open end, and perhaps 'at VERSION'".formatted(verb));
        return bounds.isEmpty()
                ? new Operation.Scan(null, null, moment)
                : new Operation.Scan(bound(bounds.get(0)), bound(bounds.get(1)), moment);
    }

    private Operation open(List<String> arguments, Moment moment) {
        require(
                arguments.size() == 1 && !(moment instanceof Operation.InSnapshot),
                "expected 'snapshot NAME', and perhaps 'at VERSION' or 'at fresh'");
        String name = arguments.get(0);
        require(
                NAME.matcher(name).matches() && !name.equalsIgnoreCase("fresh") && !name.equalsIgnoreCase("at"),
                "a snapshot's name is a letter and up to 11 more letters or digits, but not 'fresh' or 'at'");
        require(openNames.add(name), "a snapshot named '" + name + "' is already open");
        return new Operation.Open(name, moment);
    }

    private Moment moment(String word) {
        if (VERSION.matcher(word).matches()) {
            return new Operation.AtVersion(Long.parseLong(word));
        }
        if (word.equalsIgnoreCase("fresh")) {
            return new Operation.Fresh();
        }
        require(openNames.contains(word), "'" + word + "' is neither a version, nor 'fresh', nor an open snapshot");
        return new Operation.InSnapshot(word);
    }

    private static @Nullable String bound(String word) {
        return word.equals("*") ? null : word;
    }

    private static String word(String word) {
        require(
                word.length() <= Scene.LONGEST_WORD,
                "a key or value may have at most " + Scene.LONGEST_WORD + " characters");
        return word;
    }

    private static Role role(String letter) {
        return Role.valueOf(letter.toUpperCase(Locale.ROOT));
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
