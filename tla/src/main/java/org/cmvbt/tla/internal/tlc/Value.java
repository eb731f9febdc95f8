package org.cmvbt.tla.internal.tlc;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A TLA+ value. Its {@code toString} is TLA+ again. */
public sealed interface Value {
    /** A number, a string with its quotes, TRUE or FALSE. */
    record Atom(String text) implements Value {
        @Override
        public String toString() {
            return text;
        }
    }

    /** A set. */
    record SetOf(Set<Value> members) implements Value {
        @Override
        public String toString() {
            return members.stream().map(Value::toString).collect(joining(", ", "{", "}"));
        }
    }

    /** A function. As in TLA+, that includes records, whose keys are strings, and sequences, whose keys are 1 to n. */
    record Function(Map<Value, Value> entries) implements Value {
        public boolean isSequence() {
            for (int i = 1; i <= entries.size(); i++) {
                if (!entries.containsKey(of(i))) {
                    return false;
                }
            }
            return true;
        }

        public boolean isRecord() {
            return entries.keySet().stream().allMatch(key -> key.toString().startsWith("\""));
        }

        @Override
        public String toString() {
            if (isSequence()) {
                return elements().stream().map(Value::toString).collect(joining(", ", "<<", ">>"));
            }
            if (isRecord()) {
                return entries.entrySet().stream()
                        .map(field -> field.getKey().asString() + " |-> " + field.getValue())
                        .collect(joining(", ", "[", "]"));
            }
            return entries.entrySet().stream()
                    .map(entry -> entry.getKey() + " :> " + entry.getValue())
                    .collect(joining(" @@ ", "(", ")"));
        }
    }

    /** Reads a value as TLC prints it. */
    static Value parse(String text) {
        return new ValueParser(text).whole();
    }

    static Value of(long number) {
        return new Atom(Long.toString(number));
    }

    static Value of(boolean truth) {
        return new Atom(truth ? "TRUE" : "FALSE");
    }

    /** A string, which must need no escapes. */
    static Value of(String word) {
        return new Atom('"' + word + '"');
    }

    static Value sequence(List<Value> elements) {
        Map<Value, Value> entries = new LinkedHashMap<>();
        elements.forEach(element -> entries.put(of(entries.size() + 1), element));
        return new Function(entries);
    }

    static Value sequence(Value... elements) {
        return sequence(List.of(elements));
    }

    /** A record, with its fields in alphabetical order. */
    static Value fields(Map<String, Value> fields) {
        Map<Value, Value> entries = new LinkedHashMap<>();
        fields.keySet().stream().sorted().forEach(name -> entries.put(of(name), fields.get(name)));
        return new Function(entries);
    }

    default Map<Value, Value> entries() {
        throw new IllegalStateException(this + " is not a function");
    }

    default Set<Value> members() {
        throw new IllegalStateException(this + " is not a set");
    }

    default boolean has(String field) {
        return entries().containsKey(of(field));
    }

    default Value get(String field) {
        return get(of(field));
    }

    default Value get(Value key) {
        Value value = entries().get(key);
        if (value == null) {
            throw new IllegalStateException(this + " has no " + key);
        }
        return value;
    }

    /** The elements of a sequence. */
    default List<Value> elements() {
        List<Value> elements = new ArrayList<>();
        for (int i = 1; i <= entries().size(); i++) {
            elements.add(get(of(i)));
        }
        return elements;
    }

    default long asLong() {
        return Long.parseLong(toString());
    }

    /** The value without quotes. */
    default String asString() {
        return toString().replace("\"", "");
    }
}
