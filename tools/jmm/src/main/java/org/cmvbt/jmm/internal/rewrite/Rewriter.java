package org.cmvbt.jmm.internal.rewrite;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.memory.BenignRace;
import org.cmvbt.jmm.internal.schedule.ExecutionStory;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts the calls of {@link Hooks} into classes. A plain access gets a call before it. Any other moves to a small method
 * of its own, which makes it as it is outside the race, and otherwise calls its {@link Substitute}. No branch is added to
 * the class's own methods, so their stack map frames stay right. A call that may leave the rewritten code also gets a call
 * before it, and so does a jump back.
 */
record Rewriter(ClassFiles classes, Map<String, BenignRace> benign, Alteration alteration, Substitutes substitutes) {
    /** The modifiers of the methods that rewriting adds. */
    static final int ADDED = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;

    /** A class that extends anything else would inherit shared state, and methods that are not rewritten. */
    private static final Pattern SUPERCLASSES = Pattern.compile(
            "java/lang/(Object|Record|Enum|\\w*Exception|\\w*Error)|java/util/(Spliterators\\$)?Abstract(Map|Set|Collection|Spliterator)");

    void rewrite(ClassNode type) {
        if (!classes.names().contains(type.superName)
                && !SUPERCLASSES.matcher(type.superName).matches()) {
            throw new NoVerdictException(
                    "the checker has no model of " + type.superName + ", which " + type.name + " extends");
        }
        MethodReferences.turnIntoLambdas(type);
        for (MethodNode method : List.copyOf(type.methods)) {
            if (method.instructions.size() > 0) {
                rewrite(type, method);
            } else if ((method.access & Opcodes.ACC_NATIVE) != 0) {
                throw new NoVerdictException(
                        "the checker has no model of the native method " + type.name + "." + method.name);
            }
        }
    }

    private void rewrite(ClassNode type, MethodNode method) {
        Alteration change = alteration.method().equals(ClassFiles.keyOf(type, method)) ? alteration : Alteration.NONE;
        change.surgery().accept(method);
        Accesses accesses = new Accesses(classes, benign, new Flow(type.name, method));
        boolean freezes = method.name.equals("<init>")
                && type.fields.stream()
                        .anyMatch(field ->
                                (field.access & (Opcodes.ACC_FINAL | Opcodes.ACC_STATIC)) == Opcodes.ACC_FINAL);
        Type result = Type.getReturnType(method.desc);
        boolean mayHandOut = result.getSort() == Type.OBJECT && !accesses.isPlain(result) && isCallback(type, method);
        AbstractInsnNode[] instructions = method.instructions.toArray();
        Set<AbstractInsnNode> passed = new HashSet<>();
        for (int index = 0; index < instructions.length; index++) {
            AbstractInsnNode instruction = instructions[index];
            passed.add(instruction);
            Access access = accesses.of(instruction);
            HookCode before = new HookCode();
            if (freezes && instruction.getOpcode() == Opcodes.RETURN) {
                before.instructions().add(new VarInsnNode(Opcodes.ALOAD, 0));
                before.hook("void freeze(Object)");
            } else if (instruction instanceof JumpInsnNode jump && passed.contains(jump.label)) {
                before.hook("void loop()");
            } else if (instruction.getOpcode() == Opcodes.ARETURN && mayHandOut) {
                before.dup();
                before.push(Hooks.register(site(type, method, instruction, "a result"), null, null));
                before.hook("void result(Object, int)");
            } else if (access != null && (!method.name.equals("<clinit>") || outlasts(access))) {
                AccessSite site = site(type, method, instruction, access.variable());
                if (access instanceof Access.Plain plain) {
                    report(plain, instruction, site, before, method.maxLocals);
                } else if (access instanceof Access.Atomic atomic) {
                    MemoryOperation operation = change.operations().getOrDefault(index, atomic.operation());
                    int number = Hooks.register(site, null, substitutes.of(atomic, operation, instruction));
                    method.instructions.set(
                            instruction, bridge(type, instruction, atomic.signature(), number, Bridge.IN_THE_RACE));
                } else if (access instanceof Access.Call call) {
                    int number = Hooks.register(site, null, call.substitute());
                    method.instructions.set(
                            instruction,
                            bridge(type, instruction, Flow.signatureOf(instruction), number, Bridge.IN_THE_RACE));
                } else if (access instanceof Access.Locking locking) {
                    int number = Hooks.register(site, locking.call());
                    method.instructions.set(
                            instruction,
                            bridge(type, instruction, Flow.signatureOf(instruction), number, Bridge.THROUGHOUT));
                } else if (access instanceof Access.Foreign foreign) {
                    before.leave(foreign.call(), site, method.maxLocals);
                } else if (access instanceof Access.Monitor monitor) {
                    before.monitor(monitor.enters(), site);
                    method.instructions.insertBefore(instruction, before.instructions());
                    method.instructions.remove(instruction);
                } else {
                    before.unknown(site);
                }
            }
            if (before.instructions().size() > 0) {
                method.instructions.insertBefore(instruction, before.instructions());
            }
        }
        if ((method.access & Opcodes.ACC_SYNCHRONIZED) != 0) {
            synchronize(type, method);
        }
    }

