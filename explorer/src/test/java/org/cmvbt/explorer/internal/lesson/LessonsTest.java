package org.cmvbt.explorer.internal.lesson;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.cmvbt.explorer.internal.replay.Code;
import org.cmvbt.explorer.internal.replay.Drawing;
import org.cmvbt.explorer.internal.replay.Frame;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LessonsTest {
    private static final List<Lesson> LESSONS = Lessons.all();

    static Stream<Named<Lesson>> lessons() {
        return LESSONS.stream().map(lesson -> Named.of(lesson.title(), lesson));
    }

    @ParameterizedTest
    @MethodSource("lessons")
    void theTreeDoesWhatEachPageSays(Lesson lesson) {
        SoftAssertions softly = new SoftAssertions();
        for (Lesson.Act act : lesson.acts()) {
            List<Frame> frames = Lessons.frames(act);
            assertThat(frames).hasSameSizeAs(act.pages());
            for (int i = 0; i < frames.size(); i++) {
                Lesson.Page page = act.pages().get(i);
                Frame frame = frames.get(i);
                if (page.expect() != null) {
                    softly.assertThat(told(frame)).contains(page.expect());
                }
                if (page.select() != null) {
                    softly.assertThat(frame.tree().nodes())
                            .extracting(Drawing.NodeView::id)
                            .contains(page.select());
                }
            }
        }
        softly.assertAll();
    }

    @ParameterizedTest
    @MethodSource("lessons")
    void itAsksForPredictionsAndTheTreeAnswersThem(Lesson lesson) {
        List<Lesson.Page> pages =
                lesson.acts().stream().flatMap(act -> act.pages().stream()).toList();
        assertThat(pages).anyMatch(page -> page.ask() != null);
        for (int i = 0; i < pages.size(); i++) {
            Lesson.Question question = pages.get(i).ask();
            if (question != null) {
                assertThat(question.choices()).hasSizeGreaterThan(1).containsOnlyOnce(question.answer());
                assertThat(pages.get(i + 1).expect()).as(question.question()).isNotEmpty();
            }
        }
    }

    @Test
    void eachFaultIsFollowedByTheSameScheduleOnTheRightTree() {
        List<Lesson.Act> acts = LESSONS.get(6).acts();
        List<String> lineIds = Code.LISTINGS.stream()
                .flatMap(listing -> listing.rows().stream())
                .map(Code.Row::id)
                .toList();
        assertThat(acts)
                .extracting(Lesson.Act::fault)
                .containsExactly("sibling-unlatched", null, "last-commit-watermark", null);
        for (int i = 0; i < acts.size(); i += 2) {
            assertThat(script(acts.get(i + 1))).isEqualTo(script(acts.get(i)));
            assertThat(acts.get(i + 1).capacity()).isEqualTo(acts.get(i).capacity());
            assertThat(lineIds).containsAll(acts.get(i).code().keySet());
        }
    }

    private static String script(Lesson.Act act) {
        return act.pages().stream().map(Lesson.Page::run).collect(joining());
    }

    private static String told(Frame frame) {
        return frame.notes().stream().flatMap(note -> note.sentences().stream()).collect(joining("\n"));
    }
}
