package org.cmvbt.tla.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.tla.internal.tlc.Specs;
import org.cmvbt.tla.internal.tlc.Tlc;
import org.cmvbt.tla.internal.tlc.TlcOutput;
import org.cmvbt.tla.internal.tlc.TlcOutput.Counterexample;
import org.cmvbt.tla.internal.tlc.Value;

/** Has TLC check models. Each method throws {@link NoVerdictException} if TLC reaches no verdict. */
public final class ModelChecker {
    /** From so many states on, a run lasts long enough for the JIT compiler to pay off. */
    private static final long LONG_RUN = 45_000;

    /** Each TLC may take a gigabyte. */
    private static final int MOST_AT_ONCE = 4;

    private static final Pattern PROPERTIES = Pattern.compile("PROPERT(?:Y|IES)((?:\\s+[A-Z]\\w*[a-z]\\w*)+)");

    /** An invariant that always holds, and prints a line the first time that a state is the one to be reached. */
    private static final String REACH = """
            ---- MODULE Reach ----
            EXTENDS %s, TLC
            ASSUME TLCSet(0, FALSE)
            NoteIfReached == IF TLCGet(0) THEN TRUE ELSE %s => TLCSet(0, TRUE) /\\ PrintT(ToString("reached"))
            ====
            """;

    private ModelChecker() {}

    public static ModelResult check(Model model) {
        return check(model, Specs.modulesOf(model.module()));
    }

    static ModelResult check(Model model, Map<String, String> modules) {
        String config = Specs.config(model.name());
        Tlc.Length length = model.distinctStates() < LONG_RUN ? Tlc.Length.SHORT : Tlc.Length.LONG;
        TlcOutput output;
        Optional<Counterexample> found;
        try {
            output = Tlc.run(job(model, modules, config, length));
            found = output.counterexample();
        } catch (NoVerdictException e) {
            throw new NoVerdictException(model.name() + ": " + e.getMessage(), e);
        }
        String violated = null;
        List<String> story = List.of();
        if (found.isPresent()) {
            violated = found.get().property().orElseGet(() -> temporalProperties(config));
            story = new CounterexampleStory(new Comments(modules.values(), config)).tell(found.get(), violated);
        }
        String missed = violated != null || output.printed().contains(Value.of("reached")) ? null : model.reaches();
        return new ModelResult(
                model, violated, story, missed, output.distinctStates(), output.actions(), output.actionsTaken());
    }

    private static Tlc.Job job(Model model, Map<String, String> modules, String config, Tlc.Length length) {
        if (model.reaches() == null) {
            return new Tlc.Job(modules, model.module(), config, length, List.of());
        }
        Map<String, String> all = new HashMap<>(modules);
        all.put("Reach", REACH.formatted(model.module(), model.reaches()));
        return new Tlc.Job(all, "Reach", config + "\nINVARIANT NoteIfReached\n", length, List.of());
    }

    /** Checks several models side by side, and reports their outcomes in the given order as they come in. */
    public static List<ModelResult> checkAll(List<Model> models, Consumer<ModelResult> progress) {
        ExecutorService pool = Executors.newFixedThreadPool(
                Math.min(MOST_AT_ONCE, Runtime.getRuntime().availableProcessors()));
        try {
            List<CompletableFuture<ModelResult>> running = models.stream()
                    .map(model -> CompletableFuture.supplyAsync(() -> check(model), pool))
                    .toList();
            List<ModelResult> outcomes = new ArrayList<>();
            for (CompletableFuture<ModelResult> next : running) {
                outcomes.add(next.join());
                progress.accept(next.join());
            }
            return outcomes;
        } catch (CompletionException e) {
            throw e.getCause() instanceof NoVerdictException cause ? cause : e;
        } finally {
            pool.shutdownNow();
        }
    }

    /**
     * The actions that no model took. An action that is never enabled satisfies every invariant, so it has not been
     * checked at all. Models with a fault do not count.
     */
    public static Set<String> actionsNeverTaken(List<ModelResult> outcomes) {
        List<ModelResult> sound = outcomes.stream()
                .filter(outcome -> outcome.model().fault() == null)
                .toList();
        Set<String> never = new TreeSet<>();
        sound.forEach(outcome -> never.addAll(outcome.actions()));
        sound.forEach(outcome -> never.removeAll(outcome.actionsTaken()));
        return never;
    }

    /** TLC does not say which temporal property failed. So a model with a fault lists only one. */
    private static String temporalProperties(String config) {
        return PROPERTIES
                .matcher(config)
                .results()
                .map(names -> names.group(1).strip().replaceAll("\\s+", " or "))
                .findFirst()
                .orElse("a temporal property");
    }
}
