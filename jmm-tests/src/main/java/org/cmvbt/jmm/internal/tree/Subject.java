package org.cmvbt.jmm.internal.tree;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cmvbt.Retention;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.jmm.internal.memory.Race;
import org.cmvbt.jmm.internal.rewrite.Alteration;
import org.cmvbt.jmm.internal.rewrite.ClassFiles;
import org.cmvbt.jmm.internal.rewrite.RewritingLoader;
import org.cmvbt.scenarios.internal.Specimen;
import org.cmvbt.scenarios.internal.TreeSpecimen;

/** The library's classes, whichever come first on the class path, rewritten for checking. */
public final class Subject {
    /** The races that the library means to have. Any other is a finding. docs/memory-model.md argues each. */
    public static final Map<String, Race> BENIGN = benign();

    /** The API's interfaces and records have no state that changes, and are shared with the judge. */
    public static final ClassFiles CLASSES = new ClassFiles(
            Tree.class, name -> name.matches("org/cmvbt/(ConcurrentMvbt.*|internal/(?!steps/|inspect/).*)"));

    private final Constructor<?> specimens;

    public Subject(Alteration alteration) {
        this(alteration, BENIGN);
    }

    Subject(Alteration alteration, Map<String, Race> benign) {
        String specimen = TreeSpecimen.class.getName();
        RewritingLoader loader = new RewritingLoader(
                CLASSES,
                benign,
                alteration,
                name -> name.startsWith("org/cmvbt/internal/inspect/") || name.equals(specimen.replace('.', '/')));
        specimens = loader.initialized(specimen).getConstructors()[0];
    }

    private static Map<String, Race> benign() {
        Map<String, Race> benign = new TreeMap<>();
        Stream.of(
                        "Inner.shortcuts[]",
                        "Leaf.supersededLow",
                        "Leaf.supersededHigh",
                        "Root.ridge",
                        "Selection.cells[]",
                        "Lease.state")
                .forEach(variable -> benign.put(variable, Race.OF_LOADS));
        Stream.of(
                        "versionSplits keySplits merges mergeKeySplits rootSplits promotions noRestart oneToFive sixToNine tenToNineteen twentyOrMore"
                                .split(" "))
                .forEach(counter -> benign.put("Tally." + counter, Race.OF_LOADS));
        Stream.of("Node.sorted", "SnapshotMap.size")
                .forEach(variable -> benign.put(variable, Race.OF_LOADS_AND_STORES));
        return Collections.unmodifiableMap(benign);
    }

    Specimen newSpecimen(Retention retention, StepHook hook) {
        try {
            return (Specimen) specimens.newInstance(retention, hook);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(specimens.toString(), e);
        }
    }
}
