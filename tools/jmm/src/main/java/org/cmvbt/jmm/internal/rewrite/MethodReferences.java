package org.cmvbt.jmm.internal.rewrite;

import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The code behind {@code counter::get} is generated at run time, where it cannot be rewritten. So each reference
 * becomes a lambda that calls it.
 */
final class MethodReferences {
    static final String FACTORY = "java/lang/invoke/LambdaMetafactory";

    private MethodReferences() {}

    static void turnIntoLambdas(ClassNode type) {
        for (MethodNode method : List.copyOf(type.methods)) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof InvokeDynamicInsnNode dynamic
                        && dynamic.bsm.getOwner().equals(FACTORY)
                        && dynamic.bsmArgs[1] instanceof Handle target
                        && !target.getName().startsWith("lambda$")) {
                    MethodNode lambda = lambda("reference$" + type.methods.size(), dynamic, target);
                    type.methods.add(lambda);
                    boolean inInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
                    dynamic.bsmArgs[1] =
                            new Handle(Opcodes.H_INVOKESTATIC, type.name, lambda.name, lambda.desc, inInterface);
                }
            }
        }
    }

    private static MethodNode lambda(String name, InvokeDynamicInsnNode dynamic, Handle target) {
        int opcode = switch (target.getTag()) {
            case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
            case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
            case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
            default -> Opcodes.INVOKESPECIAL;
        };
        MethodInsnNode call =
                new MethodInsnNode(opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
        boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
        Type signature = constructs ? Type.getMethodType(call.desc) : Flow.signatureOf(call);
        Type result = constructs ? Type.getObjectType(call.owner) : signature.getReturnType();
        // The factory wants captured values in just the types that it is given.
        Type[] parameters = signature.getArgumentTypes();
        Type[] captured = Type.getArgumentTypes(dynamic.desc);
        System.arraycopy(captured, 0, parameters, 0, captured.length);

        MethodNode lambda =
                new MethodNode(Rewriter.ADDED, name, Type.getMethodDescriptor(result, parameters), null, null);
        GeneratorAdapter code = new GeneratorAdapter(lambda, lambda.access, name, lambda.desc);
        code.visitLineNumber(Flow.line(dynamic), code.mark());
        if (constructs) {
            code.newInstance(result);
            code.dup();
        }
        code.loadArgs();
        call.accept(code);
        code.returnValue();
        lambda.maxLocals = Type.getArgumentsAndReturnSizes(lambda.desc) >> 2;
        lambda.maxStack = lambda.maxLocals + 2;
        return lambda;
    }
}
