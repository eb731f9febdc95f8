package org.cmvbt.formats.internal.workload;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.model.internal.workload.KeyType;
import org.cmvbt.model.internal.workload.Request;
import org.cmvbt.model.internal.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Reads a text workload: perhaps a title and a header, and then one operation a line. */
final class TextWorkload {
    private static final int LONGEST_LINE = 1_000_000;

    /** How many lines below the first text a header is looked for. */
    private static final int LONGEST_TITLE = 50;

    /** The first line by which Excel is told the separator. */
    private static final Pattern SEPARATOR_HINT = Pattern.compile("(?i)\"?sep=.\"?\\h*");

    private final TextLines lines;

    /** One for each separator, since without a header each row may have its own. All read from {@link #lines}. */
    private final Map<Separator, Iterator<CSVRecord>> parsers = new EnumMap<>(Separator.class);

    /** The text of the row in hand. A quoted cell may run on over several lines. */
    private final StringBuilder row = new StringBuilder();

    private final List<Request<String, Object>> requests = new ArrayList<>();
    private final List<String> skippedTitles = new ArrayList<>();

    /** Where a mistake would be. */
    private long lineNumber;

    private long characters;
    private boolean hasBigKey;
    private @Nullable String whyText;

    private TextWorkload(TextLines lines) {
        this.lines = lines;
    }

    static WorkloadFile read(InputStream in, @Nullable Charset encoding, WorkloadFile.SizeLimit limit)
            throws IOException {
        TextWorkload reader = new TextWorkload(new TextLines(in, encoding, LONGEST_LINE));
        try {
            reader.readRows(reader.findHeader(), limit);
        } catch (IllegalArgumentException e) {
            throw new MalformedTextException(reader.lineNumber, requireNonNull(e.getMessage()));
        }
        return reader.withKeysTyped();
    }

    /** Reads up to and including the header, or if there is none up to the first operation. */
    private @Nullable Header findHeader() throws IOException {
        String first = lines.peek();
        while (first != null
                && (Separator.isEmptyOrComment(first)
                        || SEPARATOR_HINT.matcher(first).matches())) {
            lines.readLine();
            first = lines.peek();
        }
        String line = first;
        for (int above = 0; line != null; line = ++above > LONGEST_TITLE ? null : lines.lookAhead()) {
            lineNumber = lines.lineNumber() + above + 1;
            Optional<Header> header = Separator.isEmptyOrComment(line) ? Optional.empty() : Header.of(line);
            if (header.isPresent()) {
                skipTitle(header.get(), above);
                lines.readLine();
                return header.get();
            }
        }
        // With no header to end it, a title cannot be told from a mistyped operation.
        if (first != null && !TextOperation.isOperation(Title.firstWord(first))) {
            throw new MalformedTextException(
                    lines.lineNumber() + 1,
                    TextOperation.unknown(Title.firstWord(first))
                            + ". A title needs # before it, or the header op,key,value below it");
        }
        return null;
    }

    /** A badly mistyped operation passes for a title, so the user hears of each line that is dropped. */
    private void skipTitle(Header header, int length) throws IOException {
        for (int i = 0; i < length; i++) {
            String line = requireNonNull(lines.readLine());
            if (Separator.isEmptyOrComment(line)) {
                continue;
            }
            if (!Title.isAbove(header, line)) {
                throw new MalformedTextException(
                        lines.lineNumber(),
                        TextOperation.quote(line) + " looks like an operation, but stands above the header;"
                                + " move it below, or begin it with # if it is a title");
            }
            skippedTitles.add("line " + lines.lineNumber() + " was skipped as a title: " + TextOperation.quote(line));
        }
    }

    private void readRows(@Nullable Header header, WorkloadFile.SizeLimit limit) throws IOException {
        for (String line = lines.peek(); line != null; line = lines.peek()) {
            lineNumber = lines.lineNumber() + 1;
            if (Separator.isEmptyOrComment(line) && (header == null || !header.hasOperation(line))) {
                lines.readLine();
            } else if (header != null && header.governs(line)) {
                header.parse(nextRow(header.separator())).ifPresent(this::add);
            } else {
                Separator separator = Separator.afterFirstWord(line);
                add(TextOperation.of(separator, nextRow(separator)));
            }
            limit.admit(requests.size(), characters);
        }
    }

    private List<String> nextRow(Separator separator) throws IOException {
        if (separator == Separator.SPACES) {
            return separator.split(requireNonNull(lines.readLine()));
        }
        if (!parsers.containsKey(separator)) {
            parsers.put(separator, separator.parse(lines.asReader(line -> {
                if (row.append(line).append('\n').length() > LONGEST_LINE + 1) {
                    throw Separator.unclosedQuote();
                }
            })));
        }
        row.setLength(0);
        return Separator.nextRow(requireNonNull(parsers.get(separator)), row);
    }

    private void add(TextOperation operation) {
        Object key = TextOperation.scalar(operation.key());
        hasBigKey |= key instanceof BigInteger;
        if (whyText == null && key instanceof String) {
            whyText = TextOperation.quote(operation.key()) + " on line " + lineNumber + " is not a plain integer";
        }
        String value = operation.value();
        characters += operation.key().length() + (value == null ? 0 : value.length());
        Object stored = value == null ? (Object) (requests.size() + 1L) : TextOperation.scalar(value);
        requests.add(Request.of(operation.kind(), operation.key(), stored));
    }

    private WorkloadFile withKeysTyped() {
        if (whyText != null) {
            String keys = KeyType.TEXT.name() + ", since " + whyText;
            return new WorkloadFile(new Workload<>(KeyType.TEXT, requests), keys, skippedTitles);
        }
        return hasBigKey ? withKeys(KeyType.BIG, BigInteger::new) : withKeys(KeyType.SIGNED, Long::valueOf);
    }

    private <K> WorkloadFile withKeys(KeyType<K> type, Function<String, K> parser) {
        List<Request<K, Object>> typed = requests.stream()
                .map(request -> new Request<>(request.kind(), parser.apply(request.key()), request.value(), false))
                .toList();
        return new WorkloadFile(new Workload<>(type, typed), type.name(), skippedTitles);
    }
}
