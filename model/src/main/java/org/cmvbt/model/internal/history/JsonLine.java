package org.cmvbt.model.internal.history;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cmvbt.model.internal.text.MalformedTextException;
import org.jspecify.annotations.Nullable;

/** Reads a line that holds one JSON object, and keeps the fields it was asked for. */
public final class JsonLine {
    /** Arrays and objects inside one another, the line's own object included. */
    public static final int DEEPEST_NESTING = 64;

    // The limits are this class's own, so that it can name them in plain words.
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private JsonLine() {}

    /**
     * Returns the wanted fields, each as null, a {@link JsonScalars scalar}, a list of such, or an empty map for any
     * object. A name in another letter case stands for the lower-case one, unless the line has that too.
     */
    public static Map<String, @Nullable Object> parse(String text, long line, Set<String> wanted) throws IOException {
        try (JsonParser json = JSON.createParser(text)) {
            if (!text.stripLeading().startsWith("{")) {
                throw new MalformedTextException(
                        line, "expected one JSON object a line, but found " + Notation.scalar(text));
            }
            json.nextToken();
            Map<String, @Nullable Object> fields = fields(json, line, wanted);
            String rest = text.substring((int) json.currentLocation().getCharOffset());
            if (!rest.isBlank()) {
                throw new MalformedTextException(
                        line, "expected one JSON object a line, but it is followed by " + Notation.scalar(rest));
            }
            return fields;
        } catch (JsonProcessingException e) {
            throw new MalformedTextException(line, explain(e));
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
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            String lowerCase = name.toLowerCase(Locale.ROOT);
            Map<String, @Nullable Object> found = name.equals(lowerCase) ? fields : inOtherCase;
            if (!wanted.contains(lowerCase)) {
                skip(json, line);
            } else if (found.containsKey(lowerCase)) {
                throw new MalformedTextException(line, "\"" + name + "\" is given twice");
            } else {
                found.put(lowerCase, value(json, line));
            }
        }
        inOtherCase.keySet().removeAll(fields.keySet());
        fields.putAll(inOtherCase);
        return fields;
    }

    private static @Nullable Object value(JsonParser json, long line) throws IOException {
        return switch (json.currentToken()) {
            case VALUE_NULL -> null;
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_STRING -> json.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(json, line);
            case START_ARRAY -> {
                checkNesting(json, line);
                List<@Nullable Object> elements = new ArrayList<>(2);
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    elements.add(value(json, line));
                }
                yield elements;
            }
            default -> {
                skip(json, line);
                yield Map.of();
            }
        };
    }

    private static Object number(JsonParser json, long line) throws IOException {
        try {
            return JsonScalars.number(json);
        } catch (ArithmeticException | NumberFormatException e) {
            throw JsonScalars.tooLong(line);
        }
    }

    private static void skip(JsonParser json, long line) throws IOException {
        if (json.currentToken().isStructStart()) {
            checkNesting(json, line);
            while (!json.nextToken().isStructEnd()) {
                skip(json, line);
            }
        }
    }

    private static void checkNesting(JsonParser json, long line) throws MalformedTextException {
        if (json.getParsingContext().getNestingDepth() > DEEPEST_NESTING) {
            throw tooDeep(line);
        }
    }

    public static MalformedTextException tooDeep(long line) {
        return new MalformedTextException(line, "it is nested deeper than the limit of " + DEEPEST_NESTING + " levels");
    }

    public static boolean isCutShort(JsonProcessingException failure) {
        return failure instanceof JsonEOFException
                || failure.getOriginalMessage().startsWith("Unexpected end-of-input");
    }

    public static String explain(JsonProcessingException failure) {
        if (isCutShort(failure)) {
            return "the line ends inside its JSON object; is the file cut short, or one operation spread over several lines?";
        }
        String message = failure.getOriginalMessage();
        // What follows these words is advice for Jackson's programmers.
        String cause =
                message.replaceFirst("(?s)(: enable `| \\(for \\w+ starting at| \\(not recognized as one).*", "");
        String column = failure.getLocation() == null
                ? ""
                : " near column " + failure.getLocation().getColumnNr();
        return "not valid JSON" + column + ": " + Notation.printable(cause);
    }
}
