package org.cmvbt.explorer.internal.frame;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/**
 * Text in which the user's keys, values and names are kept apart from the course's own words. Only the latter are looked
 * up in the glossary, so a value may be any word at all.
 */
public record Phrase(List<Part> parts) {
    public static final Phrase EMPTY = new Phrase(List.of());

    /** A run of one kind of text. */
    public sealed interface Part {
        String text();
    }

    /** Words of the course. */
    public record Said(String words) implements Part {
        @Override
        public String text() {
            return words;
        }
    }

    /** A key, a value or a name, or a message that may quote one. */
    public record Quoted(String data) implements Part {
        @Override
        public String text() {
            return data;
        }
    }

    /** The rows of a result, however many there are. */
    public record Itemized(List<String> items) implements Part {
        @Override
        public String text() {
            return String.join(", ", items);
        }
    }

    public static Phrase of(String words) {
        return EMPTY.words(words);
    }

    public Phrase words(String words) {
        return and(new Phrase(List.of(new Said(words))));
    }

    public Phrase data(String data) {
        return and(new Phrase(List.of(new Quoted(data))));
    }

    public Phrase items(List<String> items) {
        return and(new Phrase(List.of(new Itemized(items))));
    }

    public Phrase and(Phrase rest) {
        return new Phrase(Stream.concat(parts.stream(), rest.parts.stream()).toList());
    }

    public String text() {
        return parts.stream().map(Part::text).collect(joining());
    }
}
