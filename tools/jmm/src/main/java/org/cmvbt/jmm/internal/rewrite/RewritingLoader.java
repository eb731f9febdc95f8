package org.cmvbt.jmm.internal.rewrite;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.cmvbt.jmm.internal.memory.BenignRace;
import org.cmvbt.jmm.internal.schedule.ExecutionStory;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** Loads rewritten copies of some classes, and leaves all others to the loader of the checker. */
public final class RewritingLoader extends ClassLoader {
    private final ClassFiles checked;
    private final Rewriter rewriter;
    private final Predicate<String> companions;
    private final Consumer<ClassNode> probes;

    /**
     * Loads and initializes all checked classes, so that no execution differs from the next by doing that.
     *
     * @param benign the variables that may race
     * @param companions the names of classes that stay as they are, but have to use the rewritten ones
     */
    public RewritingLoader(
            ClassFiles checked, Map<String, BenignRace> benign, Alteration alteration, Predicate<String> companions) {
        this(checked, benign, alteration, companions, type -> {});
    }

    /** The same, with something more to be done to each class once it has been rewritten. */
    public RewritingLoader(
            ClassFiles checked,
            Map<String, BenignRace> benign,
            Alteration alteration,
            Predicate<String> companions,
            Consumer<ClassNode> probes) {
        super(ExecutionStory.LOADER, RewritingLoader.class.getClassLoader());
        this.probes = probes;
        this.checked = checked;
        this.rewriter = new Rewriter(checked, benign, alteration, new Substitutes(this, checked));
        this.companions = companions;
        checked.names().forEach(name -> initialized(name.replace('/', '.')));
    }

    public Class<?> initialized(String name) {
        try {
            return Class.forName(name, true, this);
        } catch (ClassNotFoundException e) {
            throw new LinkageError(name, e);
        } catch (ExceptionInInitializerError e) {
            if (e.getCause() instanceof NoVerdictException reason) {
                throw reason;
            }
            throw e;
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        String path = name.replace('.', '/');
        if (!checked.names().contains(path) && !companions.test(path)) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        byte[] bytes = checked.names().contains(path) ? rewritten(path) : original(path);
        return defineClass(name, bytes, 0, bytes.length);
    }

    private byte[] rewritten(String path) {
        ClassNode type = checked.read(path);
        rewriter.rewrite(type);
        probes.accept(type);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }

    private byte[] original(String path) throws ClassNotFoundException {
        try (InputStream in = getResourceAsStream(path + ".class")) {
            if (in == null) {
                throw new ClassNotFoundException(path);
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new ClassNotFoundException(path, e);
        }
    }
}
