package org.cmvbt.explorer.internal.lesson;

import java.util.List;
import org.cmvbt.explorer.internal.lesson.Field.Fields;

/**
 * A tree with one fault, and threads for the student to schedule.
 *
 * @param fault the name of its {@link Fault}, and of the challenge in its URL
 * @param after the id of the lesson that it builds on
 * @param setup a script that ends with the threads ready
 * @param audit the queries that run once all threads have finished
 * @param wins the broken rules that win
 * @param moral what the right protocol does instead
 */
public record Challenge(
        String fault,
        String title,
        String after,
        String say,
        String goal,
        int capacity,
        String retention,
        List<String> show,
        String setup,
        String audit,
        List<String> wins,
        List<String> hints,
        String moral) {

    static Challenge read(Field field) {
        Fields it = field.fields(Challenge.class);
        return new Challenge(
                it.get("fault").text(),
                it.get("title").text(),
                it.get("after").text(),
                it.get("say").text(),
                it.get("goal").text(),
                it.get("capacity").number(),
                it.get("retention").text(),
                it.get("show").listOf(LessonReader::part),
                it.get("setup").text().strip(),
                it.optional("audit").map(audit -> audit.text().strip()).orElse(""),
                it.get("wins").texts(),
                it.get("hints").texts(),
                it.get("moral").text());
    }
}
