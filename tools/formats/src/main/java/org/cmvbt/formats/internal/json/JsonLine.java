package org.cmvbt.formats.internal.json;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.Reader;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object, and keeps the fields it was asked for. */
public final class JsonLine {
    /** Arrays and objects inside one another, the outermost included. */
    public static final int DEEPEST_NESTING = 64;

    private static final ObjectReader JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST_NESTING)
                            .maxNumberLength(JsonScalars.LONGEST_NUMBER)
                            .maxStringLength(Integer.MAX_VALUE)
                            .maxNameLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(DeserializationFeature.WRAP_EXCEPTIONS)
            .build()
            .readerFor(Members.class);

    /** An object as it was written, in which a name may come twice. */
    private static final class Members {
        final List<Map.Entry<String, @Nullable Object>> all = new ArrayList<>();

        @JsonAnySetter
        @SuppressWarnings("UnusedMethod") // Jackson calls it.
        void add(String name, @Nullable Object value) {
            all.add(new AbstractMap.SimpleEntry<String, @Nullable Object>(name, value));
        }
    }

    private JsonLine() {}

    /**
     * Returns the wanted fields of a line that holds one object, each as null, a {@link JsonScalars scalar}, a list of
     * such, or a map for any object. A name in another letter case stands for the lower-case one, unless the line has that
     * too.
     */
    public static Map<String, @Nullable Object> parse(String text, long line, Set<String> wanted) throws IOException {
        if (!text.stripLeading().startsWith("{")) {
            throw new MalformedTextException(line, "expected one JSON object a line, but found " + Words.scalar(text));
        }
        try (JsonParser json = JSON.createParser(text)) {
            Map<String, @Nullable Object> fields = fields(json, line, wanted);
            String rest = text.substring((int) json.currentLocation().getCharOffset());
            if (!rest.isBlank()) {
                throw new MalformedTextException(
                        line, "expected one JSON object a line, but it is followed by " + Words.scalar(rest));
            }
            return fields;
        } catch (JsonProcessingException e) {
            throw new MalformedTextException(
                    line,
                    text.stripTrailing().endsWith("}")
                            ? explain(e, text)
                            : "the line ends inside its JSON object; is the file cut short, or one operation spread over several lines?");
        }
    }

    /** Returns a parser for {@link #fields}. */
    public static JsonParser parser(Reader text) throws IOException {
        return JSON.createParser(text);
    }

    /** Reads the object at whose start the parser stands, as {@link #parse} does. */
    public static Map<String, @Nullable Object> fields(JsonParser json, long line, Set<String> wanted)
            throws IOException {
        Map<String, @Nullable Object> fields = new HashMap<>();
        Map<String, @Nullable Object> inOtherCase = new HashMap<>();
        try {
            for (Map.Entry<String, @Nullable Object> member : JSON.<Members>readValue(json).all) {
                String name = member.getKey().toLowerCase(Locale.ROOT);
                Map<String, @Nullable Object> found = name.equals(member.getKey()) ? fields : inOtherCase;
                if (found.containsKey(name)) {
                    throw new MalformedTextException(line, '"' + member.getKey() + "\" is given twice");
                } else if (wanted.contains(name)) {
                    found.put(name, JsonScalars.canonical(member.getValue()));
                }
            }
        } catch (StreamConstraintsException | NumberFormatException | ArithmeticException e) {
            throw json.getParsingContext().getNestingDepth() > DEEPEST_NESTING
                    ? tooDeep(line)
                    : JsonScalars.tooLong(line);
        }
        inOtherCase.keySet().removeAll(fields.keySet());
        fields.putAll(inOtherCase);
        return fields;
    }

    public static MalformedTextException tooDeep(long line) {
        return new MalformedTextException(line, "it is nested deeper than the limit of " + DEEPEST_NESTING + " levels");
    }

    /** Says where a line stops being JSON. Jackson's own words are meant for its programmers. */
    public static String explain(JsonProcessingException failure, String line) {
        int column = failure.getLocation() == null
                ? 1
                : Math.max(1, Math.min(line.length(), failure.getLocation().getColumnNr()));
        return "not valid JSON near column " + column + ", in "
                + Words.scalar(line.substring(Math.max(0, column - 20), Math.min(line.length(), column + 10)));
    }
}
