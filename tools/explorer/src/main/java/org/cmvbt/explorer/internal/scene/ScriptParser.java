package org.cmvbt.explorer.internal.scene;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmvbt.Isolation;
import org.cmvbt.explorer.internal.scene.TreeCall.Moment;
import org.cmvbt.formats.internal.workload.TextOperation;
import org.jspecify.annotations.Nullable;

/** Parses one script. Its writes are lines of a text workload, and go to that parser. */
final class ScriptParser {
    private static final Pattern START = Pattern.compile("(?is)\\h*([ABC])\\h*:(.*)");
    private static final Pattern QUEUE = Pattern.compile("(?is)\\h*([ABC])\\h+then(\\h.*|)");
    private static final Pattern TRANSACT = Pattern.compile("(?is)\\h*(T[1-3])\\h*:(.*)");
    private static final Pattern MOVE = Pattern.compile("(?is)\\h*[ABC](\\h.*)?");
    private static final Pattern QUERY = Pattern.compile("(?is)\\h*(get|scan|cost|changes|snapshot|close)(\\h.*)?");
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_-]{0,11}");
    private static final Pattern VERSION = Pattern.compile("[vV]?(\\d{1,18})");
    private static final Map<String, Isolation> LEVELS = Map.of(
            "read-committed", Isolation.READ_COMMITTED,
            "snapshot", Isolation.SNAPSHOT,
            "serializable", Isolation.SERIALIZABLE);

    private static final String THREADS_OR_TRANSACTIONS =
            "a scene has either the threads A to C or transactions, not both";

    private final Set<Role> started = EnumSet.noneOf(Role.class);

    /** The snapshots that may be open, and how they were opened. One of a given version may have been refused. */
    private final Map<String, Moment> opened = new HashMap<>();

    private final Set<String> begun = new HashSet<>();
    private final List<String> writtenKeys = new ArrayList<>();
    private int number;
    private boolean anyNumericKey;
    private @Nullable String firstTextKey;

    Script parse(String text) {
        List<Script.Line> lines = new ArrayList<>();
        for (String line : text.lines().limit(Scene.MOST_LINES + 1L).toList()) {
            number++;
            try {
                require(number <= Scene.MOST_LINES, "a scene may have at most " + Scene.MOST_LINES + " lines");
                require(
                        line.length() <= Scene.LONGEST_LINE,
                        "a line may have at most " + Scene.LONGEST_LINE + " characters");
                command(line).ifPresent(command -> lines.add(new Script.Line(number, command)));
            } catch (IllegalArgumentException e) {
                throw new SceneException(number, requireNonNullElse(e.getMessage(), "this is no command"));
            }
        }
        String warning = firstTextKey + " is not a plain integer, so all keys now sort as text, with 10 before 9.";
        return new Script(
                lines, writtenKeys, firstTextKey == null, anyNumericKey && firstTextKey != null ? warning : null);
    }

    private Optional<Command> command(String line) {
        Matcher start = START.matcher(line);
        if (start.matches()) {
            return Optional.of(start(role(start.group(1)), start.group(2)));
        }
        Matcher queue = QUEUE.matcher(line);
        if (queue.matches()) {
            Role role = role(queue.group(1));
            requireStarted(role);
            return Optional.of(new Command.Queue(start(role, queue.group(2))));
        }
        Matcher transact = TRANSACT.matcher(line);
        if (transact.matches()) {
            return Optional.of(transact(transact.group(1).toUpperCase(Locale.ROOT), transact.group(2)));
        }
        if (MOVE.matcher(line).matches()) {
            return Optional.of(move(TextOperation.words(line.toLowerCase(Locale.ROOT))));
        }
        Optional<TreeCall> operation = operation(line);
        require(
                begun.isEmpty() || !(operation.orElse(null) instanceof TreeCall.Write),
                "once a transaction has begun, only transactions may write, as in 'T1: put 1 x'");
        return operation.map(Command.Run::new);
    }

    private Command.Start start(Role role, String text) {
        require(begun.isEmpty(), THREADS_OR_TRANSACTIONS);
        TreeCall operation = operation(text)
                .orElseThrow(() -> new IllegalArgumentException(role + " needs an operation, such as put 1 x"));
        require(
                !(operation instanceof TreeCall.Cost || operation instanceof TreeCall.Compare),
                "a thread cannot run cost or changes; give it a scan");
        started.add(role);
        return new Command.Start(role, operation, text.strip());
    }

    private void requireStarted(Role role) {
        require(
                started.contains(role),
                "%1$s has no operation yet; give it one, as in '%1$s: put 1 x'".formatted(role));
    }

    private Command transact(String name, String text) {
        require(started.isEmpty(), THREADS_OR_TRANSACTIONS);
        List<String> words = TextOperation.words(text.toLowerCase(Locale.ROOT));
        Command.TransactionCall call = switch (words.isEmpty() ? "" : words.get(0)) {
            case "begin" -> {
                Isolation level = LEVELS.get(
                        String.join("-", words.subList(1, words.size())).replace('_', '-'));
                if (level == null) {
                    throw new IllegalArgumentException("expected 'begin' and read-committed, snapshot or serializable");
                }
                begun.add(name);
                yield new Command.Begin(level);
            }
            case "commit", "rollback" -> {
                require(words.size() == 1, "expected nothing after '" + words.get(0) + "'");
                yield words.get(0).equals("commit") ? Command.End.COMMIT : Command.End.ROLLBACK;
            }
            case "get", "scan", "put", "delete" -> {
                TreeCall operation = operation(text).orElseThrow();
                require(
                        operation.moment() instanceof TreeCall.Latest,
                        "a transaction takes no 'at': its level says which version it reads");
                yield operation;
            }
            default ->
                throw new IllegalArgumentException(
                        "a transaction can begin, get, scan, put, delete, commit or rollback");
        };
        require(begun.contains(name), "%1$s has not begun; write '%1$s: begin snapshot' first".formatted(name));
        return new Command.Transact(name, call, text.strip());
    }

    private Command move(List<String> words) {
        Role role = role(words.get(0));
        List<String> rest = words.subList(1, words.size());
        boolean runTo = rest.size() == 2 && rest.get(0).equals("to");
        require(
                runTo || rest.equals(List.of("step")) || rest.equals(List.of("finish")),
                "expected '%1$s: OPERATION', '%1$s step', '%1$s to STEP' or '%1$s finish'".formatted(role));
        requireStarted(role);
        if (runTo) {
            String step = rest.get(1);
            require(
                    Command.RunTo.knows(step),
                    "unknown step '" + step + "'; some are read-status, latch, new-version, append and commit");
            return new Command.RunTo(role, step);
        }
        return rest.get(0).equals("step") ? new Command.OneStep(role) : new Command.Finish(role);
    }

    private Optional<TreeCall> operation(String text) {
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
                    cause.replace("put or delete", "put, delete, get, scan, cost, changes, snapshot or close"), e);
        }
    }

    private TreeCall write(TextOperation write) {
        if (TextOperation.scalar(write.key()) instanceof Number) {
            anyNumericKey = true;
        } else if (firstTextKey == null) {
            firstTextKey = "The key '" + write.key() + "' in line " + number;
        }
        writtenKeys.add(write.key());
        String position = Integer.toString(writtenKeys.size());
        return new TreeCall.Write(write.kind(), word(write.key()), word(requireNonNullElse(write.value(), position)));
    }

    private TreeCall query(String verb, List<String> words) {
        boolean timed = words.size() >= 2 && words.get(words.size() - 2).equalsIgnoreCase("at");
        Moment moment = timed ? moment(words.get(words.size() - 1)) : new TreeCall.Latest();
        List<String> arguments = timed ? words.subList(0, words.size() - 2) : words;
        return switch (verb) {
            case "get" -> {
                require(arguments.size() == 1, "expected 'get KEY', and perhaps 'at VERSION'");
                yield new TreeCall.Get(arguments.get(0), moment);
            }
            case "scan" -> scan(verb, arguments, moment);
            case "cost" -> new TreeCall.Cost(scan(verb, arguments, moment));
            case "changes" -> compare(arguments, moment);
            case "snapshot" -> open(arguments, moment);
            default -> {
                require(words.size() == 1, "expected 'close NAME'");
                require(opened.remove(words.get(0)) != null, "no snapshot named '" + words.get(0) + "' is open");
                yield new TreeCall.Close(words.get(0));
            }
        };
    }

    private static TreeCall.Scan scan(String verb, List<String> bounds, Moment moment) {
        require(
                bounds.isEmpty() || bounds.size() == 2,
                "expected '%1$s' or '%1$s FROM TO', with * for an open end, and perhaps 'at VERSION'".formatted(verb));
        return bounds.isEmpty()
                ? new TreeCall.Scan(null, null, moment)
                : new TreeCall.Scan(bound(bounds.get(0)), bound(bounds.get(1)), moment);
    }

    private TreeCall compare(List<String> arguments, Moment moment) {
        int bounds = arguments.size() - 2;
        require(
                (bounds == 0 || bounds == 2) && arguments.get(bounds).equalsIgnoreCase("since"),
                "expected 'changes since VERSION' or 'changes FROM TO since VERSION', and perhaps 'at VERSION'");
        return new TreeCall.Compare(
                moment(arguments.get(bounds + 1)), scan("changes", arguments.subList(0, bounds), moment));
    }

    private TreeCall open(List<String> arguments, Moment moment) {
        require(
                arguments.size() == 1 && !(moment instanceof TreeCall.InSnapshot),
                "expected 'snapshot NAME', and perhaps 'at VERSION' or 'at fresh'");
        String name = arguments.get(0);
        require(
                NAME.matcher(name).matches() && !name.equalsIgnoreCase("fresh") && !name.equalsIgnoreCase("at"),
                "a snapshot's name is a letter and up to 11 more letters or digits, but not 'fresh' or 'at'");
        Moment earlier = opened.put(name, moment);
        require(
                earlier == null || earlier instanceof TreeCall.AtVersion,
                "a snapshot named '" + name + "' is already open");
        return new TreeCall.Open(name, moment);
    }

    private Moment moment(String word) {
        Matcher version = VERSION.matcher(word);
        // A snapshot may be named v3.
        if (version.matches() && !opened.containsKey(word)) {
            return new TreeCall.AtVersion(Long.parseLong(version.group(1)));
        }
        if (word.equalsIgnoreCase("fresh")) {
            return new TreeCall.Fresh();
        }
        require(opened.containsKey(word), "'" + word + "' is neither a version, nor 'fresh', nor an open snapshot");
        return new TreeCall.InSnapshot(word);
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
