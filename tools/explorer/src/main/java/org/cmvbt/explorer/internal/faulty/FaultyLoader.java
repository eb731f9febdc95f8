package org.cmvbt.explorer.internal.faulty;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.cmvbt.explorer.internal.replay.Fuel;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Loads the tree a second time with some classes changed, and with it the code that replays scenes. The library's
 * interfaces, the names of steps, scenes and frames stay shared.
 */
final class FaultyLoader extends ClassLoader {
    private final Map<String, byte[]> changed;

    /** Takes class files by their paths. */
    FaultyLoader(Map<String, byte[]> changed) {
        super(FaultyLoader.class.getClassLoader());
        this.changed = changed;
    }

    private static boolean isOfTheTree(String name) {
        return name.startsWith("org.cmvbt.ConcurrentMvbt")
                || (name.startsWith("org.cmvbt.internal.") && !name.startsWith("org.cmvbt.internal.steps."));
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!isOfTheTree(name) && !name.startsWith(Fuel.class.getPackageName() + ".")) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        byte[] code = isOfTheTree(name) ? withFuel(read(name)) : read(name);
        return defineClass(name, code, 0, code.length);
    }

    private byte[] read(String name) throws ClassNotFoundException {
        String path = name.replace('.', '/') + ".class";
        try (InputStream right = getResourceAsStream(path)) {
            byte[] code = changed.getOrDefault(path, right == null ? null : right.readAllBytes());
            if (code == null) {
                throw new ClassNotFoundException(name);
            }
            return code;
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private static byte[] withFuel(byte[] code) {
        ClassWriter writer = new ClassWriter(0);
        ClassVisitor rewriter = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                return new LoopMeter(super.visitMethod(access, name, type, signature, thrown));
            }
        };
        new ClassReader(code).accept(rewriter, 0);
        return writer.toByteArray();
    }

    /** Burns {@link Fuel} before each jump back. */
    private static final class LoopMeter extends MethodVisitor {
        private final Set<Label> passed = new HashSet<>();

        LoopMeter(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitLabel(Label label) {
            passed.add(label);
            super.visitLabel(label);
        }

        @Override
        public void visitJumpInsn(int opcode, Label target) {
            if (passed.contains(target)) {
                super.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(Fuel.class), "burn", "()V", false);
            }
            super.visitJumpInsn(opcode, target);
        }
    }
}
