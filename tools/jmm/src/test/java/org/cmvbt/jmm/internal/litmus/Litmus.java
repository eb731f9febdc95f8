package org.cmvbt.jmm.internal.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.cmvbt.jmm.internal.memory.BenignRace;
import org.cmvbt.jmm.internal.rewrite.Alteration;
import org.cmvbt.jmm.internal.rewrite.ClassFiles;
import org.cmvbt.jmm.internal.rewrite.RewritingLoader;
import org.cmvbt.jmm.internal.schedule.CallTimer;
import org.cmvbt.jmm.internal.schedule.Exploration;
import org.cmvbt.jmm.internal.schedule.Explorer;
import org.cmvbt.jmm.internal.schedule.Limits;
import org.cmvbt.jmm.internal.schedule.Program;

/**
 * A small program on a rewritten {@link Machine}, which collects the outcomes of its executions.
 *
 * <p>A thread is a text such as {@code "x=1:release; y:acquire"}; see {@link Machine#execute}. An outcome is what the threads
 * have loaded, as in {@code "1 0|0"}.
 */
public final class Litmus implements Program {
    private static final Class<?> MACHINE = new RewritingLoader(
                    new ClassFiles(Machine.class, name -> name.contains("/litmus/Machine")),
                    Map.of("Machine.racy", BenignRace.OF_LOADS_AND_STORES, "Machine.holder", BenignRace.OF_LOADS),
                    Alteration.NONE,
                    name -> false)
            .initialized(Machine.class.getName());

    /** What the rewritten machine is known by. */
    public interface Executor {
        Object execute(String instruction);
    }

    final Set<String> outcomes = new TreeSet<>();

    /** Each outcome with the pairs of instructions of which the first ended before the second began. */
    final Set<Map.Entry<String, Set<String>>> timedOutcomes = new HashSet<>();

    private final List<String> threads;
    private CallTimer.Role lastRole = CallTimer.Role.WRITER;
    private boolean timed;
    private boolean testsPatience;

    Litmus(String... threads) {
        this.threads = List.of(threads);
    }

    Litmus testingPatience() {
        testsPatience = true;
        return this;
    }

    @Override
    public boolean testsPatience() {
        return testsPatience;
    }

    Litmus timed() {
        timed = true;
        return this;
    }

    Litmus withTheLastThreadAs(CallTimer.Role role) {
        lastRole = role;
        return this;
    }

    Exploration explore(Limits limits, boolean reduces) {
        return new Explorer(this, reduces).explore(limits, runs -> true);
    }

    /** All outcomes, or else just the kind of the finding. A loop could see stale values for ever, so it gets a bound. */
    Set<String> results() {
        boolean loops = toString().matches(".*(!|lock|busy|synchronized).*");
        Exploration all = explore(loops ? Limits.upTo(3) : Limits.NONE, true);
        assertThat(loops || all.finding() != null || all.extent() == Exploration.Extent.EXHAUSTIVE)
                .isTrue();
        return all.finding() == null ? outcomes : Set.of(all.finding().wrong().replaceFirst("(?s):.*", ""));
    }

    @Override
    public int threads() {
        return threads.size();
    }

    private record Span(String name, long ticket, long end) {}

    @Override
    public Instance prepare(CallTimer calls) {
        Executor machine = newMachine();
        String[] loaded = new String[threads.size()];
        List<Span> spans = new ArrayList<>();
        return new Instance() {
            @Override
            public void run(int thread) {
                calls.enter("its code", thread == loaded.length - 1 ? lastRole : CallTimer.Role.WRITER);
                List<String> values = new ArrayList<>();
                String[] instructions = threads.get(thread).split("; ", -1);
                for (int i = 0; i < instructions.length; i++) {
                    long ticket = timed ? calls.begin() : 0;
                    Object value = machine.execute(instructions[i]);
                    if (timed) {
                        spans.add(new Span(thread + "." + i, ticket, calls.end()));
                    }
                    if (value == Boolean.FALSE) {
                        break;
                    } else if (value instanceof Integer) {
                        values.add(value.toString());
                    }
                }
                loaded[thread] = String.join(" ", values);
            }

            @Override
            public void judge() {
                String outcome = String.join("|", loaded);
                outcomes.add(outcome);
                Set<String> order = new TreeSet<>();
                for (Span one : spans) {
                    spans.stream()
                            .filter(other -> one.end() < calls.startOf(other.ticket()))
                            .forEach(other -> order.add(one.name() + "<" + other.name()));
                }
                timedOutcomes.add(Map.entry(outcome, order));
            }
        };
    }

    private static Executor newMachine() {
        try {
            return (Executor) MACHINE.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the machine", e);
        }
    }

    @Override
    public String toString() {
        return String.join("  ||  ", threads);
    }
}
