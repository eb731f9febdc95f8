package org.cmvbt.jmm.internal.rewrite;

import java.lang.reflect.Modifier;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmvbt.jmm.internal.memory.BenignRace;
import org.cmvbt.jmm.internal.memory.Mode;
import org.cmvbt.jmm.internal.rewrite.Access.Target;
import org.cmvbt.jmm.internal.rewrite.ClassFiles.Declared;
import org.cmvbt.jmm.internal.rewrite.MemoryOperation.Verb;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Tells what each instruction of a method does to shared memory. A call that leaves the checked classes is unknown unless
 * it is listed here.
 */
public record Accesses(ClassFiles classes, Map<String, BenignRace> benign, Flow flow) {
    /** Methods that touch nothing shared, or only by calling back into checked code. */
    private static final Pattern HARMLESS = Pattern.compile(String.join(
            "|",
            "java/lang/(Math|Long|Integer|Short|Byte|Boolean|Character|Double|Float|Number|String)\\..*",
            "java/lang/(Enum|Record|Comparable|Runnable|AutoCloseable)\\..*",
            "java/lang/Object\\.(<init>|equals|hashCode|toString|getClass)",
            "java/lang/Class\\.(get\\w*Name|isInstance|cast|desiredAssertionStatus)",
            "java/lang/Thread\\.(currentThread|isInterrupted)",
            // No scenario leaves a snapshot to the garbage collector, so no reference is ever cleared.
            "java/lang/ref/(Reference\\.reachabilityFence|WeakReference\\.(<init>|refersTo))",
            "java/[\\w/]*(Exception|Error)\\.<init>",
            "java/util/(Objects|Comparator|Optional\\w*|function/\\w+|Map\\$Entry)\\..*",
            "java/util/(Map\\.(entry|of)|(List|Set)\\.of|Collections\\.reverseOrder)",
            "java/util/[\\w/$]*\\.<init>",
            "java/util/concurrent/atomic/Atomic\\w+Array\\.length",
            // The API's interfaces and records, and the hook.
            "org/cmvbt/([A-Z][\\w$]*|internal/steps/\\w+)\\..*"));

    private static final Pattern ON_ARRAYS = Pattern.compile(
            "java/lang/System\\.arraycopy|java/util/Arrays\\.(fill|copyOf|copyOfRange|binarySearch)|\\[.*\\.clone");
    private static final Pattern PAUSES = Pattern.compile(
            "java/lang/Thread\\.(onSpinWait|yield|sleep)|java/util/concurrent/locks/LockSupport\\.parkNanos");
    private static final Pattern ATOMICS =
            Pattern.compile("java/util/concurrent/atomic/Atomic(Long|Integer|Boolean|Reference)(Array)?");
    private static final String VAR_HANDLE = "java/lang/invoke/VarHandle";

    /** The two weaker fences are taken for the two stronger ones, as HotSpot compiles them. */
    private static final Map<String, Mode> FENCES = Map.of(
            "acquireFence", Mode.ACQUIRE,
            "loadLoadFence", Mode.ACQUIRE,
            "releaseFence", Mode.RELEASE,
            "storeStoreFence", Mode.RELEASE,
            "fullFence", Mode.VOLATILE);

    /** In the order of the opcodes from IALOAD to SALOAD. */
    private static final List<Type> ELEMENTS = List.of(
            Type.INT_TYPE,
            Type.LONG_TYPE,
            Type.FLOAT_TYPE,
            Type.DOUBLE_TYPE,
            Type.getType(Object.class),
            Type.BYTE_TYPE,
            Type.CHAR_TYPE,
            Type.SHORT_TYPE);

