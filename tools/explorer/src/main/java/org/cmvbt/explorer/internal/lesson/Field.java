package org.cmvbt.explorer.internal.lesson;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.lang.reflect.RecordComponent;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmvbt.formats.internal.text.Spelling;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * A value in a YAML file, which knows its line. Every scalar is taken as it was typed, so {@code No} and {@code 010} stay
 * text. Each method throws a {@link LessonException} if the value is of another kind.
 *
 * @param source the text of the whole file
 */
record Field(String file, String source, String name, Node node) {
    private static final int MOST_CHARACTERS = 200_000;

    /** The start of a value that YAML takes for something other than text. */
    private static final Pattern SIGN_FIRST =
            Pattern.compile("(?::|^\\h*-|\\[|,)\\h*([*`@%])|(?::|^\\h*-)\\h+([\"'\\[])");

    /** What YAML takes for a comment in "row #2 of 3". */
    private static final Pattern NUMBER_SIGN = Pattern.compile("( #\\d.*?)(?:\\h{2,}#.*|\\h*)");

    /** Reads a whole file, and closes the stream. */
    static Field read(String file, InputStream in, @Nullable Charset encoding) {
        String text = "";
        try {
            text = TextLines.readAll(in, encoding, MOST_CHARACTERS);
            Node root = new Yaml().compose(new StringReader(text));
            if (root == null) {
                throw new LessonException(file, 1, "the file is empty");
            }
            return new Field(file, text, "the file", root);
        } catch (MarkedYAMLException e) {
            String begun = e.getContextMark() == null
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + (e.getContextMark().getLine() + 1) + ")";
            String advice = advice(e, text);
            throw new LessonException(
                    file, e.getProblemMark().getLine() + 1L, "this is not YAML: " + e.getProblem() + begun + advice);
        } catch (ReaderException e) {
            long line = text.substring(0, text.indexOf(Character.toString(e.getCodePoint())) + 1)
                    .lines()
                    .count();
            throw new LessonException(file, line, "YAML allows no control character");
        } catch (IOException | YAMLException e) {
            throw new LessonException(file, String.valueOf(e.getMessage()));
        }
    }

    private static String advice(MarkedYAMLException mistake, String text) {
        Matcher sign = SIGN_FIRST.matcher(text.lines()
                .skip(mistake.getProblemMark().getLine())
                .findFirst()
                .orElse(""));
        if (mistake.getProblem().startsWith("mapping values")) {
            return "; put text that has a colon in quotes";
        }
        return sign.find()
                ? "; put text that begins with " + Objects.requireNonNullElse(sign.group(1), sign.group(2))
                        + " in quotes"
                : "";
    }

    /** Reads one of the course's own files. */
    static Field shipped(String file) {
        return read(file, Objects.requireNonNull(Field.class.getResourceAsStream(file), file), UTF_8);
    }

    LessonException mistake(String cause) {
        return new LessonException(file, node.getStartMark().getLine() + 1L, cause);
    }

    /** A mistake in a 1-based line of this text. Only a block after {@code |} has its lines as the file has them. */
    LessonException mistake(long line, String cause) {
        boolean block = node instanceof ScalarNode scalar && scalar.getScalarStyle() == ScalarStyle.LITERAL;
        return new LessonException(file, node.getStartMark().getLine() + 1 + (block ? line : 0), cause);
    }

    String text() {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw mistake(name + " must be text; put it in quotes if it has a colon or begins with a bracket");
    }

    /** The text, and with it the rest of its line if that begins with a number sign, as in {@code row #2}. */
    String withNumberSigns() {
        Matcher number = NUMBER_SIGN.matcher(restOfLine());
        return number.matches() ? text() + number.group(1) : text();
    }

    /** Whether a comment follows so closely that it may have been meant as text. */
    boolean mayBeCutByComment() {
        return restOfLine().startsWith(" #")
                && !NUMBER_SIGN.matcher(restOfLine()).matches();
    }

    /** What follows a text that has no quotes. */
    private String restOfLine() {
        if (!(node instanceof ScalarNode scalar && scalar.isPlain()) || text().isEmpty()) {
            return "";
        }
        int end = source.offsetByCodePoints(0, node.getEndMark().getIndex());
        return source.substring(end).lines().findFirst().orElse("");
    }

    String oneOf(Collection<String> known) {
        String word = text();
        if (known.contains(word)) {
            return word;
        }
        String advice = Spelling.nearest(word, known)
                .map(meant -> "did you mean '" + meant + "'?")
                .orElse("expected one of " + String.join(", ", known));
        throw mistake("'" + Words.printable(word) + "' is unknown in " + name + "; " + advice);
    }

    int number() {
        if (!text().matches("\\d{1,9}")) {
            throw mistake(name + " must be a whole number");
        }
        return Integer.parseInt(text());
    }

    List<Field> list() {
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue().stream()
                    .map(item -> new Field(file, source, "an item of " + name, item))
                    .toList();
        }
        throw mistake(name + " must be a list, as in [a, b] or with a line '- item' for each");
    }

    <T> List<T> listOf(Function<Field, T> reader) {
        return list().stream().map(reader).toList();
    }

    List<String> texts() {
        return listOf(Field::text);
    }

    /** The fields of a mapping, which may have no other names than these. */
    Fields fields(Collection<String> known) {
        if (!(node instanceof MappingNode mapping)) {
            throw mistake(
                    name + " must have fields such as '" + known.iterator().next() + ": ...'");
        }
        Map<String, Field> byName = new LinkedHashMap<>();
        for (NodeTuple pair : mapping.getValue()) {
            Field key = new Field(file, source, name, pair.getKeyNode());
            String word = key.oneOf(known);
            if (byName.put(word, new Field(file, source, "'" + word + "'", pair.getValueNode())) != null) {
                throw key.mistake("'" + word + "' is given twice");
            }
        }
        return new Fields(this, byName);
    }

    Fields fields(String... known) {
        return fields(List.of(known));
    }

    /** The fields of a mapping that has the names of a record's components. */
    Fields fields(Class<? extends Record> form) {
        return fields(Stream.of(form.getRecordComponents())
                .map(RecordComponent::getName)
                .toList());
    }

    record Fields(Field whole, Map<String, Field> byName) {
        Optional<Field> optional(String name) {
            return Optional.ofNullable(byName.get(name));
        }

        Field get(String name) {
            return optional(name).orElseThrow(() -> whole.mistake(whole.name() + " lacks '" + name + "'"));
        }

        Map<String, String> texts(Function<Field, String> reader) {
            Map<String, String> texts = new LinkedHashMap<>();
            byName.forEach((name, field) -> texts.put(name, reader.apply(field)));
            return texts;
        }
    }
}
