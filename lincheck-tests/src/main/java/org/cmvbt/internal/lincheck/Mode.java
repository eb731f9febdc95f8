package org.cmvbt.internal.lincheck;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import java.util.Set;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;

/** Where threads may be switched. */
enum Mode {
    /**
     * Model checking, with no switch inside the code that only searches or copies committed entries. Lincheck tries all
     * schedules with n switches before any with more, so fewer places to switch take it deeper in the same time.
     */
    PROTOCOL,
    /** Model checking, with a switch possible before every access to a shared field or array element of the tree. */
    EVERY_ACCESS,
    /** Real threads, switched by the operating system. */
    STRESS;

    /** A method that is missing here is checked access by access, so an outdated list costs depth but hides nothing. */
    private static final Set<String> LAYOUT_METHODS = Set.of(
            "locate",
            "valueAt",
            "newestSlot",
            "findChild",
            "sibling",
            "isLeftOf",
            "child",
            "low",
            "high",
            "listLive",
            "liveSlots",
            "mayBeSuperseded",
            "noteSuperseded",
            "redirect",
            "inherit",
            "key",
            "value",
            "deal",
            "adopt",
            "reset",
            "order",
            "allocateLeaf",
            "allocateInner",
            "chooseMode",
            "recordReorganization",
            "countWrite");

    /** Pure functions and a scan's scratch space. */
    private static final Set<String> PRIVATE_CLASSES = Set.of(
            "org.cmvbt.internal.nodes.Status",
            "org.cmvbt.internal.nodes.Capacity",
            "org.cmvbt.internal.nodes.Selection");

    private static final Set<String> WATCHED_METHODS_OF_RUN = Set.of("begin", "scan", "readRows");

    /** A loop that runs this often counts as waiting. No loop over a node's entries or over the seats is as long. */
    private static final int LONGEST_LOOP = 8;

    Options<?, ?> options() {
        return switch (this) {
            case PROTOCOL ->
                modelChecking()
                        .addGuarantee(forClasses(Instrumenter::isOfTree)
                                .methods(LAYOUT_METHODS::contains)
                                .ignore())
                        .addGuarantee(forClasses(PRIVATE_CLASSES::contains)
                                .allMethods()
                                .ignore());
            case EVERY_ACCESS -> modelChecking();
            case STRESS -> new StressOptions();
        };
    }

    private static ModelCheckingOptions modelChecking() {
        return new ModelCheckingOptions()
                .checkObstructionFreedom(true)
                .loopIterationsBeforeThreadSwitch(LONGEST_LOOP)
                .recursionBound(100)
                .addGuarantee(forClasses(Subject.class.getName())
                        .methods("build", "judge", "run")
                        .ignore())
                .addGuarantee(forClasses(Trace.class.getName(), "org.cmvbt.internal.visibility.Backoff")
                        .allMethods()
                        .ignore())
                .addGuarantee(forClasses(Run.class.getName())
                        .methods(method -> !WATCHED_METHODS_OF_RUN.contains(method))
                        .ignore());
    }
}
