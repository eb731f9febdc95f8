package org.cmvbt.explorer.internal.lesson;

import java.util.List;
import java.util.Map;
import org.cmvbt.explorer.internal.lesson.Field.Fields;
import org.cmvbt.explorer.internal.replay.Code;

/**
 * A faulty tree that a lesson, a challenge or the sandbox can play on.
 *
 * @param name that of its patch in the catalogue
 * @param code the lines of pseudo-code that read differently, by id
 * @param moved the lines that come later, and after which
 */
public record Fault(String name, Map<String, String> code, Map<String, String> moved) {
    private static final List<String> LINES = Code.LISTINGS.stream()
            .flatMap(listing -> listing.rows().stream())
            .map(Code.Row::id)
            .toList();

    static Fault read(Field field) {
        Fields it = field.fields(Fault.class);
        return new Fault(
                it.get("name").text(),
                it.get("code").fields(LINES).texts(Field::text),
                it.optional("moved")
                        .map(moved -> moved.fields(LINES).texts(Field::text))
                        .orElse(Map.of()));
    }
}
