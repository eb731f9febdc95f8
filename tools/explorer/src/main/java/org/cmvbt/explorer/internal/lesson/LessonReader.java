package org.cmvbt.explorer.internal.lesson;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.cmvbt.explorer.internal.faulty.Players;
import org.cmvbt.explorer.internal.frame.Frame;
import org.cmvbt.explorer.internal.lesson.Field.Fields;
import org.cmvbt.explorer.internal.lesson.Lesson.Act;
import org.cmvbt.explorer.internal.lesson.Lesson.Page;
import org.cmvbt.explorer.internal.lesson.Lesson.Question;
import org.cmvbt.explorer.internal.scene.Command;
import org.cmvbt.explorer.internal.scene.Scene;
import org.cmvbt.explorer.internal.scene.SceneException;
import org.cmvbt.explorer.internal.scene.Script;
import org.cmvbt.explorer.internal.scene.TreeCall;
import org.cmvbt.internal.nodes.Capacity;

/** Reads one lesson and plays its scenes. */
final class LessonReader {
    /** In a lesson of format 1, these words belong to the snapshot that lagged or waited. */
    private static final Pattern OF_THE_LAG =
            Pattern.compile("(?i)\\b(at\\h+fresh|fresh\\W+snapshots?|lags?|lagging|watermark)\\b");

    /** A lesson may expect a long scan as the log once cut it short. */
    private static final Pattern CUT_SHORT = Pattern.compile(" ?\\band \\d+ more\\b\\.?");

    /** What a page can show: up to {@code code} panels, and then what appears within them. */
    private static final List<String> PARTS = List.of(
            "values",
            "calls",
            "chains",
            "tree",
            "plane",
            "log",
            "code",
            "clock",
            "counts",
            "roots",
            "threads",
            "marks",
            "graveyard",
            "horizon",
            "pins");

    private static final List<String> USUAL_PARTS = PARTS.subList(PARTS.indexOf("tree"), PARTS.size());

    private final List<String> faults;
    private final Consumer<LessonException> outdated;
    private final Consumer<LessonException> untrue;
    private final List<Page> pages = new ArrayList<>();
    private List<String> show = USUAL_PARTS;
    private int format;
    private boolean dated;

    // Of the act in hand.
    private String script = "";
    private int commands;
    private boolean hasThreads;
    private boolean asksForFresh;

    /**
     * @param outdated hears where a page counts on something that the tree may have done in an earlier release
     * @param untrue hears where it counts on anything else that the tree does not do
     */
    LessonReader(List<Fault> faults, Consumer<LessonException> outdated, Consumer<LessonException> untrue) {
        this.faults = faults.stream().map(Fault::name).toList();
        this.outdated = outdated;
        this.untrue = untrue;
    }

    Lesson read(String id, Field file) {
        Fields lesson = file.fields("title", "summary", "format", "acts");
        format = lesson.optional("format")
                .map(field -> Integer.parseInt(field.oneOf(List.of("1", "2"))))
                .orElse(1);
        String title = nonBlankProse(lesson.get("title"));
        Field last = file;
        for (Field field : lesson.get("acts").list()) {
            Fields fields = field.fields("pages", "capacity", "retention", "fault", "cast");
            Act act = act(fields);
            script = "";
            commands = 0;
            for (Field page : fields.get("pages").list()) {
                pages.add(page(act, page.fields("say", "run", "show", "table", "version", "select", "ask", "expect")));
                last = page;
            }
        }
        if (pages.isEmpty() || pages.get(pages.size() - 1).ask() != null) {
            throw last.mistake(
                    pages.isEmpty() ? "the lesson has no pages" : "a question needs a next page, for its answer");
        }
        return new Lesson(id, title, lesson.optional("summary").map(this::prose).orElse(""), dated, pages);
    }

    private Act act(Fields act) {
        int capacity = act.optional("capacity").map(Field::number).orElse(Capacity.MIN);
        String retention = act.optional("retention")
                .map(field -> field.oneOf(List.of("all", "open", "only")))
                .orElse("all");
        try {
            return new Act(
                    new Scene(Scene.FORMAT, capacity, retention, "").capacity(),
                    retention,
                    act.optional("fault").map(field -> field.oneOf(faults)).orElse(null),
                    act.optional("cast")
                            .map(field -> field.fields("A", "B", "C", "T1", "T2", "T3")
                                    .texts(this::prose))
                            .orElse(Map.of()));
        } catch (SceneException e) {
            throw act.get("capacity").mistake(String.valueOf(e.getMessage()));
        }
    }

