package org.cmvbt.explorer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.explorer.internal.lesson.Challenge;
import org.cmvbt.explorer.internal.lesson.Course;

/** The course, played once for all tests, and their files. */
public final class Shipped {
    public static final Course COURSE = Course.shipped();

    private Shipped() {}

    static String resource(String name) {
        try (InputStream in = Shipped.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rows of a file whose cells are set apart by bars. */
    static Stream<List<String>> table(String name) {
        return resource(name)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> List.of(line.split(" \\| ?", -1)));
    }

    /** The moves that win a challenge. */
    public static List<String> solution(Challenge challenge) {
        return table("solutions.txt")
                .filter(row -> row.get(0).equals(challenge.fault()))
                .flatMap(row -> Stream.of(row.get(1).split(", ")))
                .toList();
    }
}
