package org.cmvbt.tla.internal.tlc;

import java.lang.reflect.Field;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cmvbt.shared.internal.process.ChildJvm;
import tlc2.TLC;
import tlc2.TLCGlobals;
import tlc2.tool.Action;
import tlc2.tool.TLCState;
import tlc2.tool.liveness.NoopLivenessStateWriter;
import util.SimpleFilenameToStream;

/** The main class of the JVM that {@link Tlc} starts. It runs TLC, and then prints which actions were taken. */
final class TlcProcess {
    static final String TAKEN = "action taken: ";
    static final String NOT_TAKEN = "action not taken: ";

    private TlcProcess() {}

    public static void main(String[] args) throws ReflectiveOperationException {
        ChildJvm.endWithParent();

        TLC tlc = new TLC();
        ActionListener listener = new ActionListener();
        if (tlc.handleParameters(args)) {
            // TLC's own -coverage stalls on the tree's spec, and this field has no setter.
            Field stateWriter = TLC.class.getDeclaredField("stateWriter");
            stateWriter.setAccessible(true);
            stateWriter.set(tlc, listener);
            tlc.setResolver(new SimpleFilenameToStream());
            tlc.process();
        }
        if (TLCGlobals.mainChecker != null) {
            for (Action action : TLCGlobals.mainChecker.tool.getActions()) {
                System.out.println((listener.taken.contains(action) ? TAKEN : NOT_TAKEN) + action.getLocation());
            }
        }
        System.exit(0);
    }

    /** TLC tells its state writer of every transition. This one only notes the action. {@code NoopStateWriter} is final. */
    private static final class ActionListener extends NoopLivenessStateWriter {
        final Set<Action> taken = ConcurrentHashMap.newKeySet();

        @Override
        public void writeState(TLCState from, TLCState to, boolean isNew, Action action) {
            taken.add(action);
        }
    }
}
