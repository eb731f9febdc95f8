package org.cmvbt.model.internal.driver;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.model.SequentialMvbt;

/** Makes canaries: the oracle, with one method of the map or of its snapshots replaced. */
final class WrongMap {
    /** A call that was caught on its way to the oracle. */
    record Call(SequentialMvbt<Long, Long> oracle, Object target, List<Object> arguments, Callable<Object> proceed) {
        Long key(int position) {
            return (Long) arguments.get(position);
        }
    }

    interface Fault {
        Object insteadOf(Call call) throws Exception;
    }

    private final SequentialMvbt<Long, Long> oracle = SequentialMvbt.naturalOrder();
    private final String method;
    private final Fault fault;

    private WrongMap(String method, Fault fault) {
        this.method = method;
        this.fault = fault;
    }

    /** The method is named like {@code put}, or like {@code Snapshot.scan}. */
    @SuppressWarnings("unchecked") // A proxy has no type arguments.
    static MultiversionMap<Long, Long> with(String method, Fault fault) {
        WrongMap wrong = new WrongMap(method, fault);
        return (MultiversionMap<Long, Long>) wrong.proxy(MultiversionMap.class, "", wrong.oracle);
    }

    private Object proxy(Class<?> type, String prefix, Object target) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, called, arguments) -> {
            Callable<Object> proceed = () -> called.invoke(target, arguments);
            try {
                Object result = method.equals(prefix + called.getName())
                        ? fault.insteadOf(new Call(
                                oracle, target, arguments == null ? List.of() : Arrays.asList(arguments), proceed))
                        : proceed.call();
                return result instanceof Snapshot<?, ?> ? proxy(Snapshot.class, "Snapshot.", result) : result;
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        });
    }
}
