package org.cmvbt.jmm.internal.rewrite;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** The method that a substitute stands in for, and still has to call. */
record JdkMethod(Method method) {
    static JdkMethod of(MethodInsnNode call) {
        try {
            Class<?>[] parameters =
                    MethodType.fromMethodDescriptorString(call.desc, null).parameterArray();
            return new JdkMethod(classOf(call.owner).getMethod(call.name, parameters));
        } catch (NoSuchMethodException e) {
            throw new LinkageError(call.owner + "." + call.name, e);
        }
    }

    static Class<?> classOf(String name) {
        try {
            return Class.forName(name.replace('/', '.'), false, JdkMethod.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new LinkageError(name, e);
        }
    }

    String name() {
        return method.getName();
    }

    @Nullable
    Object call(@Nullable Object[] operands) {
        return Modifier.isStatic(method.getModifiers()) ? invoke(null, operands) : callOn(operands[0], operands);
    }

    /** Calls it on another object than the first operand. */
    @Nullable
    Object callOn(@Nullable Object receiver, @Nullable Object[] operands) {
        return invoke(receiver, Arrays.copyOfRange(operands, 1, operands.length));
    }

    private @Nullable Object invoke(@Nullable Object receiver, @Nullable Object[] arguments) {
        try {
            return method.invoke(receiver, arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        } catch (IllegalAccessException e) {
            throw new LinkageError(method.toString(), e);
        }
    }
}
