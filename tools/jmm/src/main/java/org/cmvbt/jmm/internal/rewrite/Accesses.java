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
 * it is listed here, or {@link ForeignCall} finds during the race that it touches nothing unseen.
 */
public record Accesses(ClassFiles classes, Map<String, BenignRace> benign, Flow flow) {
    /** Methods of the JDK that touch nothing shared, and call no method of an argument. */
    private static final Pattern HARMLESS = Pattern.compile(String.join(
            "|",
            "java/lang/(Object|Enum|Record)\\.(<init>|getClass|valueOf)\\(.*",
            "java/lang/Class\\.(get\\w*Name|getComponentType|is[A-Z]\\w+|cast|desiredAssertionStatus)\\(.*",
            "java/lang/reflect/Array\\.(getLength|newInstance)\\(.*",
            "java/lang/Thread\\.(currentThread|isInterrupted)\\(.*",
            // No scenario leaves a snapshot to the garbage collector, so no reference is ever cleared.
            "java/lang/ref/(Reference\\.reachabilityFence|WeakReference\\.(<init>|refersTo))\\(.*",
            "java/util/(Objects\\.(requireNonNull(Else)?|isNull|nonNull)|Optional\\.(of\\w*|orElse)|Map\\.entry|List\\.of)"
                    + "\\((Ljava/lang/\\w+;)*\\).*",
            "java/util/[\\w/$]*\\.<init>\\(([ZIJF]|Ljava/lang/Object;)*\\)V",
            "java/util/concurrent/atomic/Atomic\\w+Array\\.length\\(.*"));

    /** Those that touch nothing but their arguments, and whose code does not depend on a receiver. */
    private static final Pattern STATELESS = Pattern.compile(
            String.join(
                    "|",
                    "java/lang/(Math|Long|Integer|Short|Byte|Boolean|Character|Double|Float|String)\\.(?!random|get(Long|Integer|Boolean)).*",
                    "java/([\\w/]*(Exception|Error)|util/[\\w/$]*)\\.<init>",
                    "java/util/(Objects\\.(?!deep).*|Optional\\w*\\.(of|empty)|(Map|Set)\\.of)",
                    "java/util/(Arrays\\.(equals|compare\\w*|mismatch|hashCode|toString)|Collections\\.(reverseOrder|empty\\w+))",
                    "java/util/(Comparator\\.(\\w+Order|comparing\\w*|nulls\\w+)|Map\\$Entry\\.comparing\\w+|function/\\w+\\.(identity|not))"));

    /** Types whose values can be handed to any code. */
    private static final Pattern PLAIN_VALUES =
            Pattern.compile("[VZBCSIJFD]|Ljava/lang/(String|Long|Integer|Short|Byte|Boolean|Character|Double|Float);");

    private static final Pattern ON_ARRAYS = Pattern.compile(
            "java/lang/System\\.arraycopy|java/util/Arrays\\.(fill|copyOf|copyOfRange|binarySearch)|\\[.*\\.clone");
    private static final Pattern PAUSES = Pattern.compile(
            "java/lang/Thread\\.(onSpinWait|yield|sleep)|java/util/concurrent/locks/LockSupport\\.parkNanos");
    private static final Pattern ATOMICS =
            Pattern.compile("java/util/concurrent/atomic/Atomic(Long|Integer|Boolean|Reference)(Array)?");
    private static final String VAR_HANDLE = "java/lang/invoke/VarHandle";

    /** The JDK makes a fence between loads an acquire fence. One between stores is the opaque kind, which orders no load. */
    private static final Map<String, Mode> FENCES = Map.of(
            "acquireFence", Mode.ACQUIRE,
            "loadLoadFence", Mode.ACQUIRE,
            "releaseFence", Mode.RELEASE,
            "storeStoreFence", Mode.OPAQUE,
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
            return ofDynamic(dynamic);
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
        } else if (classes.declares(call.owner, call.name, call.desc)
                || HARMLESS.matcher(name + call.desc).matches()) {
            return null;
        } else if (LockCall.models(call) && (!call.name.equals("parkNanos") || classes.mention("unpark"))) {
            return new Access.Locking(
                    call.getOpcode() == Opcodes.INVOKESTATIC ? "a permit" : "a lock", new LockCall(JdkMethod.of(call)));
        } else if (name.equals("java/util/Collections.unmodifiableList")) {
            // The list stands in for its view, so all reads are seen. Only the refusal of a change is lost.
            return new Access.Call(variable, (actor, operands, site) -> operands[0]);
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
            return new Access.Call(variable, new CollectionAccess(JdkMethod.of(call), ForeignCall.dispatched(call)));
        }
        return ofForeignCall(call, variable);
    }

    private @Nullable Access ofForeignCall(MethodInsnNode call, String variable) {
        String name = call.owner + "." + call.name;
        if (STATELESS.matcher(name).matches()) {
            return unlessPlain(variable + "[]", ForeignCall.stateless(call));
        } else if (call.getOpcode() != Opcodes.INVOKESTATIC && !call.name.equals("<init>")) {
            return new Access.Foreign(variable, ForeignCall.dispatched(call));
        }
        boolean seen = call.owner.startsWith("org/cmvbt/")
                && !classes.names().contains(call.owner)
                && Trust.of(JdkMethod.classOf(call.owner)) == Trust.SEEN;
        return seen ? null : new Access.Unknown(name.replace('/', '.'));
    }

    private @Nullable Access unlessPlain(String variable, ForeignCall call) {
        return call.operands.stream().allMatch(this::isPlain) ? null : new Access.Foreign(variable, call);
    }

    /** Whether foreign code can touch nothing unseen through a value of this type. */
    boolean isPlain(Type type) {
        return PLAIN_VALUES.matcher(type.getDescriptor()).matches()
                || classes.names().contains(type.getInternalName());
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

    private static boolean isOnCollection(MethodInsnNode call) {
        return call.owner.startsWith("java/")
                && (call.getOpcode() == Opcodes.INVOKEVIRTUAL || call.getOpcode() == Opcodes.INVOKEINTERFACE)
                && Stream.of(Iterable.class, Iterator.class, Map.class)
                        .anyMatch(kind -> kind.isAssignableFrom(JdkMethod.classOf(call.owner)));
    }

    /** A lambda's body is a method like any other, and {@link MethodReferences} turns references into lambdas. */
    private @Nullable Access ofDynamic(InvokeDynamicInsnNode dynamic) {
        return switch (dynamic.bsm.getOwner()) {
            case MethodReferences.FACTORY, "java/lang/runtime/SwitchBootstraps" -> null;
            case "java/lang/invoke/StringConcatFactory" -> unlessPlain("a string", ForeignCall.generated(dynamic));
            case "java/lang/runtime/ObjectMethods" ->
                Stream.of(dynamic.bsmArgs)
                                .allMatch(part ->
                                        !(part instanceof Handle field) || isPlain(Type.getType(field.getDesc())))
                        ? null
                        : new Access.Foreign("a record", ForeignCall.generated(dynamic));
            default -> new Access.Unknown(dynamic.bsm.getOwner().replace('/', '.'));
        };
    }

    private String origin(AbstractInsnNode instruction, int operands) {
        return flow.origin(instruction, operands)
                .flatMap(classes::declaration)
                .map(Declared::name)
                .orElse("a local");
    }
}
