package org.cmvbt.jmm.internal.rewrite;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cmvbt.jmm.internal.memory.Mode;
import org.cmvbt.jmm.internal.rewrite.HeapCells.FieldRef;
import org.cmvbt.jmm.internal.schedule.Cell;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Makes the substitutes for the atomic accesses in the classes of one loader. */
final class Substitutes {
    private final ClassLoader loader;
    private final ClassFiles classes;
    private final Map<VarHandle, FieldRef> behindHandles = new ConcurrentHashMap<>();

    Substitutes(ClassLoader loader, ClassFiles classes) {
        this.loader = loader;
        this.classes = classes;
    }

    FieldRef fieldOf(FieldInsnNode access) {
        return new FieldRef(loader, classes.declaration(access).orElseThrow().owner(), access.name);
    }

    Substitute of(Access.Atomic access, MemoryOperation operation, AbstractInsnNode instruction) {
        List<Type> operands = List.of(access.signature().getArgumentTypes());
        boolean byIdentity =
                !operands.isEmpty() && operands.get(operands.size() - 1).getSort() >= Type.ARRAY;
        return switch (access.target()) {
            case NONE ->
                (actor, none, site) -> {
                    if (operation.load() == Mode.OPAQUE) {
                        actor.fenceStores();
                    } else {
                        actor.fence(operation.load(), site);
                    }
                    return null;
                };
            case FIELD -> {
                FieldRef field = fieldOf((FieldInsnNode) instruction);
                boolean isStatic = instruction.getOpcode() <= Opcodes.PUTSTATIC;
                yield new AtomicAccess(
                        operation,
                        given -> new HeapCells.OfField(
                                isStatic ? field.field().getDeclaringClass() : requireNonNull(given[0]), field),
                        byIdentity);
            }
            case ELEMENT -> new AtomicAccess(operation, given -> element(given[0], given[1]), byIdentity);
            case VAR_HANDLE -> new AtomicAccess(operation, this::cellOfHandle, byIdentity);
            case ATOMIC -> {
                String type = ((MethodInsnNode) instruction).owner;
                boolean indexed = type.endsWith("Array");
                yield new AtomicAccess(
                        operation,
                        given -> new HeapCells.OfAtomic(
                                requireNonNull(given[0]), indexed ? (Integer) requireNonNull(given[1]) : 0),
                        type.contains("Reference"));
            }
        };
    }

    private Cell cellOfHandle(@Nullable Object[] operands) {
        VarHandle handle = (VarHandle) requireNonNull(operands[0]);
        FieldRef field = behindHandles.get(handle);
        if (field == null) {
            List<Class<?>> coordinates = handle.coordinateTypes();
            if (coordinates.size() == 2 && coordinates.get(0).componentType() == handle.varType()) {
                return element(operands[1], operands[2]);
            }
            field = behindHandles.computeIfAbsent(handle, this::fieldBehind);
        }
        return new HeapCells.OfField(requireNonNull(operands[1]), field);
    }

    private FieldRef fieldBehind(VarHandle handle) {
        if (handle.coordinateTypes().size() != 1) {
            throw new NoVerdictException("the checker has a model of VarHandles for instance fields and arrays only");
        }
        Class<?> receiver = handle.coordinateTypes().get(0);
        String name = handle.describeConstable().orElseThrow().constantName();
        FieldInsnNode access = new FieldInsnNode(Opcodes.GETFIELD, Type.getInternalName(receiver), name, "");
        if (classes.declaration(access).isEmpty()) {
            throw new NoVerdictException("the checker has no model of the field " + receiver.getName() + "." + name);
        }
        return fieldOf(access);
    }

    private static Cell element(@Nullable Object array, @Nullable Object index) {
        return new HeapCells.OfElement(requireNonNull(array), (Integer) requireNonNull(index));
    }
}
