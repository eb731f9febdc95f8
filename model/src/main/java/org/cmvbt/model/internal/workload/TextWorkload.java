package org.cmvbt.model.internal.workload;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmvbt.model.internal.text.MalformedTextException;
import org.cmvbt.model.internal.text.TextLines;
import org.jspecify.annotations.Nullable;

/** Reads a text workload: perhaps a title and a header, and then one operation a line. */
final class TextWorkload {
    private static final int LONGEST_LINE = 1_000_000;

    /** How many lines below the first text a header is looked for. */
    private static final int LONGEST_TITLE = 50;

    /** The first line by which Excel is told the separator. */
    private static final Pattern SEPARATOR_HINT = Pattern.compile("(?i)\"?sep=.\"?\\h*");

    private record Line(long number, String text) {
        <T> T parse(Function<String, T> parser) throws MalformedTextException {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new MalformedTextException(number, requireNonNull(e.getMessage()));
            }
        }
    }

    private final TextLines lines;
    private final Deque<Line> lookedAhead = new ArrayDeque<>();
    private final List<Request<String, Object>> requests = new ArrayList<>();
    private final List<String> skippedTitles = new ArrayList<>();
    private long characters;
    private boolean hasBigKey;
    private @Nullable String whyText;

    private TextWorkload(TextLines lines) {
        this.lines = lines;
    }

    static WorkloadFile read(InputStream in, @Nullable Charset encoding, WorkloadFile.SizeLimit limit)
            throws IOException {
        TextWorkload reader = new TextWorkload(new TextLines(in, encoding, LONGEST_LINE));
        Header header = reader.findHeader();
        if (header == null) {
            reader.refuseTitleWithoutHeader();
        }
        for (Line line = reader.nextRow(header); line != null; line = reader.nextRow(header)) {
            Optional<TextOperation> operation = line.parse(header == null ? TextOperation::parse : header::parse);
            if (operation.isPresent()) {
                reader.add(operation.get(), line.number());
                limit.admit(reader.requests.size(), reader.characters);
            }
        }
        return reader.withKeysTyped();
    }

    /** Reads up to and including the header. If there is none, what was read is left to be read again. */
    private @Nullable Header findHeader() throws IOException {
        for (Line line = readLine(); line != null; line = readLine()) {
            boolean skippable = Separator.isEmptyOrComment(line.text());
            if (lookedAhead.isEmpty()
                    && (skippable || SEPARATOR_HINT.matcher(line.text()).matches())) {
                continue;
            }
            Optional<Header> header = skippable ? Optional.empty() : line.parse(Header::of);
            if (header.isPresent()) {
                dropTitle(header.get());
                return header.get();
            }
            lookedAhead.add(line);
            if (lookedAhead.size() > LONGEST_TITLE) {
                break;
            }
        }
        return null;
    }

    /** A badly mistyped operation passes for a title, so the user hears of each line that is dropped. */
    private void dropTitle(Header header) throws MalformedTextException {
        for (Line line : lookedAhead) {
            if (Separator.isEmptyOrComment(line.text())) {
                continue;
            }
            if (!Title.isAbove(header, line.text())) {
                throw new MalformedTextException(
                        line.number(),
                        TextOperation.quote(line.text()) + " looks like an operation, but stands above the header;"
                                + " move it below, or begin it with # if it is a title");
            }
            skippedTitles.add("line " + line.number() + " was skipped as a title: " + TextOperation.quote(line.text()));
        }
        lookedAhead.clear();
    }

    /** With no header to end it, a title cannot be told from a mistyped operation. */
    private void refuseTitleWithoutHeader() throws MalformedTextException {
        Line first = lookedAhead.peek();
        if (first != null && !TextOperation.isOperation(Title.firstWord(first.text()))) {
            throw new MalformedTextException(
                    first.number(),
                    TextOperation.unknown(Title.firstWord(first.text()))
                            + ". A title needs # before it, or the header op,key,value below it");
        }
    }

    /** Returns the next line, joined with those that a quoted cell runs on into. */
    private @Nullable Line nextRow(@Nullable Header header) throws IOException {
        Line row = nextLine();
        if (row == null || row.text().indexOf('"') < 0 || Separator.isEmptyOrComment(row.text())) {
            return row;
        }
        Separator separator = header == null ? Separator.afterFirstWord(row.text()) : header.separator();
        StringBuilder text = new StringBuilder(row.text());
        boolean open = separator.endsInQuotes(row.text());
        while (open && text.length() <= LONGEST_LINE) {
            Line more = nextLine();
            if (more == null) {
                break;
            }
            text.append('\n').append(more.text());
            open = more.text().chars().filter(c -> c == '"').count() % 2 == 0;
        }
        return new Line(row.number(), text.toString());
    }

    private @Nullable Line nextLine() throws IOException {
        return lookedAhead.isEmpty() ? readLine() : lookedAhead.remove();
    }

    private @Nullable Line readLine() throws IOException {
        String text = lines.readLine();
        return text == null ? null : new Line(lines.lineNumber(), text);
    }

    private void add(TextOperation operation, long line) {
        Object key = TextOperation.scalar(operation.key());
        hasBigKey |= key instanceof BigInteger;
        if (whyText == null && key instanceof String) {
            whyText = TextOperation.quote(operation.key()) + " on line " + line + " is not a plain integer";
        }
        String value = operation.value();
        characters += operation.key().length() + (value == null ? 0 : value.length());
        Object stored = value == null ? (Object) (requests.size() + 1L) : TextOperation.scalar(value);
        requests.add(Request.of(operation.kind(), operation.key(), stored));
    }

    private WorkloadFile withKeysTyped() {
        if (whyText != null) {
            return file(new Workload<>(KeyType.TEXT, requests), KeyType.TEXT.name() + ", since " + whyText);
        }
        return hasBigKey ? withKeys(KeyType.BIG, BigInteger::new) : withKeys(KeyType.SIGNED, Long::valueOf);
    }

    private <K> WorkloadFile withKeys(KeyType<K> type, Function<String, K> parser) {
        List<Request<K, Object>> typed = requests.stream()
                .map(request -> new Request<>(request.kind(), parser.apply(request.key()), request.value(), false))
                .toList();
        return file(new Workload<>(type, typed), type.name());
    }

    private WorkloadFile file(Workload<?, ?> workload, String keys) {
        return new WorkloadFile(
                workload,
                keys,
                Stream.concat(skippedTitles.stream(), lines.warnings().stream()).toList());
    }
}
