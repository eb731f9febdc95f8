package org.cmvbt.jepsen.internal.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.cmvbt.formats.internal.json.JsonLine;
import org.cmvbt.formats.internal.json.JsonScalars;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.jepsen.internal.call.Action;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;
import us.bpsm.edn.EdnException;
import us.bpsm.edn.EdnIOException;
import us.bpsm.edn.Tag;
import us.bpsm.edn.parser.Parseable;
import us.bpsm.edn.parser.Scanner;
import us.bpsm.edn.parser.Scanners;
import us.bpsm.edn.parser.Token;
import us.bpsm.edn.util.CharClassify;

/**
 * Reads events that are EDN maps, one after another or inside a vector or a list. It takes the library's tokens and not
 * its values, since these know no lines and no limits, and would hold a whole file at once.
 */
final class EdnEvents {
    /** So many always fit in a long. */
    private static final int MOST_DIGITS = 18;

    private final Characters text;
    private final Scanner scanner = Scanners.newScanner();
    private final Map<String, Keyword> keywords = new HashMap<>();

    private EdnEvents(Characters text) {
        this.text = text;
    }

    static void read(TextLines text, JepsenEvent.Sink sink) throws IOException {
        new EdnEvents(new Characters(text, "", 0)).events(Token.END_OF_INPUT, 0, sink);
    }

    /** Reads the events in a part of a line. */
    static void read(String part, long line, JepsenEvent.Sink sink) throws IOException {
        new EdnEvents(new Characters(null, part, line)).events(Token.END_OF_INPUT, 0, sink);
    }

    /** Returns the first value in a part of a line. */
    static @Nullable Object firstValue(String part, long line) throws IOException {
        EdnEvents edn = new EdnEvents(new Characters(null, part, line));
        return edn.value(edn.token(1), line, 1);
    }

    private void events(Token end, int depth, JepsenEvent.Sink sink) throws IOException {
        for (Object token = token(depth); token != end; token = token(depth)) {
            if (token == Token.BEGIN_MAP) {
                sink.accept(event(depth + 1));
            } else if (depth == 0 && (token == Token.BEGIN_VECTOR || token == Token.BEGIN_LIST)) {
                events(token == Token.BEGIN_LIST ? Token.END_LIST : Token.END_VECTOR, 1, sink);
            } else if (token == Token.END_OF_INPUT) {
                throw JepsenEvent.unclosedList(text.number);
            } else {
                throw new MalformedTextException(
                        text.number, "expected a map for each event, but found " + show(token));
            }
        }
    }

    private JepsenEvent event(int depth) throws IOException {
        long line = text.number;
        Map<String, @Nullable Object> fields = new HashMap<>();
        for (Object name = token(depth); name != Token.END_MAP_OR_SET; name = token(depth)) {
            if (name == Token.BEGIN_MAP || name == Token.END_OF_INPUT) {
                throw JepsenEvent.unclosed(line);
            }
            if (!(name instanceof Keyword || name instanceof String)) {
                throw new MalformedTextException(text.number, "expected the name of a field, but found " + show(name));
            }
            Object value = value(token(depth), line, depth);
            String field = JepsenEvent.word(name);
            if (fields.containsKey(field)) {
                throw new MalformedTextException(text.number, Action.show(name) + " is given twice");
            }
            if (JepsenEvent.FIELDS.contains(field)) {
                fields.put(field, value);
            }
        }
        return new JepsenEvent(line, fields);
    }

    /** Reads the value that begins with a token, in the event that begins on a line. */
    private @Nullable Object value(Object first, long line, int depth) throws IOException {
        if (!(first instanceof Token token)) {
            return first;
        }
        return switch (token) {
            case NIL -> null;
            case BEGIN_VECTOR -> elements(Token.END_VECTOR, line, depth + 1);
            case BEGIN_LIST -> elements(Token.END_LIST, line, depth + 1);
            case BEGIN_SET -> new LinkedHashSet<>(elements(Token.END_MAP_OR_SET, line, depth + 1));
            case BEGIN_MAP -> map(elements(Token.END_MAP_OR_SET, line, depth + 1));
            case END_OF_INPUT -> throw JepsenEvent.unclosed(line);
            default -> throw new MalformedTextException(text.number, "expected a value, but found " + show(first));
        };
    }

    private List<@Nullable Object> elements(Token end, long line, int depth) throws IOException {
        checkNesting(depth);
        List<@Nullable Object> elements = new ArrayList<>(3);
        for (Object token = token(depth); token != end; token = token(depth)) {
            elements.add(value(token, line, depth));
        }
        return elements;
    }

