package org.cmvbt.kit.internal.launch;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.util.List;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.TransactionalStore;
import org.cmvbt.kit.internal.jdbc.SqlDatabase;
import org.cmvbt.kit.internal.jdbc.SqlLevel;
import org.cmvbt.kit.internal.jdbc.SqlStore;
import org.cmvbt.kit.internal.subject.BuiltIn;
import org.cmvbt.kit.internal.subject.Subject;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.model.internal.fuzz.maps.MapTarget;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** Opens an adapter or a database in this JVM. */
public final class LocalStores {
    /** Opens a store that may keep its data in a folder. */
    interface Opener {
        AnyStore open(Path folder) throws Exception;
    }

    private LocalStores() {}

    /** Returns the subject for an adapter's class. Its constructor without arguments is preferred to one that takes a folder. */
    public static Subject ofClass(Class<?> type, StoreName name, Path workspace) {
        Constructor<?> constructor = AdapterLoader.constructor(type).orElseGet(() -> withFolder(type));
        String arguments =
                constructor.getParameterCount() == 0 ? "()" : "(java.nio.file.Files.createTempDirectory(\"store\"))";
        Opener opener = opener(constructor);
        StoreFolders folders = new StoreFolders(workspace);
        return new Subject(
                () -> offering(name.isolation(), opener.open(folders.next())),
                "new " + MapTarget.nameOf(type) + (type.getTypeParameters().length == 0 ? "" : "<>") + arguments);
    }

    public static Subject ofDatabase(StoreName name, Path workspace) {
        Opener opener = opener(name, workspace, false);
        StoreFolders folders = new StoreFolders(workspace);
        return new Subject(
                () -> opener.open(folders.next()),
                name.toString(),
                requireNonNull(name.database()).legend(),
                false);
    }

    static Constructor<?> withFolder(Class<?> type) {
        return AdapterLoader.constructor(type, Path.class)
                .orElseThrow(() -> new UnusableMapException(
                        "it has no public constructor without arguments, nor one that takes the Path of a folder",
                        null));
    }

    static Opener opener(Constructor<?> constructor) {
        return folder -> (AnyStore)
                (constructor.getParameterCount() == 0
                        ? AdapterLoader.create(constructor)
                        : AdapterLoader.create(constructor, folder));
    }

    static Opener opener(StoreName name, Path workspace, boolean crashes) {
        SqlDatabase database = database(name, workspace, crashes);
        SqlLevel level = name.isolation() == null
                ? null
                : SqlLevel.named(name.isolation()).orElseThrow();
        return folder -> new SqlStore(database, level, folder);
    }

    /** Drivers load some classes through the thread, as do the threads that it starts. */
    static SqlDatabase database(StoreName name, Path workspace, boolean crashes) {
        ClassLoader drivers = AdapterLoader.only(name.classpathOrHere());
        Thread.currentThread().setContextClassLoader(drivers);
        return new SqlDatabase(requireNonNull(name.database()), drivers, workspace, crashes);
    }

    /** Returns an adapter or a program, unless it was asked for a level that it does not have. */
    static <T extends AnyStore> T offering(@Nullable String level, T store) throws Exception {
        List<String> levels = store instanceof BuiltIn it
                ? it.levels()
                : store instanceof TransactionalStore it ? List.of(Words.nameOf(it.isolation())) : List.of();
        if (level != null && !levels.contains(level)) {
            store.close();
            throw new UnusableMapException(
                    "--isolation " + Words.printable(level) + ": it has "
                            + (levels.isEmpty()
                                    ? "no transactions"
                                    : "only " + Words.printable(String.join(", ", levels))),
                    null);
        }
        return store;
    }
}
