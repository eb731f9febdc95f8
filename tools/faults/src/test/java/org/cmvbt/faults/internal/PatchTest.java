package org.cmvbt.faults.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In the diffs, {@code ~} stands for the folder of the tree's sources. A file is written as its lines between spaces. */
class PatchTest {
    private static final String BEFORE = "1 2 3 4 5 6 7 8 9";

    private static final String CHANGE = """
            diff --git a/~/A.java b/~/A.java
            index 0719398..8c1384d 100644
            --- a/~/A.java
            +++ b/~/A.java
            @@ -1,3 +1,4 @@ class A {
             1
            -2
            +two
            +more
             3
            @@ -7,3 +8,2 @@
             7
            -8
             9
            """;

    private static final String AFTER = "1 two more 3 4 5 6 7 9";

    private static final String NEW_FILE = """
            diff --git a/~/B.java b/~/B.java
            new file mode 100644
            index 0000000..8c1384d
            --- /dev/null
            +++ b/~/B.java
            @@ -0,0 +1,2 @@
            +x
            +y
            """;

    private static final String DELETION = """
            diff --git a/~/A.java b/~/A.java
            deleted file mode 100644
            index 8c1384d..0000000
            --- a/~/A.java
            +++ /dev/null
            @@ -1,2 +0,0 @@
            -x
            -y
            """;

    private static final String RENAMING = """
            diff --git a/~/A.java b/~/B.java
            similarity index 100%
            rename from ~/A.java
            rename to ~/B.java
            """;

    private static final String HEADER = "--- a/~/A.java\n+++ b/~/A.java\n";

    private static String inTheTree(String text) {
        return text.replace("~", Checkout.SOURCES);
    }

    private static Patch patch(String diff) {
        return new Patch("my.patch", false, inTheTree(diff));
    }

    private static Map<String, List<String>> a(String lines) {
        return Map.of(inTheTree("~/A.java"), words(lines));
    }

    private static Map<String, List<String>> b(String lines) {
        return Map.of(inTheTree("~/B.java"), words(lines));
    }

    private static Map<String, List<String>> both(String a, String b) {
        return Map.of(inTheTree("~/A.java"), words(a), inTheTree("~/B.java"), words(b));
    }

    private static List<String> words(String lines) {
        return lines.isEmpty() ? List.of() : List.of(lines.split(" ", -1));
    }

    private static void assertTurns(String diff, Map<String, List<String>> before, Map<String, List<String>> after)
            throws BadPatchException {
        assertThat(patch(diff).applyTo(before, false)).isEqualTo(after);
        assertThat(patch(diff).applyTo(after, true)).as("taken back").isEqualTo(before);
    }

    private static void assertRefused(String diff, Map<String, List<String>> sources, String... words) {
        assertThatThrownBy(() -> patch(diff).applyTo(sources, false))
                .isInstanceOf(BadPatchException.class)
                .hasMessageStartingWith("my.patch: ")
                .hasMessageContainingAll(words);
    }

    @Test
    void changesAFile() throws BadPatchException {
        assertTurns(CHANGE, a(BEFORE), a(AFTER));
    }

    @Test
    void findsHunksThatHaveMoved() throws BadPatchException {
        assertTurns(CHANGE, a("p q r s t u v w 1 2 3 7 8 9"), a("p q r s t u v w 1 two more 3 7 9"));
        assertTurns(CHANGE, a("1 2 3 7 8 9"), a("1 two more 3 7 9"));
    }

    @Test
    void ofTwoPlacesThatFitTakesTheNearer() throws BadPatchException {
        String diff = HEADER + "@@ -1 +1,5 @@\n p\n+q\n+r\n+s\n+t\n@@ -5 +9 @@\n-x\n+y\n";
        assertTurns(diff, a("p x 3 4 x 6 7 8 x"), a("p q r s t x 3 4 y 6 7 8 x"));
    }

    @Test
    void takesHunksWithoutContext() throws BadPatchException {
        assertTurns(HEADER + "@@ -1,0 +2 @@\n+x\n@@ -3 +3,0 @@\n-3\n", a("1 2 3 4"), a("1 x 2 4"));
    }

    @Test
    void addsAFile() throws BadPatchException {
        assertTurns(NEW_FILE, a("1"), both("1", "x y"));
        assertRefused(NEW_FILE, b("z"), "already has", "B.java");
    }

    @Test
    void addsAnEmptyFile() throws BadPatchException {
        assertTurns(NEW_FILE.substring(0, NEW_FILE.indexOf("---")) + CHANGE, a(BEFORE), both(AFTER, ""));
    }

    @Test
    void deletesAFile() throws BadPatchException {
        assertTurns(DELETION, both("x y", "1"), b("1"));
        assertRefused(DELETION, b("1"), "has no", "A.java");
    }

    @Test
    void keepsAFileThatHasMoreThanTheDeletionKnowsOf() {
        assertRefused(DELETION, a("x y z"), "does not apply", "A.java");
    }

    @Test
    void renamesAFile() throws BadPatchException {
        assertTurns(RENAMING, a("1"), b("1"));
        assertTurns(RENAMING + "--- a/~/A.java\n+++ b/~/B.java\n@@ -1 +1 @@\n-1\n+2\n", a("1"), b("2"));
        assertRefused(RENAMING, both("1", "2"), "already has", "B.java");
    }

    @Test
    void goesOnAfterAFileWithoutHunks() throws BadPatchException {
        assertTurns(RENAMING + NEW_FILE.replace("B.java", "A.java"), a("1"), both("x y", "1"));
    }

