package org.cmvbt.explorer.internal.lesson;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cmvbt.explorer.internal.Shipped.COURSE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cmvbt.explorer.internal.lesson.Lesson.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LessonsTest {
    private static final Path SAMPLE = Path.of("../../docs/lessons/week1.yaml");

    @TempDir
    Path folder;

    @Test
    void theTreeDoesWhatEachPageSays() {
        assertThat(COURSE.doubts()).isEmpty();
        assertThat(COURSE.lessons())
                .extracting(Lesson::id)
                .containsExactly("0", "1", "2", "3", "4", "5", "6", "7", "8");
    }

    @Test
    void eachLessonAsksForPredictionsAndTheTreeAnswersThem() {
        for (Lesson lesson : COURSE.lessons()) {
            List<Page> pages = lesson.pages();
            assertThat(pages).anyMatch(page -> page.ask() != null);
            for (int i = 1; i < pages.size(); i++) {
                if (pages.get(i - 1).ask() != null) {
                    assertThat(pages.get(i).expect())
                            .as(pages.get(i - 1).ask().question())
                            .isNotEmpty();
                }
            }
        }
    }

    @Test
    void eachFaultIsFollowedByTheSameScheduleOnTheRightTree() {
        List<Page> pages = COURSE.lessons().get(7).pages();
        for (int[] ends : new int[][] {{5, 7}, {11, 13}}) {
            Page faulty = pages.get(ends[0]);
            Page right = pages.get(ends[1]);
            assertThat(right.frame().script()).isEqualTo(faulty.frame().script());
            assertThat(right.act().capacity()).isEqualTo(faulty.act().capacity());
            assertThat(faulty.frame().verdict().broken()).isNotNull();
            assertThat(right.frame().verdict().broken()).isNull();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scan                          | reads at version 1           | Look.            | true  | 1
            scan                          | 1=a                          | Look.            | true  | 0
            C: scan at fresh, C to wait   | has to look again            | Look.            | true  | 1
            A finish                      | in one store                 | Look.            | true  | 1
            A finish                      | A commits version 2          | A snapshot lags. | true  | 0
            A finish                      | A commits version 2          | Look.            | false | 0
            C: scan at 1, C to veto-survey | C stops any running survey  | Look.            | false | 0
            """)
    void aLessonOfFormatOneOpensAndSaysIfItIsDated(String lines, String expected, String say, boolean dated, int doubts)
            throws IOException {
        Files.writeString(folder.resolve("a.yaml"), lesson(lines, expected, say));
        Course course = COURSE.withLessonsIn(folder, null);
        assertThat(course.own().get(0).dated()).isEqualTo(dated);
        assertThat(course.own().get(0).pages().get(0).act().retention()).isEqualTo("all");
        assertThat(course.doubts()).hasSize(doubts);
    }

    @Test
    void aLessonOfFormatTwoIsHeldToWhatItExpects() throws IOException {
        Path file =
                Files.writeString(folder.resolve("a.yaml"), "format: 2\n" + lesson("scan", "overtakes A", "No lag."));
        assertThat(COURSE.withLessonsIn(folder, null).own()).noneMatch(Lesson::dated);
        assertThat(COURSE.lessons()).noneMatch(Lesson::dated);
        Files.writeString(file, "format: 2\n" + lesson("scan", "reads at version 1", "Look."));
        assertThatThrownBy(() -> COURSE.withLessonsIn(folder, null)).hasMessageContaining("but what happened is");
    }

    private static String lesson(String lines, String expected, String say) {
        return """
                title: A frozen writer
                acts:
                  - pages:
                      - {run: "put 1 a\\nA: put 2 b\\nA to append\\n%s", expect: ["%s"], say: "%s"}
                """.formatted(lines.replace(", ", "\\n"), expected, say);
    }

    @Test
    void aLessonOfFormatOneKeepsItsCommentsAndMayExpectAScanCutShort() throws IOException {
        String puts = IntStream.rangeClosed(1, 14)
                .mapToObj(key -> "put " + key + " a\\n")
                .collect(Collectors.joining());
        Files.writeString(folder.resolve("a.yaml"), """
                title: 🌳 Trees # a draft
                acts:
                  - pages:
                      - {run: "%sscan", say: Look., expect: ["11=a, 12=a and 2 more."]}
                """.formatted(puts));
        Course course = COURSE.withLessonsIn(folder, null);

        assertThat(course.own().get(0).title()).isEqualTo("🌳 Trees");
        assertThat(course.doubts()).singleElement().asString().contains("line 1: 'title' ends at the #");
    }

    @Test
    void aLecturersFilesAreReadHoweverTheyWereSaved() throws IOException {
        String sample = Files.readString(SAMPLE);
        Files.writeString(folder.resolve("week10.YML"), sample.replace("\n", "\r\n"), UTF_16);
        Files.writeString(folder.resolve("week2.yaml"), "\uFEFF" + sample);
        Files.writeString(folder.resolve("._week2.yaml"), "\0");
        Files.writeString(folder.resolve("notes.txt"), "no lesson");
        List<Lesson> own = COURSE.withLessonsIn(folder, null).own();
        assertThat(own).extracting(Lesson::id).containsExactly("own-week2", "own-week10");
        assertThat(own.get(0).pages()).hasSize(2).isEqualTo(own.get(1).pages());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            title:             | titel:                  | 1  | did you mean 'title'?
            summary:           | title:                  | 2  | 'title' is given twice
            Two pages,         | Two pages:              | 2  | put text that has a colon in quotes
            capacity: 5        | capacity: 50            | 5  | from 5 to 16
            capacity: 5        | capacity: five          | 5  | must be a whole number
            capacity: 5        | retention: some         | 5  | one of all, open, only
            capacity: 5        | fault: late-pim         | 5  | did you mean 'late-pin'?
            insert 2 milk      | isnert 2 milk           | 9  | unknown operation 'isnert'
            [tree, log, clock] | [tree, lgo]             | 11 | did you mean 'log'?
            [tree, log, clock] | tree                    | 11 | must be a list
            [milk, nothing]    | [milk]                  | 16 | two choices or more
            answer: milk       | answer: tea             | 17 | one of the choices
            delete 2           | close t                 | 19 | no snapshot named 't'
            version: 2         | version: 9              | 21 | the newest version here is 3
            version: 2         | select: 9               | 21 | no node N9
            say: The           | # The                   | 18 | lacks 'say'
            title: A           | title: # A              | 1  | 'title' is empty
            say: The           | say: ' ' # The          | 22 | 'say' is empty
            question: What     | question: # What        | 15 | 'question' is empty
            finds 2 = milk     | finds 2 = tea           | 23 | but what happened is: It has written
            say: The           | say: **The**            | 22 | put text that begins with * in quotes
            say: The           | say: `The`              | 22 | put text that begins with ` in quotes
            say: The           | say: [The](https://a)   | 22 | put text that begins with [ in quotes
            question: What     | question: The # of      | 15 | 'question' ends at the #
            version: 2 | ask: {question: q, choices: [a, b], answer: a} | 18 | needs a next page
            """)
    void aMistakeIsReportedByFileAndLine(String right, String wrong, int line, String cause) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.yaml"), Files.readString(SAMPLE).replace(right, wrong));
        assertThatThrownBy(() -> COURSE.withLessonsIn(folder, null))
                .isInstanceOf(LessonException.class)
                .hasMessageStartingWith(file + ": line " + line + ": ")
                .hasMessageContaining(cause);
    }
}