    private static Object map(List<@Nullable Object> elements) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 1; i < elements.size(); i += 2) {
            map.put(elements.get(i - 1), elements.get(i));
        }
        return 2 * map.size() == elements.size()
                ? map
                : new JepsenEvent.Unreadable("a map with an odd or repeated key");
    }

    private void checkNesting(int depth) throws MalformedTextException {
        if (depth > JsonLine.DEEPEST_NESTING) {
            throw JsonLine.tooDeep(text.number);
        }
    }

    /** Returns a bracket or a scalar. Passes over tags, as in {@code #jepsen.history.Op{...}}, and discarded values. */
    private Object token(int depth) throws IOException {
        while (true) {
            Object token = scan();
            if (token == Token.DISCARD) {
                checkNesting(depth + 1);
                value(token(depth + 1), text.number, depth);
            } else if (token == Token.DEFAULT_NAMESPACE_FOLLOWS) {
                scan();
            } else if (!(token instanceof Tag)) {
                return token;
            }
        }
    }

    private Object scan() throws IOException {
        text.skipBlanks();
        int from = text.column;
        int to = text.endOfWord();
        Object plain = to > from ? text.smallInteger(to) : text.bracket();
        if (plain != null) {
            return plain;
        }
        String word = text.line.substring(from, to);
        if (word.length() > 1 && word.charAt(0) == ':') {
            // Clojure prints keywords that the library would refuse, such as :10.0.0.1.
            text.column = to;
            return keywords.computeIfAbsent(word, unused -> new Keyword(word.substring(1)));
        }
        if (text.line.startsWith("#\"", from)) {
            text.skipRegularExpression();
            return new JepsenEvent.Unreadable("a regular expression");
        }
        boolean isNumber = !word.isEmpty() && CharClassify.startsNumber(word.charAt(0));
        if (isNumber && word.length() > JsonScalars.LONGEST_NUMBER) {
            throw JsonScalars.tooLong(text.number);
        }
        long line = text.number;
        try {
            Object token = scanner.nextToken(text);
            if (token instanceof Double || token instanceof BigDecimal || token instanceof BigInteger) {
                return JsonScalars.number(new BigDecimal(word.replaceFirst("[MN]$", "")));
            }
            return token;
        } catch (ArithmeticException e) {
            throw JsonScalars.tooLong(line);
        } catch (EdnIOException e) {
            throw e.getCause();
        } catch (EdnException | NumberFormatException e) {
            if (word.isEmpty() || text.number != line) {
                throw new MalformedTextException(
                        line, "not valid EDN: " + Words.printable(String.valueOf(e.getMessage())));
            }
            text.column = to;
            return new JepsenEvent.Unreadable(word);
        }
    }

    private static String show(Object token) {
        if (!(token instanceof Token bracket)) {
            return Action.show(token);
        }
        return switch (bracket) {
            case BEGIN_LIST -> "(";
            case END_LIST -> ")";
            case BEGIN_VECTOR -> "[";
            case END_VECTOR -> "]";
            case END_MAP_OR_SET -> "}";
            case NIL -> "nil";
            default -> "{";
        };
    }

    /** The characters of a line and of any that follow, each line with a line feed at its end. */
    private static final class Characters implements Parseable {
        private @Nullable TextLines rest;
        String line;
        long number;
        int column;

        Characters(@Nullable TextLines rest, String line, long number) {
            this.rest = rest;
            this.line = line;
            this.number = number;
        }

        @Override
        public int read() throws IOException {
            if (column > line.length()) {
                String next = rest == null ? null : rest.readLine();
                if (next == null) {
                    rest = null;
                    return END_OF_INPUT;
                }
                line = next;
                number++;
                column = 0;
            }
            return column++ < line.length() ? line.charAt(column - 1) : '\n';
        }

        @Override
        public void unread(int character) {
            column -= character == END_OF_INPUT ? 0 : 1;
        }

        /** Goes to the start of the next token, so that its line is known. */
        void skipBlanks() throws IOException {
            int next = read();
            for (; next == ';' || (next != END_OF_INPUT && CharClassify.isWhitespace((char) next)); next = read()) {
                column = next == ';' ? line.length() : column;
            }
            column = next == END_OF_INPUT ? line.length() : column - 1;
        }

        /** Takes the word at the cursor if it is a small integer. This and the next are far quicker than the library. */
        @Nullable
        Long smallInteger(int end) {
            long number = 0;
            for (int i = column; i < end; i++) {
                int digit = line.charAt(i) - '0';
                if (digit < 0 || digit > 9 || end - column > MOST_DIGITS) {
                    return null;
                }
                number = 10 * number + digit;
            }
            column = end;
            return number;
        }

        @Nullable
        Token bracket() {
            Token bracket = switch (column < line.length() ? line.charAt(column) : ' ') {
                case '{' -> Token.BEGIN_MAP;
                case '}' -> Token.END_MAP_OR_SET;
                case '[' -> Token.BEGIN_VECTOR;
                case ']' -> Token.END_VECTOR;
                default -> null;
            };
            column += bracket == null ? 0 : 1;
            return bracket;
        }

        /** Its backslashes are not those of a string, so the library would refuse it. */
        void skipRegularExpression() throws IOException {
            column += 2;
            for (int next = read(); next != '"' && next != END_OF_INPUT; next = read()) {
                if (next == '\\') {
                    read();
                }
            }
        }

        /** Returns where the keyword, symbol or number at the cursor ends. A tag counts as one, a string does not. */
        int endOfWord() {
            int end = column;
            while (end < line.length()
                    && (line.charAt(end) == '#' || !CharClassify.separatesTokens(line.charAt(end)))) {
                end++;
            }
            return end;
        }

        @Override
        public void close() {}
    }
}
