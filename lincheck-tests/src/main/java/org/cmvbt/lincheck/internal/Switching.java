package org.cmvbt.lincheck.internal;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import java.util.Set;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.waiting.Backoff;
import org.cmvbt.scenarios.internal.Overflows;
import org.cmvbt.scenarios.internal.Run;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;

/** Where threads may be switched. */
enum Switching {
    /**
     * Model checking, in which each call that only searches or copies committed entries is one step. Lincheck tries all
     * schedules with n switches before any with more, so fewer places to switch take it deeper in the same time.
     */
    PROTOCOL,
    /** Model checking, with a switch possible before every access to a shared field or array element of the tree. */
    EVERY_ACCESS,
    /** Real threads, switched by the operating system. */
    STRESS;

    /**
     * Each is one step, with a switch possible before it. To ignore one would fuse it with the step before. A method that
     * is missing here is checked access by access, so an outdated list costs depth but hides nothing.
     */
    private static final Set<String> LAYOUT_METHODS = Set.of(
            "locate",
            "valueAt",
            "keyAt",
            "firstSlot",
            "firstChild",
            "findChild",
            "sibling",
            "isLeftOf",
            "child",
            "low",
            "high",
            "listLive",
            "selectRecords",
            "select",
            "noteSuperseded",
            "redirect",
            "key",
            "value",
            "deal",
            "adopt",
            "reset",
            "allocateLeaf",
            "allocateInner",
            "clear",
            "recordReorganization");

    /** These touch only scratch space and counters that belong to one thread at a time. */
    private static final Set<String> PRIVATE_METHODS = Set.of("order", "countWrite", "isEmpty", "advance");

    private static final Set<String> PURE_CLASSES = Set.of(Status.class.getName(), Capacity.class.getName());

    private static final Set<String> WATCHED_METHODS_OF_RUN = Set.of("begin", "scan", "readRows");

    /** A loop that runs this often counts as waiting. No loop over a node's entries or over the seats is as long. */
    private static final int LONGEST_LOOP = 8;

    Options<?, ?> options() {
        return switch (this) {
            case PROTOCOL ->
                modelChecking()
                        .addGuarantee(forClasses(Instrumenter::isOfTree)
                                .methods(LAYOUT_METHODS::contains)
                                .treatAsAtomic())
                        .addGuarantee(forClasses(Instrumenter::isOfTree)
                                .methods(PRIVATE_METHODS::contains)
                                .ignore())
                        .addGuarantee(
                                forClasses(PURE_CLASSES::contains).allMethods().ignore());
            case EVERY_ACCESS -> modelChecking();
            case STRESS -> new StressOptions();
        };
    }

    private static ModelCheckingOptions modelChecking() {
        return new ModelCheckingOptions()
                .checkObstructionFreedom(true)
                .loopIterationsBeforeThreadSwitch(LONGEST_LOOP)
                .recursionBound(100)
                .addGuarantee(forClasses(TestedTree.class.getName())
                        .methods("build", "judge", "run")
                        .ignore())
                .addGuarantee(
                        forClasses(RunObserver.class.getName(), Overflows.class.getName(), Backoff.class.getName())
                                .allMethods()
                                .ignore())
                .addGuarantee(forClasses(Run.class.getName())
                        .methods(method -> !WATCHED_METHODS_OF_RUN.contains(method))
                        .ignore());
    }
}
