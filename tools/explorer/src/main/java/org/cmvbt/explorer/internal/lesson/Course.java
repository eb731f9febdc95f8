package org.cmvbt.explorer.internal.lesson;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that there is to work through.
 *
 * @param own a lecturer's lessons, which come before the others
 * @param doubts where the tree of this build does not do what a lesson says, as when it has been edited or the
 *     lesson is from an earlier release
 */
public record Course(
        List<Lesson> own,
        List<Lesson> lessons,
        List<Fault> faults,
        List<Challenge> challenges,
        List<GlossaryTerm> glossary,
        List<String> doubts) {
    /** The number is the lesson's id. Released URLs name it and the page, so pages are only ever added at the end. */
    private static final List<String> FILES = List.of(
            "0-why",
            "1-versions",
            "2-reorganizations",
            "3-old-scans",
            "4-latch",
            "5-watermark",
            "6-reclamation",
            "7-faults",
            "8-transactions");

    private static final String SUFFIX = "(?i)\\.ya?ml$";
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** The course in this jar. */
    public static Course shipped() {
        List<Fault> faults = Field.shipped("faults.yaml").listOf(Fault::read);
        List<Challenge> challenges = Field.shipped("challenges.yaml").listOf(Challenge::read);
        List<Lesson> lessons = new ArrayList<>();
        List<String> doubts = new ArrayList<>();
        Consumer<LessonException> doubt = mistake -> doubts.add(mistake.getMessage());
        for (String file : FILES) {
            try {
                lessons.add(new LessonReader(faults, doubt, doubt)
                        .read(file.substring(0, file.indexOf('-')), Field.shipped(file + ".yaml")));
            } catch (LessonException unplayable) {
                doubt.accept(unplayable);
            }
        }
        List<GlossaryTerm> glossary = Field.shipped("glossary.yaml").listOf(GlossaryTerm::read);
        return new Course(List.of(), lessons, faults, challenges, glossary, doubts);
    }

    /**
     * Adds the lessons in a folder, in the order of their names.
     *
     * @param encoding the one that the user named, or null to tell each file's from its contents
     * @throws LessonException for the first mistake in them
     */
    public Course withLessonsIn(Path folder, @Nullable Charset encoding) throws IOException {
        List<Lesson> added = new ArrayList<>();
        List<String> allDoubts = new ArrayList<>(doubts);
        for (Path file : lessonFiles(folder)) {
            String id = "own-" + file.getFileName().toString().replaceFirst(SUFFIX, "");
            if (added.stream().anyMatch(lesson -> lesson.id().equals(id))) {
                throw new LessonException(file.toString(), "another lesson has the same name");
            }
            LessonReader reader = new LessonReader(faults, outdated -> allDoubts.add(outdated.getMessage()), untrue -> {
                throw untrue;
            });
            added.add(reader.read(id, Field.read(file.toString(), Files.newInputStream(file), encoding)));
        }
        if (added.isEmpty()) {
            throw new LessonException(folder.toString(), "it has no lesson; their names end in .yaml");
        }
        return new Course(added, lessons, faults, challenges, glossary, allDoubts);
    }

    /** Leaves out the hidden files that editors and macOS put beside them, and puts week2 before week10. */
    private static List<Path> lessonFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file ->
                            file.getFileName().toString().matches("[^.].*" + SUFFIX) && !Files.isDirectory(file))
                    .sorted(Comparator.comparing(Course::sortKey))
                    .toList();
        }
    }

    private static String sortKey(Path file) {
        return DIGITS.matcher(file.getFileName().toString().toLowerCase(Locale.ROOT))
                .replaceAll(number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    }
}