    @Test
    void whatGitCanSayMorePlainlyIsRefusedWithTheOption() {
        assertRefused(RENAMING.replace("rename", "copy"), a("1"), "line 4", "copies", "--no-renames");
        assertRefused(RENAMING.replace("~/A", "tests/A"), a("1"), "tests/A.java into the tree", "--no-renames");
        String escaped = NEW_FILE.replaceAll("[ab]/~/B.java", "\"b/~/\\\\303\\\\204.java\"");
        assertRefused(escaped, a("1"), "line 1", "core.quotePath=false");
    }

    @Test
    void readsAMailOfFormatPatch() throws BadPatchException {
        assertTurns(mail(CHANGE), a(BEFORE), a(AFTER));
    }

    @Test
    void readsASeriesOfMails() throws BadPatchException {
        assertTurns(
                mail(CHANGE) + mail(HEADER + "@@ -2 +2 @@\n-two\n+deux\n"), a(BEFORE), a(AFTER.replace("two", "deux")));
    }

    private static String mail(String diff) {
        return """
                From 8c1384d8c1384d8c1384d8c1384d8c1384d8c13 Mon Sep 17 00:00:00 2001
                From: A Student <student@example.org>
                Subject: [PATCH] Try a shortcut

                It may not make a
                diff at all, and the
                index stays as it is.
                ---
                 ~/A.java | 4 ++--
                 1 file changed, 2 insertions(+), 2 deletions(-)

                """ + diff + "-- \n2.39.5\n\n";
    }

    @Test
    void readsWhatPlainDiffWrites() throws BadPatchException {
        String header = "--- ~/A.java\t2026-01-01 10:00:00 +0000\n+++ ~/A.java\t2026-01-02 10:00:00 +0000\n";
        assertTurns(header + "@@ -1 +1 @@\n-1\n+2\n", a("1"), a("2"));
    }

    @Test
    void leavesOtherFilesAside() throws BadPatchException {
        String others = """
                diff --git a/logo.png b/logo.png
                index 0719398..8c1384d 100644
                Binary files a/logo.png and b/logo.png differ
                diff --git a/run.sh b/run.sh
                old mode 100644
                new mode 100755
                diff --git a/notes.patch b/notes.patch
                --- a/notes.patch
                +++ b/notes.patch
                @@ -1 +1 @@
                --- a/~/B.java
                +++ b/~/B.java
                """;
        assertTurns(others + CHANGE + others, a(BEFORE), a(AFTER));
    }

    @Test
    void lineEndsAByteOrderMarkAndColoursMakeNoDifference() throws BadPatchException {
        assertTurns(CHANGE.replace("\n", "\r\n"), a(BEFORE), a(AFTER));
        assertTurns("\uFEFF" + CHANGE.substring(CHANGE.indexOf("---")), a(BEFORE), a(AFTER));
        assertTurns(CHANGE.replace("+two", "\u001b[32m+two\u001b[m"), a(BEFORE), a(AFTER));
    }

    @Test
    void aFileMayEndWithoutANewline() throws BadPatchException {
        String note = "\\ No newline at end of file\n";
        assertTurns(HEADER + "@@ -1 +1 @@\n-1\n" + note + "+2\n" + note + NEW_FILE, a("1"), both("2", "x y"));
    }

    @Test
    void anEditorMayHaveStrippedTheSpaceOfAnEmptyLine() throws BadPatchException {
        assertTurns(HEADER + "@@ -1,3 +1,3 @@\n 1\n\n-2\n+3\n", a("1  2"), a("1  3"));
    }

    /** The pom gives these tests ASCII as their default charset, as LANG=C does. */
    @Test
    void keepsTextThatIsNotAscii() throws BadPatchException {
        assertTurns(HEADER + "@@ -1,2 +1,2 @@\n größer\n-≤\n+木\n", a("größer ≤"), a("größer 木"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", NEW_FILE})
    void aHunkThatIsCutOffIsRefusedWithItsLine(String rest) {
        assertRefused(CHANGE.substring(0, CHANGE.indexOf("-8\n")) + rest, a(BEFORE), "line 11", "cut off");
        assertRefused(CHANGE.substring(0, CHANGE.indexOf("+more")) + rest, a(BEFORE), "line 5", "cut off");
    }

    @Test
    void aPatchThatEndsBeforeAHunksFirstLineIsRefused() {
        assertRefused(HEADER, a(BEFORE), "line 1", "cut off");
        assertRefused(CHANGE.substring(0, CHANGE.indexOf("+++")), a(BEFORE), "line 1", "cut off");
        assertRefused(CHANGE.substring(0, CHANGE.indexOf("+8,2")), a(BEFORE), "line 11");
    }

    @Test
    void aHunkWithMoreLinesThanItSaysIsRefused() {
        assertRefused(CHANGE.replace("+more\n", "+more\n+still\n"), a(BEFORE), "line 5", "more lines");
        assertRefused(CHANGE + "+10\n", a(BEFORE), "line 11", "more lines");
    }

    @Test
    void aHunkThatStandsApartIsNotLeftOut() {
        assertRefused(CHANGE.replace("@@ -7", "\n@@ -7"), a(BEFORE), "line 12", "follows neither");
    }

    @Test
    void aHunkThatDoesNotFitIsRefusedWithItsPlace() {
        assertRefused(CHANGE, a(BEFORE.replace("8", "eight")), "does not apply", "A.java", "line 11");
    }

    @Test
    void whatIsNoChangeToTheTreeIsRefused() {
        assertRefused("some notes\n", a(BEFORE), "not a diff");
        assertRefused(CHANGE.replace("~", "elsewhere"), a(BEFORE), "changes nothing under " + Checkout.SOURCES);
    }
}
