package org.cmvbt.jmm.internal.rewrite;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.schedule.Actor;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A call that may run code which is not rewritten. That is let through only if the code has no state of its own, and is handed
 * nothing whose methods have. The class of the receiver decides which code runs, so this is asked during the race.
 */
final class ForeignCall {
    /** Whose code runs. */
    private enum Callee {
        SEEN,
        /** The JDK's, which touches only what it is handed. */
        STATELESS,
        UNSEEN
    }

    /** Classes of the JDK that pass on methods without state, as its interfaces do. */
    private static final Pattern BASES = Pattern.compile("java\\.util\\.Abstract(Map|Set|Collection|List)");

    /** What an exception can be asked without telling what another thread has added to it. */
    private static final Pattern OF_THROWABLE = Pattern.compile("get(Localized)?Message|toString|addSuppressed");

    /** The methods of a {@link Trust#HOLDER} that call those of its contents. */
    private static final Pattern LOOKING_INSIDE = Pattern.compile("equals|hashCode|toString|contains.*|.*ndexOf");

    private static final Pattern FUNCTIONS = Pattern.compile("Ljava/util/(Comparator|function/\\w+);");
    private static final Type OBJECT = Type.getType(Object.class);
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    /** Without the object that a constructor works on. */
    final List<Type> operands;

    /** Whether it makes an object that keeps a function, to call it later. That is looked at outside the race too. */
    final boolean keepsFunction;

    private final String name;
    private final @Nullable MethodInsnNode dispatched;
    private final boolean looksInside;
    private final Map<Class<?>, Callee> callees = new ConcurrentHashMap<>();

    /** The last class whose code was found to be seen. Searches may race on it, since any such class is right. */
    private @Nullable Class<?> lastSeen;

    private ForeignCall(String name, Type[] operands, boolean keeps, @Nullable MethodInsnNode dispatched) {
        this.name = name;
        this.operands = List.of(operands);
        this.keepsFunction = keeps && Stream.of(operands).anyMatch(ForeignCall::isFunction);
        this.dispatched = dispatched;
        this.looksInside = LOOKING_INSIDE.matcher(name).matches();
    }

    /** One whose code is known to have no state. */
    static ForeignCall stateless(MethodInsnNode call) {
        boolean constructs = call.name.equals("<init>");
        Type signature = constructs ? Type.getMethodType(call.desc) : Flow.signatureOf(call);
        return new ForeignCall(
                call.name, signature.getArgumentTypes(), constructs || isFunction(signature.getReturnType()), null);
    }

    /** A concatenation of strings, or a record's {@code equals}, {@code hashCode} or {@code toString}. */
    static ForeignCall generated(InvokeDynamicInsnNode call) {
        Type[] operands = new Type[Type.getArgumentCount(call.desc)];
        Arrays.setAll(operands, i -> {
            Type type = Type.getArgumentTypes(call.desc)[i];
            return type.getSort() >= Type.ARRAY ? OBJECT : type;
        });
        return new ForeignCall(call.name, operands, false, null);
    }

    static ForeignCall dispatched(MethodInsnNode call) {
        Type signature = Flow.signatureOf(call);
        boolean combines = isFunction(signature.getReturnType()) && call.owner.startsWith("java/");
        return new ForeignCall(call.name, signature.getArgumentTypes(), combines, call);
    }

    private static boolean isFunction(Type type) {
        return FUNCTIONS.matcher(type.getDescriptor()).matches();
    }

    /** Also outside the race, since nothing tells later what a function of the JDK has wrapped. */
    void checkFunctions(@Nullable Object[] values, AccessSite site) {
        for (int i = 0; i < values.length; i++) {
            Object unseen = isFunction(operands.get(i)) ? Trust.unseenIn(values[i], false) : null;
            if (unseen != null) {
                throw Actor.noModelOf(handed(name, unseen), site);
            }
        }
    }

