package org.cmvbt.jmm.internal.rewrite;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.memory.BenignRace;
import org.cmvbt.jmm.internal.schedule.ExecutionStory;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Puts the calls of {@link Hooks} into classes. A plain access gets a call before it. Any other moves to a small method
 * of its own, which makes it as it is outside the race, and otherwise calls its {@link Substitute}. No branch is added to
 * the class's own methods, so their stack map frames stay right.
 */
final class Rewriter {
    private static final Type HOOKS = Type.getType(Hooks.class);

    /** A class that extends anything else would inherit shared state, and methods that are not rewritten. */
    private static final Pattern SUPERCLASSES = Pattern.compile(
            "java/lang/(Object|Record|Enum|\\w*Exception|\\w*Error)|java/util/(Spliterators\\$)?Abstract(Map|Set|Collection|Spliterator)");

    private final ClassFiles classes;
    private final Map<String, BenignRace> benign;
    private final Alteration alteration;
    private final Substitutes substitutes;

    Rewriter(ClassLoader loader, ClassFiles classes, Map<String, BenignRace> benign, Alteration alteration) {
        this.classes = classes;
        this.benign = benign;
        this.alteration = alteration;
        this.substitutes = new Substitutes(loader, classes);
    }

    void rewrite(ClassNode type) {
        if (!classes.names().contains(type.superName)
                && !SUPERCLASSES.matcher(type.superName).matches()) {
            throw new NoVerdictException(
                    "the checker has no model of " + type.superName + ", which " + type.name + " extends");
        }
        for (MethodNode method : List.copyOf(type.methods)) {
            if (method.instructions.size() > 0 && !method.name.equals("<clinit>")) {
                alteration.alter(type.name, method);
                rewrite(type, method);
            } else if ((method.access & Opcodes.ACC_NATIVE) != 0) {
                throw new NoVerdictException(
                        "the checker has no model of the native method " + type.name + "." + method.name);
            }
        }
    }

    private void rewrite(ClassNode type, MethodNode method) {
        Accesses accesses = new Accesses(classes, benign, new Flow(type.name, method));
        boolean freezes = method.name.equals("<init>")
                && type.fields.stream()
                        .anyMatch(field ->
                                (field.access & (Opcodes.ACC_FINAL | Opcodes.ACC_STATIC)) == Opcodes.ACC_FINAL);
        AbstractInsnNode[] instructions = method.instructions.toArray();
        for (int index = 0; index < instructions.length; index++) {
            AbstractInsnNode instruction = instructions[index];
            Access access = accesses.of(instruction);
            Code before = new Code(new MethodNode(), method.maxLocals);
            if (freezes && instruction.getOpcode() == Opcodes.RETURN) {
                before.visitVarInsn(Opcodes.ALOAD, 0);
                before.hook("void freeze(Object)");
            } else if (access != null) {
                AccessSite site = site(type, method, instruction, access.variable());
                if (access instanceof Access.Plain plain) {
                    report(plain, instruction, site, before);
                } else if (access instanceof Access.Atomic atomic) {
                    MemoryOperation operation = alteration.alter(type.name, method, index, atomic.operation());
                    int number = Hooks.register(site, null, substitutes.of(atomic, operation, instruction));
                    method.instructions.set(instruction, bridge(type, instruction, atomic.signature(), number));
                } else if (access instanceof Access.Call call) {
                    int number = Hooks.register(site, null, Substitutes.of(call, (MethodInsnNode) instruction));
                    method.instructions.set(instruction, bridge(type, instruction, call.signature(), number));
                } else {
                    before.unknown(site);
                }
            }
            if (before.instructions().size() > 0) {
                method.instructions.insertBefore(instruction, before.instructions());
            }
        }
        if ((method.access & Opcodes.ACC_SYNCHRONIZED) != 0) {
            Code code = new Code(new MethodNode(), method.maxLocals);
            code.unknown(site(type, method, method.instructions.getLast(), "a synchronized method"));
            method.instructions.insert(code.instructions());
        }
    }

    /** Adds the method that stands in for an instruction, and returns the call of it. */
    private static MethodInsnNode bridge(ClassNode type, AbstractInsnNode instruction, Type signature, int number) {
        int modifiers = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
        MethodNode bridge =
                new MethodNode(modifiers, ExecutionStory.BRIDGE + number, signature.getDescriptor(), null, null);
        GeneratorAdapter code = new GeneratorAdapter(bridge, modifiers, bridge.name, bridge.desc);
        Label racing = code.newLabel();
        code.invokeStatic(HOOKS, Method.getMethod("boolean isRacing()"));
        code.ifZCmp(GeneratorAdapter.NE, racing);
        code.loadArgs();
        instruction.accept(code);
        code.returnValue();

        code.mark(racing);
        bridge.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        Type[] operands = signature.getArgumentTypes();
        code.push(operands.length);
        code.newArray(Accesses.OBJECT);
        for (int i = 0; i < operands.length; i++) {
            code.dup();
            code.push(i);
            code.loadArg(i);
            code.valueOf(operands[i]);
            code.arrayStore(Accesses.OBJECT);
        }
        code.push(number);
        code.invokeStatic(HOOKS, Method.getMethod("Object substitute(Object[], int)"));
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

    private void report(Access.Plain access, AbstractInsnNode instruction, AccessSite site, Code code) {
        if (access.stores()) {
            code.spill(access.type());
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
            code.fetch(access.type());
        }
    }

    /** A few instructions. They may keep a value in the local behind the method's own. */
    private static final class Code extends GeneratorAdapter {
        private final int firstFree;

        Code(MethodNode target, int firstFree) {
            super(Opcodes.ASM9, target, Opcodes.ACC_STATIC, "", "()V");
            this.firstFree = firstFree;
        }

        InsnList instructions() {
            return ((MethodNode) mv).instructions;
        }

        @Override
        public void visitVarInsn(int opcode, int local) {
            mv.visitVarInsn(opcode, local);
        }

        void spill(Type type) {
            visitVarInsn(type.getOpcode(Opcodes.ISTORE), firstFree);
        }

        void fetch(Type type) {
            visitVarInsn(type.getOpcode(Opcodes.ILOAD), firstFree);
        }

        void hook(String signature) {
            invokeStatic(HOOKS, Method.getMethod(signature));
        }

        void unknown(AccessSite site) {
            push(Hooks.register(site, null, null));
            hook("void unknown(int)");
        }
    }
}
