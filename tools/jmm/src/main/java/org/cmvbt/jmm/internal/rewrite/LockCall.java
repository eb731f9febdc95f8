package org.cmvbt.jmm.internal.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.schedule.Actor;
import org.cmvbt.jmm.internal.schedule.Locks;
import org.cmvbt.jmm.internal.schedule.Monitor;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** A call that takes or gives up a lock, waits or wakes. Those that wait only for a while have no model, but for parking. */
record LockCall(JdkMethod method) {
    private static final Pattern MODELLED = Pattern.compile(String.join(
            "|",
            "java/util/concurrent/locks/(Reentrant)?Lock\\.(lock|lockInterruptibly|tryLock|unlock|newCondition"
                    + "|isLocked|isHeldByCurrentThread|getHoldCount)\\(\\).*",
            "java/util/concurrent/locks/Condition\\.(await|awaitUninterruptibly|signal|signalAll)\\(\\)V",
            "java/util/concurrent/locks/LockSupport\\.(park|parkNanos|unpark)\\(.*",
            "java/lang/Object\\.(wait|notify|notifyAll)\\(\\)V",
            "java/lang/Thread\\.holdsLock\\(.*"));

    static boolean models(MethodInsnNode call) {
        return MODELLED.matcher(call.owner + "." + call.name + call.desc).matches();
    }

    @Nullable
    Object perform(Locks locks, @Nullable Object[] operands, AccessSite site) {
        Object first = operands.length == 0 ? null : operands[0];
        switch (method.name()) {
            case "park" -> locks.park(site);
            case "parkNanos" -> locks.parkForAWhile(site);
            case "unpark" -> locks.unpark((Thread) first, site);
            case "wait" -> locks.monitorOf(requireNonNull(first)).await(first, site);
            case "notify" -> locks.monitorOf(requireNonNull(first)).signal(first, true, site);
            case "notifyAll" -> locks.monitorOf(requireNonNull(first)).signalAll(first);
            case "holdsLock" -> {
                return locks.monitorOf(requireNonNull(first)).holdCount() > 0;
            }
            default -> {
                return callOn(requireNonNull(first), locks, site);
            }
        }
        return null;
    }

    private @Nullable Object callOn(Object receiver, Locks locks, AccessSite site) {
        if (receiver.getClass() == ReentrantLock.class && !method.name().equals("newCondition")) {
            return onLock(locks.of((ReentrantLock) receiver), site);
        } else if (receiver instanceof AbstractQueuedSynchronizer.ConditionObject condition) {
            Monitor lock = locks.behind(condition);
            switch (method.name()) {
                case "signal" -> lock.signal(condition, false, site);
                case "signalAll" -> lock.signalAll(condition);
                default -> lock.await(condition, site);
            }
            return null;
        }
        Actor actor = Actor.calling();
        if (actor != null
                && receiver.getClass() != ReentrantLock.class
                && Trust.of(receiver.getClass()) != Trust.SEEN) {
            throw actor.unknown(receiver.getClass().getName() + "." + method.name(), site);
        }
        return method.call(new Object[] {receiver});
    }

    private @Nullable Object onLock(Monitor lock, AccessSite site) {
        return switch (method.name()) {
            case "tryLock" -> lock.tryEnter(site);
            case "isLocked" -> lock.isLocked(site);
            case "isHeldByCurrentThread" -> lock.holdCount() > 0;
            case "getHoldCount" -> lock.holdCount();
            case "unlock" -> {
                lock.unlock(site);
                yield null;
            }
            default -> {
                lock.enter(site);
                yield null;
            }
        };
    }
}
