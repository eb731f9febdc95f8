package org.cmvbt.kit.internal.subject;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.TransactionalStore;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.jspecify.annotations.Nullable;

/** A kind of store to test, and what reports say of it. */
public final class Subject {
    private final Callable<? extends AnyStore> factory;
    private final String source;
    private final @Nullable String legend;
    private final boolean crashes;
    private volatile String version;
    private volatile boolean lacksTransactions;

    /** Makes the subject for an adapter, where {@code source} is a Java expression that does what the factory does. */
    public Subject(Callable<? extends AnyStore> factory, String source) {
        this(factory, source, null, false);
    }

    /**
     * Makes any subject.
     *
     * @param legend what the steps stand for, which a report has in place of a JUnit test; null if the source is Java
     * @param crashes whether to kill the stores, which must then be {@link Killable}
     */
    public Subject(Callable<? extends AnyStore> factory, String source, @Nullable String legend, boolean crashes) {
        this.factory = factory;
        this.source = source;
        this.legend = legend;
        this.crashes = crashes;
        this.version = source;
    }

    /** Returns a new, empty store. */
    public AnyStore open() throws Exception {
        AnyStore store = requireNonNull(factory.call(), "the factory returned null");
        version = String.valueOf(store.nameAndVersion());
        lacksTransactions = !(store instanceof TransactionalStore);
        return store;
    }

    /** Opens a store only to ask what it can do. */
    public Abilities abilities() throws Exception {
        AnyStore store = open();
        Abilities abilities = Abilities.of(store);
        closeUnjudged(store);
        return abilities;
    }

    /** Closes a store where that is no step of a script. If it throws, it does so in a script too, and is reported there. */
    public static void closeUnjudged(AnyStore store) {
        try {
            store.close();
        } catch (Exception e) {
            BuiltIn.abandon(store);
        }
    }

    /** Returns whether a store has been opened, and had no transactions. */
    public boolean lacksTransactions() {
        return lacksTransactions;
    }

    public String source() {
        return source;
    }

    public @Nullable String legend() {
        return legend;
    }

    public boolean crashes() {
        return crashes;
    }

    /** Returns the name and version of the last store that was opened. */
    public String version() {
        return version;
    }
}