    /** Whether the JDK may call the method, as a lambda or through one of its own types. */
    private boolean isCallback(ClassNode type, MethodNode method) {
        return (method.access & Opcodes.ACC_SYNTHETIC) != 0
                || ((method.access & Opcodes.ACC_PUBLIC) != 0
                        && classes.lineage(type.name)
                                .flatMap(each -> Stream.concat(Stream.of(each.superName), each.interfaces.stream()))
                                .anyMatch(name -> name.matches("java/(util/.*|lang/Iterable)")));
    }

    /** Classes are initialized before any race, so there only what is kept for later matters. */
    private static boolean outlasts(Access access) {
        return access instanceof Access.Foreign foreign && foreign.call().keepsFunction;
    }

    /** Makes a synchronized method enter its monitor first, and leave it before each return and on each exception. */
    private void synchronize(ClassNode type, MethodNode method) {
        method.access &= ~Opcodes.ACC_SYNCHRONIZED;
        boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
        AbstractInsnNode[] body = method.instructions.toArray();
        AbstractInsnNode firstLine = Stream.of(body)
                .filter(LineNumberNode.class::isInstance)
                .findFirst()
                .orElse(body[0]);
        AccessSite site = site(type, method, firstLine, "a monitor");
        Function<Boolean, InsnList> monitor = enters -> {
            HookCode code = new HookCode();
            code.instructions()
                    .add(isStatic ? new LdcInsnNode(Type.getObjectType(type.name)) : new VarInsnNode(Opcodes.ALOAD, 0));
            code.monitor(enters, site);
            return code.instructions();
        };
        for (AbstractInsnNode instruction : body) {
            if (instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN) {
                method.instructions.insertBefore(instruction, monitor.apply(false));
            }
        }
        LabelNode start = new LabelNode();
        LabelNode handler = new LabelNode();
        method.instructions.insert(start);
        method.instructions.insert(monitor.apply(true));
        method.instructions.add(handler);
        method.visitFrame(
                Opcodes.F_FULL, isStatic ? 0 : 1, new Object[] {type.name}, 1, new Object[] {"java/lang/Throwable"});
        method.instructions.add(monitor.apply(false));
        method.visitInsn(Opcodes.ATHROW);
        method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
    }

    /** When a hook takes the place of an instruction, and which. */
    private enum Bridge {
        IN_THE_RACE("boolean isRacing()", "Object substitute(Object[], int)"),
        THROUGHOUT("boolean hasLocks()", "Object lock(Object[], int)");

        final String test;
        final String hook;

        Bridge(String test, String hook) {
            this.test = test;
            this.hook = hook;
        }
    }

    /** Adds the method that stands in for an instruction, and returns the call of it. */
    private static MethodInsnNode bridge(
            ClassNode type, AbstractInsnNode instruction, Type signature, int number, Bridge kind) {
        MethodNode bridge =
                new MethodNode(ADDED, ExecutionStory.BRIDGE + number, signature.getDescriptor(), null, null);
        HookCode code = new HookCode(bridge);
        Label racing = code.newLabel();
        code.hook(kind.test);
        code.ifZCmp(GeneratorAdapter.NE, racing);
        code.loadArgs();
        instruction.accept(code);
        code.returnValue();

        code.mark(racing);
        bridge.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        code.loadArgArray();
        code.push(number);
        code.hook(kind.hook);
        code.unbox(signature.getReturnType());
        code.returnValue();
        type.methods.add(bridge);
        boolean inInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
        return new MethodInsnNode(Opcodes.INVOKESTATIC, type.name, bridge.name, bridge.desc, inInterface);
    }

    private AccessSite site(ClassNode type, MethodNode method, AbstractInsnNode instruction, String variable) {
        String place = method.name + " (" + type.sourceFile + ":" + Flow.line(instruction) + ")";
        return new AccessSite(variable, place, benign.getOrDefault(variable, BenignRace.FORBIDDEN));
    }

    /** A value that is to be stored waits in the spare local meanwhile. */
    private void report(Access.Plain access, AbstractInsnNode instruction, AccessSite site, HookCode code, int spare) {
        if (access.stores()) {
            code.instructions().add(new VarInsnNode(access.type().getOpcode(Opcodes.ISTORE), spare));
        }
        String verb = access.stores() ? "write" : "read";
        if (instruction instanceof FieldInsnNode field) {
            code.dup();
            code.push(Hooks.register(site, substitutes.fieldOf(field), null));
            code.hook("void " + verb + "Field(Object, int)");
        } else {
            code.dup2();
            code.push(Hooks.register(site, null, null));
            code.hook("void " + verb + "Element(Object, int, int)");
        }
        if (access.stores()) {
            code.instructions().add(new VarInsnNode(access.type().getOpcode(Opcodes.ILOAD), spare));
        }
    }
}
