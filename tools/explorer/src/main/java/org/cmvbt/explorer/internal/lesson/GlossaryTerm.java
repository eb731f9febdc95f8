package org.cmvbt.explorer.internal.lesson;

import java.util.List;
import org.cmvbt.explorer.internal.lesson.Field.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A word of the glossary.
 *
 * @param forms its other spellings and endings
 * @param part on a page that does not show this part, the log and the pseudo-code leave out the lines with the word
 */
public record GlossaryTerm(
        String word,
        List<String> forms,
        String means,
        @Nullable String part) {
    static GlossaryTerm read(Field field) {
        Fields term = field.fields(GlossaryTerm.class);
        return new GlossaryTerm(
                term.get("word").text(),
                term.optional("forms").map(Field::texts).orElse(List.of()),
                term.get("means").text(),
                term.optional("part").map(LessonReader::part).orElse(null));
    }
}