    private Page page(Act act, Fields page) {
        Frame frame = play(act, page);
        show = page.optional("show")
                .map(field -> field.listOf(LessonReader::part))
                .orElse(show);
        check(page, frame);
        String say = nonBlankProse(page.get("say"));
        dated |= format == 1
                && (frame.passedAMark()
                        || asksForFresh
                        || OF_THE_LAG.matcher(say).find());
        return new Page(
                act,
                frame,
                say,
                show,
                page.optional("table")
                        .map(table -> table.listOf(row -> row.listOf(this::prose)))
                        .orElse(List.of()),
                page.optional("version").map(Field::number).orElse(null),
                page.optional("select").map(Field::number).orElse(null),
                page.optional("ask").map(this::question).orElse(null),
                page.optional("expect").map(Field::texts).orElse(List.of()));
    }

    private Frame play(Act act, Fields page) {
        Optional<Field> run = page.optional("run");
        long linesBefore = script.lines().count();
        int before = commands;
        script += run.map(field -> field.text().stripTrailing() + "\n").orElse("");
        try {
            Scene scene = new Scene(format, act.capacity(), act.retention(), script);
            List<Script.Line> lines = Script.parse(scene.script()).lines();
            commands = lines.size();
            hasThreads = lines.stream().anyMatch(line -> line.command() instanceof Command.Start);
            asksForFresh = lines.stream()
                    .flatMap(line -> line.command().treeCall().stream())
                    .anyMatch(call -> call.moment() instanceof TreeCall.Fresh);
            // On an act's first page all is new, so only the last command stands out.
            return Players.with(act.fault()).play(scene, commands - before, before == 0 ? 1 : commands - before);
        } catch (SceneException e) {
            throw run.orElse(page.whole()).mistake(Math.max(0, e.line() - linesBefore), String.valueOf(e.getMessage()));
        }
    }

    private void check(Fields page, Frame frame) {
        String told = frame.notes().stream().map(Frame.Note::told).collect(joining(" "));
        for (Field expected : page.optional("expect").map(Field::list).orElse(List.of())) {
            if (!CUT_SHORT.splitAsStream(expected.text()).allMatch(told::contains)) {
                report(expected.mistake("expected '" + expected.text() + "', but what happened is: " + told));
            }
        }
        page.optional("version")
                .filter(version -> version.number() > frame.tree().clock())
                .ifPresent(version -> report(version.mistake(
                        "the newest version here is " + frame.tree().clock())));
        page.optional("select")
                .filter(select -> frame.tree().nodes().stream().noneMatch(node -> node.id() == select.number()))
                .ifPresent(select -> report(select.mistake("the tree has no node N" + select.number() + " here")));
    }

    /** Only a scene with threads can play or be told otherwise than it was in format 1. */
    private void report(LessonException mismatch) {
        if (format == 1 && hasThreads) {
            dated = true;
            outdated.accept(mismatch);
        } else {
            untrue.accept(mismatch);
        }
    }

    private String nonBlankProse(Field field) {
        if (field.text().isBlank()) {
            throw field.mistake(field.name() + " is empty; put it in quotes if it begins with #");
        }
        return prose(field);
    }

    /** Text for the student. Where it is unclear if a # begins a comment, format 1 takes it for one, as it always has. */
    private String prose(Field field) {
        if (field.mayBeCutByComment()) {
            LessonException doubt = field.mistake(field.name() + " ends at the #, which begins a comment;"
                    + " put the text in quotes, or two spaces before a comment");
            (format == 1 ? outdated : untrue).accept(doubt);
        }
        return field.withNumberSigns();
    }

    static String part(Field field) {
        return field.oneOf(PARTS);
    }

    private Question question(Field field) {
        Fields ask = field.fields(Question.class);
        List<String> choices = ask.get("choices").listOf(this::prose);
        if (choices.size() < 2 || choices.stream().distinct().count() < choices.size()) {
            throw ask.get("choices").mistake("a question needs two choices or more, all different");
        }
        String answer = ask.get("answer").withNumberSigns();
        if (!choices.contains(answer)) {
            throw ask.get("answer")
                    .mistake("the answer must be one of the choices, letter for letter: '"
                            + String.join("', '", choices) + "'");
        }
        return new Question(nonBlankProse(ask.get("question")), choices, answer);
    }
}
