package org.cmvbt.kit.internal.launch;

import java.util.List;
import java.util.Objects;
import org.cmvbt.kit.internal.jdbc.Passwords;
import org.cmvbt.kit.internal.jdbc.SqlSettings;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * A store as the user names it: by one of a class, a command and a database. It passes to other JVMs as JSON.
 *
 * @param classpath where the class or the driver is
 * @param isolation the name of the level to ask for
 * @param javaOptions those of the command's JVM, which hold wherever the store runs
 */
public record StoreName(
        @Nullable String className,
        @Nullable String command,
        @Nullable SqlSettings database,
        @Nullable String classpath,
        @Nullable String isolation,
        List<String> javaOptions) {
    public StoreName at(@Nullable String level) {
        return new StoreName(className, command, database, classpath, level, javaOptions);
    }

    public String classpathOrHere() {
        return Objects.requireNonNullElse(classpath, ".");
    }

    /** Returns what messages call it, which has no password. */
    @Override
    public String toString() {
        return Words.printable(
                className != null ? className : command != null ? Passwords.hide(command) : String.valueOf(database));
    }
}
