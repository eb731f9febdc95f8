package org.cmvbt.jmm.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmvbt.jmm.internal.rewrite.ClassFiles;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldNode;

/** Holds the table in docs/reference/shared-fields.md to the code. */
class SharedFieldsTest {
    private static final Pattern NAME = Pattern.compile("`([\\w.]+)`");

    /** Types whose instances do not change, or are checked by their own fields. */
    private static final Pattern UNCHANGING = Pattern.compile(
            "[ZBCSIJFD]|L(org/cmvbt/.*|java/lang/(Object|String|Class|invoke/VarHandle)|java/util/(Comparator|function/.*));");

    private static List<String> rows() throws IOException {
        String page = Files.readString(Path.of("../../docs/reference/shared-fields.md"));
        return page.substring(page.indexOf("## Every shared field"))
                .lines()
                .dropWhile(line -> !line.startsWith("| `"))
                .takeWhile(line -> line.startsWith("|"))
                .toList();
    }

    /** A name without a class is of the same class as the one before it. */
    private static Set<String> fieldsIn(Stream<String> rows) {
        Set<String> fields = new TreeSet<>();
        rows.forEach(row -> {
            String owner = "";
            for (String name : NAME.matcher(row.split("\\|", -1)[1])
                    .results()
                    .map(found -> found.group(1))
                    .toList()) {
                int dot = name.lastIndexOf('.');
                owner = dot < 0 ? owner : name.substring(0, dot);
                fields.add(owner + "." + name.substring(dot + 1));
            }
        });
        return fields;
    }

    private static boolean mayChange(FieldNode field) {
        return (field.access & Opcodes.ACC_SYNTHETIC) == 0
                && !field.name.matches("pad.")
                && ((field.access & Opcodes.ACC_FINAL) == 0
                        || !UNCHANGING.matcher(field.desc).matches());
    }

    @Test
    void theTableHasEveryFieldThatCanChangeAndNoOther() throws IOException {
        List<String> fields = RewrittenLibrary.CLASSES.names().stream()
                .flatMap(name -> RewrittenLibrary.CLASSES.read(name).fields.stream()
                        .filter(SharedFieldsTest::mayChange)
                        .map(field -> ClassFiles.simpleName(name) + "." + field.name))
                .toList();

        assertThat(fieldsIn(rows().stream())).containsExactlyInAnyOrderElementsOf(fields);
    }

    @Test
    void theRowsOfBenignRacesAreJustThoseThatTheCheckerAllows() throws IOException {
        assertThat(fieldsIn(rows().stream().filter(row -> row.contains("Benign race"))))
                .containsExactlyInAnyOrderElementsOf(RewrittenLibrary.BENIGN.keySet().stream()
                        .map(name -> name.replace("[]", ""))
                        .toList());
    }
}
