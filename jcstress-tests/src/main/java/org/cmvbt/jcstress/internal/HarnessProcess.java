package org.cmvbt.jcstress.internal;

import java.util.SortedSet;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.openjdk.jcstress.JCStress;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * The main class of the JVM that {@link Harness} starts: jcstress, without biased locking. Up to Java 17 it would run
 * each fork both with that and without, though neither the tree nor its tests use a monitor.
 */
final class HarnessProcess extends JCStress {
    private HarnessProcess(Options options) {
        super(options);
    }

    public static void main(String[] args) throws Exception {
        ChildJvm.endWithParent();
        Options options = new Options(args);
        if (options.parse()) {
            new HarnessProcess(options).run();
        }
    }

    /** jcstress has no option for this, but calls this method between finding its configurations and using them. */
    @Override
    public SortedSet<String> getTests() {
        VMSupport.getAvailableVMConfigs().removeIf(config -> config.origArgs().contains("-XX:+UseBiasedLocking"));
        return super.getTests();
    }
}