    /** Ends the search unless all that the call will touch is seen. A value may be null in the place of a primitive. */
    void check(Actor actor, @Nullable Object[] values, AccessSite site) {
        if (dispatched == null) {
            for (int i = 0; i < values.length; i++) {
                hand(actor, values, i, site);
                if (looksInside && values[i] instanceof Record record) {
                    refuse(actor, Trust.unseenAmong(componentsOf(record)), site);
                }
            }
            return;
        }
        Object receiver = values[0];
        if (receiver == null || receiver.getClass() == lastSeen) {
            return;
        }
        Callee callee = calleeOn(receiver.getClass(), dispatched);
        if (callee == Callee.SEEN) {
            lastSeen = receiver.getClass();
        } else if (callee == Callee.STATELESS) {
            for (int i = looksInside ? 0 : 1; i < values.length; i++) {
                hand(actor, values, i, site);
            }
        } else if (!CollectionAccess.accessEntry(actor, receiver, name, site)) {
            throw actor.unknown(receiver.getClass().getName() + "." + name, site);
        }
    }

    /** An array is taken to be read whole, unless the call may write to it or names a part of it. */
    void hand(Actor actor, @Nullable Object[] values, int index, AccessSite site) {
        Object value = values[index];
        Type type = operands.get(index);
        if (value == null || type.getSort() < Type.ARRAY) {
            return;
        } else if (type.getSort() == Type.OBJECT) {
            refuse(actor, Trust.unseenIn(value, value instanceof Throwable || type.equals(OBJECT)), site);
            return;
        } else if (name.equals("toArray") || operands.contains(Type.INT_TYPE)) {
            throw actor.unknown(handed(name, value), site);
        }
        for (int i = 0; i < Array.getLength(value); i++) {
            actor.read(value, i, site);
        }
        refuse(actor, value instanceof Object[] elements ? Trust.unseenAmong(Arrays.asList(elements)) : null, site);
    }

    void refuse(Actor actor, @Nullable Object unseen, AccessSite site) {
        if (unseen != null) {
            throw actor.unknown(handed(name, unseen), site);
        }
    }

    private static String handed(String callee, Object unseen) {
        return "what " + callee + " does with a " + unseen.getClass().getTypeName();
    }

    /** What a method returns to a default method or an abstract class of the JDK, that one goes on to use. */
    static void checkResult(Actor actor, Object result, AccessSite site) {
        Object unseen = Trust.unseenIn(
                result, !(result instanceof Iterable || result instanceof Iterator || result instanceof Spliterator));
        if (unseen == null) {
            return;
        }
        Class<?> caller = STACK.walk(frames -> frames.map(StackWalker.StackFrame::getDeclaringClass)
                .dropWhile(type -> !(type.getClassLoader() instanceof RewritingLoader))
                .skip(1)
                .findFirst()
                .orElseThrow());
        if (Modifier.isAbstract(caller.getModifiers()) && caller.getClassLoader() == null) {
            throw actor.unknown(handed(caller.getName(), unseen), site);
        }
    }

    private Callee calleeOn(Class<?> receiver, MethodInsnNode call) {
        Callee known = callees.get(receiver);
        return known != null ? known : callees.computeIfAbsent(receiver, first -> resolve(receiver, call));
    }

    private Callee resolve(Class<?> receiver, MethodInsnNode call) {
        Class<?> start = call.getOpcode() == Opcodes.INVOKESPECIAL ? JdkMethod.classOf(call.owner) : receiver;
        Class<?> declaring = Stream.of(start.getMethods())
                .filter(method -> method.getName().equals(name)
                        && Type.getMethodDescriptor(method).equals(call.desc))
                .<Class<?>>map(Method::getDeclaringClass)
                .findFirst()
                .orElse(start);
        Trust trust = Trust.of(receiver);
        if (Trust.of(declaring) == Trust.SEEN || (declaring == Object.class && name.matches("equals|hashCode"))) {
            return Callee.SEEN;
        } else if (declaring == Object.class || declaring == Throwable.class) {
            return OF_THROWABLE.matcher(name).matches() ? Callee.STATELESS : Callee.UNSEEN;
        } else if (trust == Trust.VALUE || trust == Trust.HOLDER || declaring == Enum.class) {
            return Callee.STATELESS;
        }
        boolean inherited = declaring.isInterface()
                ? declaring.getClassLoader() == null
                : BASES.matcher(declaring.getName()).matches();
        return inherited && trust == Trust.SEEN ? Callee.STATELESS : Callee.UNSEEN;
    }

    private static List<@Nullable Object> componentsOf(Record record) {
        List<@Nullable Object> components = new ArrayList<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            Class<?> type = record.getClass();
            HeapCells.FieldRef field =
                    new HeapCells.FieldRef(type.getClassLoader(), type.getName(), component.getName());
            components.add(new HeapCells.OfField(record, field).get());
        }
        return components;
    }
}
