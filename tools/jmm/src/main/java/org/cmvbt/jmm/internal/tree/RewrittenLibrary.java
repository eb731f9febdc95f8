package org.cmvbt.jmm.internal.tree;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.jmm.internal.memory.BenignRace;
import org.cmvbt.jmm.internal.rewrite.Alteration;
import org.cmvbt.jmm.internal.rewrite.ClassFiles;
import org.cmvbt.jmm.internal.rewrite.RewritingLoader;
import org.cmvbt.scenarios.internal.Setup;
import org.cmvbt.scenarios.internal.Specimen;
import org.cmvbt.scenarios.internal.TreeSpecimen;
import org.objectweb.asm.tree.ClassNode;

/** The library's classes, whichever come first on the class path, rewritten for checking. */
public final class RewrittenLibrary {
    /** The races that the library means to have. Any other is a finding. docs/reference/shared-fields.md argues each. */
    public static final Map<String, BenignRace> BENIGN = benign();

    /** The API's interfaces and records have no state that changes, and are shared with the judge. */
    public static final ClassFiles CLASSES = new ClassFiles(
            Tree.class,
            name -> name.matches("org/cmvbt/(ConcurrentMvbt.*|internal/(?!steps/|inspect/|keys/Immutability).*)"));

    private final Constructor<?> specimens;

    public RewrittenLibrary(Alteration alteration) {
        this(alteration, BENIGN, type -> {});
    }

    /** The probes are put into each class once it has been rewritten. */
    RewrittenLibrary(Alteration alteration, Map<String, BenignRace> benign, Consumer<ClassNode> probes) {
        String specimen = TreeSpecimen.class.getName();
        RewritingLoader loader = new RewritingLoader(
                CLASSES,
                benign,
                alteration,
                name -> name.startsWith("org/cmvbt/internal/inspect/") || name.equals(specimen.replace('.', '/')),
                probes);
        specimens = loader.initialized(specimen).getConstructors()[0];
    }

    private static Map<String, BenignRace> benign() {
        Map<String, BenignRace> benign = new TreeMap<>();
        Stream.of(
                        "InnerLayout.shortcuts[]",
                        "LeafLayout.supersededLow",
                        "LeafLayout.supersededHigh",
                        "Node.life",
                        "Root.ridge",
                        "Turns.busy",
                        "Seat.setbacks",
                        "Selection.cells[]",
                        "Lease.state",
                        "Tally.reorganizations[]",
                        "Tally.writes[]")
                .forEach(variable -> benign.put(variable, BenignRace.OF_LOADS));
        Stream.of("NodeLayout.sorted", "SnapshotMap.size")
                .forEach(variable -> benign.put(variable, BenignRace.OF_LOADS_AND_STORES));
        return Collections.unmodifiableMap(benign);
    }

    Specimen newSpecimen(Setup setup, StepHook hook, Tuning tuning) {
        try {
            return (Specimen) specimens.newInstance(setup, hook, tuning);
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
