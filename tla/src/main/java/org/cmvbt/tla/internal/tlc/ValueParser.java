package org.cmvbt.tla.internal.tlc;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.cmvbt.shared.internal.report.NoVerdictException;

/** Reads the values that TLC prints for our specs, by recursive descent. */
final class ValueParser {
    private final String text;
    private int at;

    ValueParser(String text) {
        this.text = text;
    }

    Value whole() {
        Value value = value();
        skipSpace();
        if (at < text.length()) {
            throw expected("the end");
        }
        return value;
    }

    private Value value() {
        if (take("<<")) {
            return Value.sequence(listUpTo(">>"));
        }
        if (take("{")) {
            return new Value.SetOf(new LinkedHashSet<>(listUpTo("}")));
        }
        if (take("[")) {
            return function(() -> Value.of(word()), "|->", ",", "]");
        }
        if (take("(")) {
            return function(this::value, ":>", "@@", ")");
        }
        if (take("\"")) {
            return Value.of(restOfString());
        }
        Value atom = new Value.Atom(word());
        if (take("..")) {
            LongStream range = LongStream.rangeClosed(atom.asLong(), value().asLong());
            return new Value.SetOf(new LinkedHashSet<>(range.mapToObj(Value::of).toList()));
        }
        return atom;
    }

    private List<Value> listUpTo(String end) {
        List<Value> elements = new ArrayList<>();
        if (!take(end)) {
            do {
                elements.add(value());
            } while (take(","));
            require(end);
        }
        return elements;
    }

    private Value function(Supplier<Value> keys, String arrow, String separator, String end) {
        Map<Value, Value> entries = new LinkedHashMap<>();
        do {
            Value key = keys.get();
            require(arrow);
            entries.put(key, value());
        } while (take(separator));
        require(end);
        return new Value.Function(entries);
    }

    private String restOfString() {
        int end = text.indexOf('"', at);
        if (end < 0) {
            throw expected("a closing quote");
        }
        String string = text.substring(at, end);
        at = end + 1;
        return string;
    }

    private String word() {
        skipSpace();
        int start = at;
        while (at < text.length() && isInWord(text.charAt(at))) {
            at++;
        }
        if (at == start) {
            throw expected("a value");
        }
        return text.substring(start, at);
    }

    private static boolean isInWord(char c) {
        return Character.isLetterOrDigit(c) || c == '_' || c == '-';
    }

    private boolean take(String token) {
        skipSpace();
        boolean found = text.startsWith(token, at);
        if (found) {
            at += token.length();
        }
        return found;
    }

    private void require(String token) {
        if (!take(token)) {
            throw expected(token);
        }
    }

    private void skipSpace() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private NoVerdictException expected(String what) {
        return new NoVerdictException("cannot read TLC's output: expected " + what + " at index " + at + " of " + text);
    }
}
