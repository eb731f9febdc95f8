package org.cmvbt.jmm.internal.litmus;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
 * Races methods of one of the {@link Subjects}, such as {@code "write | read then isWhole"}. The last is the judge, and a name
 * with a question mark is a reader's, which must not wait.
 */
record MethodRace(Class<?> subject, List<String> methods, Optional<String> judge) implements Program {
    private static final RewritingLoader LOADER = new RewritingLoader(
            new ClassFiles(Subjects.class, name -> name.contains("/litmus/Subjects")),
            Map.of("Subjects.Seqlock.a", BenignRace.OF_LOADS, "Subjects.Seqlock.b", BenignRace.OF_LOADS),
            Alteration.NONE,
            name -> false);

    /** Returns "holds", or the finding. */
    static String verdictOn(Class<?> subject, String race) {
        String[] parts = race.split(" then ", -1);
        MethodRace program = new MethodRace(
                LOADER.initialized(subject.getName()),
                List.of(parts[0].split(" \\| ", -1)),
                Stream.of(parts).skip(1).findAny());
        Exploration result = new Explorer(program).explore(Limits.upTo(3), runs -> true);
        return result.finding() == null ? "holds" : result.finding().wrong();
    }

    @Override
    public int threads() {
        return methods.size();
    }

    @Override
    public Instance prepare(CallTimer calls) {
        Object target = reflectively(() -> subject.getConstructor().newInstance());
        return new Instance() {
            @Override
            public void run(int thread) {
                String name = methods.get(thread);
                calls.enter(name, name.endsWith("?") ? CallTimer.Role.READER : CallTimer.Role.WRITER);
                reflectively(() -> subject.getMethod(name.replace("?", "")).invoke(target));
            }

            @Override
            public void judge() {
                judge.ifPresent(
                        name -> reflectively(() -> subject.getMethod(name).invoke(target)));
            }
        };
    }

    private static Object reflectively(Callable<Object> call) {
        try {
            return call.call();
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) e.getCause();
        } catch (Exception e) {
            throw new LinkageError("the subject", e);
        }
    }
}