    /** Returns null for an instruction that touches nothing shared. */
    public @Nullable Access of(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (!flow.isReachable(instruction)) {
            return null;
        } else if (instruction instanceof FieldInsnNode field) {
            return ofField(field);
        } else if (instruction instanceof MethodInsnNode call) {
            return ofCall(call);
        } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
            return ofMethodReference(dynamic);
        } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            return ofElementLoad(instruction, ELEMENTS.get(opcode - Opcodes.IALOAD));
        } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            return new Access.Plain(origin(instruction, 3) + "[]", true, ELEMENTS.get(opcode - Opcodes.IASTORE));
        }
        boolean enters = opcode == Opcodes.MONITORENTER;
        return enters || opcode == Opcodes.MONITOREXIT ? new Access.Monitor("a monitor", enters) : null;
    }

    private @Nullable Access ofField(FieldInsnNode access) {
        Declared field = classes.declaration(access).orElse(null);
        if (field == null) {
            return isForeignConstant(access)
                    ? null
                    : new Access.Unknown("the field " + access.owner + "." + access.name);
        }
        if (field.is(Opcodes.ACC_FINAL)) {
            return null;
        }
        boolean stores = access.getOpcode() == Opcodes.PUTFIELD || access.getOpcode() == Opcodes.PUTSTATIC;
        Mode mode = field.is(Opcodes.ACC_VOLATILE) ? Mode.VOLATILE : Mode.PLAIN;
        if (mode == Mode.PLAIN && !field.is(Opcodes.ACC_STATIC) && (stores || !benign.containsKey(field.name()))) {
            return new Access.Plain(field.name(), stores, Type.getType(access.desc));
        }
        MemoryOperation operation = MemoryOperation.of(stores ? Verb.SET : Verb.GET, mode);
        return new Access.Atomic(field.name(), operation, Target.FIELD, Flow.signatureOf(access));
    }

    private boolean isForeignConstant(FieldInsnNode access) {
        try {
            return !classes.names().contains(access.owner)
                    && Modifier.isFinal(JdkMethod.classOf(access.owner)
                            .getField(access.name)
                            .getModifiers());
        } catch (NoSuchFieldException e) {
            return false;
        }
    }

    private Access ofElementLoad(AbstractInsnNode load, Type type) {
        String variable = origin(load, 2) + "[]";
        if (!benign.containsKey(variable)) {
            return new Access.Plain(variable, false, type);
        }
        String array = flow.origin(load, 2).orElseThrow().desc;
        return new Access.Atomic(
                variable,
                MemoryOperation.of(Verb.GET, Mode.PLAIN),
                Target.ELEMENT,
                Type.getMethodType("(" + array + "I)" + array.substring(1)));
    }

    private @Nullable Access ofCall(MethodInsnNode call) {
        String name = call.owner + "." + call.name;
        Type signature = Flow.signatureOf(call);
        String variable = signature.getArgumentCount() == 0 ? "" : origin(call, signature.getArgumentCount());
        boolean ofVarHandle = call.owner.equals(VAR_HANDLE);
        if (ON_ARRAYS.matcher(name).matches() || (name.equals("java/util/List.of") && call.desc.startsWith("(["))) {
            return new Access.Call(
                    variable + "[]", new ArrayAccess(call.name.equals("clone") ? null : JdkMethod.of(call)));
        } else if (name.matches("java/util/.*<init>")
                && call.desc.matches(".*Ljava/util/\\w*(Collection|Map|Set|Queue);.*")) {
            return new Access.Unknown("a copy of a collection");
        } else if (isHarmless(call.owner, call.name)) {
            return null;
        } else if (PAUSES.matcher(name).matches()) {
            return new Access.Call("a pause", Substitute.PAUSE);
        } else if (ofVarHandle && FENCES.containsKey(call.name)) {
            return new Access.Atomic(
                    call.name, MemoryOperation.of(Verb.FENCE, FENCES.get(call.name)), Target.NONE, signature);
        } else if (ofVarHandle || ATOMICS.matcher(call.owner).matches()) {
            Optional<MemoryOperation> operation = MemoryOperation.named(call.name, ofVarHandle);
            if (operation.isPresent()) {
                return new Access.Atomic(
                        ofVarHandle ? fieldBehind(variable) : variable,
                        operation.get(),
                        ofVarHandle ? Target.VAR_HANDLE : Target.ATOMIC,
                        signature);
            }
        } else if (isOnCollection(call)) {
            return new Access.Call(variable, new CollectionAccess(JdkMethod.of(call)));
        }
        return new Access.Unknown(name.replace('/', '.'));
    }

    /** By custom, the handle of {@code Seat.lastPin} is {@code Seat.LAST_PIN}. Only messages depend on that. */
    private static String fieldBehind(String handle) {
        int field = handle.lastIndexOf('.') + 1;
        String words = handle.substring(field).toLowerCase(Locale.ROOT);
        return handle.substring(0, field)
                + Pattern.compile("_(\\w)")
                        .matcher(words)
                        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }

    private boolean isHarmless(String owner, String method) {
        return classes.names().contains(owner)
                || HARMLESS.matcher(owner + "." + method).matches();
    }

    private static boolean isOnCollection(MethodInsnNode call) {
        return call.owner.startsWith("java/")
                && (call.getOpcode() == Opcodes.INVOKEVIRTUAL || call.getOpcode() == Opcodes.INVOKEINTERFACE)
                && Stream.of(Iterable.class, Iterator.class, Map.class)
                        .anyMatch(kind -> kind.isAssignableFrom(JdkMethod.classOf(call.owner)));
    }

    /** The code behind {@code counter::get} is generated at run time, where it cannot be rewritten. */
    private @Nullable Access ofMethodReference(InvokeDynamicInsnNode dynamic) {
        for (Object argument : dynamic.bsmArgs) {
            if (argument instanceof Handle target && !isHarmless(target.getOwner(), target.getName())) {
                return new Access.Unknown(
                        "a reference to " + target.getOwner().replace('/', '.') + "." + target.getName());
            }
        }
        return null;
    }

    private String origin(AbstractInsnNode instruction, int operands) {
        return flow.origin(instruction, operands)
                .flatMap(classes::declaration)
                .map(Declared::name)
                .orElse("a local");
    }
}
