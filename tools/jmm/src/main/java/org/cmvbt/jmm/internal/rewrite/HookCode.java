package org.cmvbt.jmm.internal.rewrite;

import java.util.List;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Writes a static method, or a few instructions for another, with calls of the {@link Hooks}. */
final class HookCode extends GeneratorAdapter {
    private static final Type HOOKS = Type.getType(Hooks.class);

    HookCode() {
        this(new MethodNode(Opcodes.ACC_STATIC, "", "()V", null, null));
    }

    HookCode(MethodNode target) {
        super(Opcodes.ASM9, target, target.access, target.name, target.desc);
    }

    InsnList instructions() {
        return ((MethodNode) mv).instructions;
    }

    /** ASM would call the constructors, which share no boxes. */
    @Override
    public void box(Type type) {
        valueOf(type);
    }

    void hook(String signature) {
        invokeStatic(HOOKS, Method.getMethod(signature));
    }

    void monitor(boolean enters, AccessSite site) {
        push(Hooks.register(site, null, null));
        hook("void " + (enters ? "enter" : "exit") + "Monitor(Object, int)");
    }

    /** Shows the hook those operands that are objects. All of them wait in spare locals meanwhile. */
    void leave(ForeignCall call, AccessSite site, int spare) {
        List<Type> operands = call.operands;
        for (int i = operands.size() - 1; i >= 0; i--) {
            instructions().add(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ISTORE), spare + 2 * i));
        }
        push(operands.size());
        newArray(Type.getType(Object.class));
        for (int i = 0; i < operands.size(); i++) {
            if (operands.get(i).getSort() >= Type.ARRAY) {
                dup();
                push(i);
                instructions().add(new VarInsnNode(Opcodes.ALOAD, spare + 2 * i));
                arrayStore(Type.getType(Object.class));
            }
        }
        push(Hooks.register(site, call));
        hook(call.keepsFunction ? "void leaveFunction(Object[], int)" : "void leave(Object[], int)");
        for (int i = 0; i < operands.size(); i++) {
            instructions().add(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ILOAD), spare + 2 * i));
        }
    }

    void unknown(AccessSite site) {
        push(Hooks.register(site, null, null));
        hook("void unknown(int)");
    }
}
