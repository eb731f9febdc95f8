package org.cmvbt.cli.internal.command;

import static org.cmvbt.cli.internal.command.BadInputException.refuseIf;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cmvbt.Isolation;
import org.cmvbt.kit.internal.jdbc.Passwords;
import org.cmvbt.kit.internal.jdbc.SqlLevel;
import org.cmvbt.kit.internal.jdbc.SqlSettings;
import org.cmvbt.kit.internal.launch.StoreName;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name someone else's store. */
public final class StoreOptions {
    @Option(
            names = "--jdbc",
            paramLabel = "URL",
            description = "A SQL database, in which the command makes a table of its own and drops it again.")
    private @Nullable String url;

    @Option(
            names = "--command",
            paramLabel = "'PROGRAM ARGS'",
            description = "A program that speaks the line protocol. It is run by sh.")
    private @Nullable String command;

    @Option(
            names = "--class",
            paramLabel = "NAME",
            description =
                    "A Store or TransactionalStore of the kit, or for fuzz a MultiversionMap<Long, Long>. It runs in a JVM of its own.")
    private @Nullable String className;

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description = "The folders and jars of the driver, or of the class and what it needs, as for java -cp.")
    private @Nullable String classpath;

    @Option(
            names = "--isolation",
            paramLabel = "LEVEL",
            description =
                    "The level to ask for: read-uncommitted, read-committed, repeatable-read, snapshot or serializable.")
    private @Nullable String isolation;

    @Option(names = "--user", paramLabel = "NAME", description = "The database's user.")
    private @Nullable String user;

    @Option(
            names = "--password",
            paramLabel = "TEXT",
            description = "That user's password (default: $" + Passwords.VARIABLE + ").")
    private @Nullable String password;

    @Option(
            names = "--key-type",
            paramLabel = "TYPE",
            description = "The SQL type of keys, such as VARBINARY(200) or VARCHAR(200).")
    private @Nullable String keyType;

    @Option(names = "--value-type", paramLabel = "TYPE", description = "The SQL type of values.")
    private @Nullable String valueType;

    @Option(
            names = "--conflict",
            paramLabel = "SIGN",
            description = "A SQL state, an error code or a part of a message that means a conflict. May be repeated.")
    private List<String> conflicts = new ArrayList<>();

    @Option(
            names = "--setup",
            paramLabel = "SQL",
            description = "A statement for each new connection. May be repeated.")
    private List<String> setup = new ArrayList<>();

    /** Returns the store, or null if none is named. The arguments are those that only one command has. */
    public @Nullable StoreName name(@Nullable Isolation promise, @Nullable String maintenance) {
        long named = Stream.of(url, command, className).filter(Objects::nonNull).count();
        refuseIf(named > 1, "give only one of --jdbc, --command and --class");
        refuseIf(
                classpath != null && className == null && url == null,
                "--classpath needs --class or --jdbc, to say what to test");
        refuseIf(isolation != null && named == 0, "--isolation needs --jdbc, --command or --class");
        refuseIf(command != null && command.isBlank(), "--command is empty");
        if (url == null) {
            refuseIf(
                    Stream.of(user, password, keyType, valueType, promise, maintenance)
                                    .anyMatch(Objects::nonNull)
                            || !conflicts.isEmpty()
                            || !setup.isEmpty(),
                    "--user, --password, --key-type, --value-type, --conflict, --setup, --promise and --maintenance need --jdbc");
        } else {
            refuseIf(
                    !url.startsWith("jdbc:"), "--jdbc takes a URL that starts with jdbc:, such as jdbc:sqlite:test.db");
            refuseIf(classpath == null, "--jdbc needs --classpath, with the jar of the database's driver");
            refuseIf(conflicts.stream().anyMatch(String::isBlank), "--conflict is empty");
        }
        String secret =
                password != null || (url != null && Passwords.isIn(url)) ? password : System.getenv(Passwords.VARIABLE);
        SqlSettings database = url == null
                ? null
                : new SqlSettings(url, user, secret, promise, keyType, valueType, conflicts, setup, maintenance);
        return named == 0 ? null : new StoreName(className, command, database, classpath, level(), javaOptions());
    }

    /** A program may have levels of any name. */
    private @Nullable String level() {
        Optional<String> known =
                Optional.ofNullable(isolation).flatMap(SqlLevel::named).map(SqlLevel::toString);
        refuseIf(
                isolation != null && known.isEmpty() && command == null,
                "--isolation must be one of " + Arrays.toString(SqlLevel.values()) + ", but is " + isolation);
        return known.orElse(isolation);
    }

    /** The user's options hold in the store's JVM too, but for a debugger's, whose port is taken, and the launcher's own. */
    private static List<String> javaOptions() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option ->
                        !option.contains("jdwp") && !option.matches("(?s)-Dcmvbt\\.(home|launcher|terminal|report)=.*"))
                .toList();
    }

    /** Returns a whole command for a store: one that needs nothing from the environment but a password. */
    public static String commandLine(String subcommandAndOptions, @Nullable StoreName store) {
        List<String> java = store == null ? javaOptions() : store.javaOptions();
        StringBuilder line = new StringBuilder(
                java.isEmpty() ? "" : "JAVA_OPTS=" + Passwords.shellWord(String.join(" ", java)) + " ");
        line.append(Launcher.name()).append(' ').append(subcommandAndOptions);
        BiConsumer<String, @Nullable String> add =
                (option, value) -> line.append(value == null ? "" : " " + option + " " + Passwords.shellWord(value));
        SqlSettings database = store == null ? null : store.database();
        if (database != null) {
            add.accept("--jdbc", database.url());
            add.accept("--user", database.user());
            line.append(database.password() == null ? "" : " --password " + Passwords.IN_A_COMMAND);
            add.accept("--promise", database.promise() == null ? null : Words.nameOf(database.promise()));
            add.accept("--key-type", database.keyType());
            add.accept("--value-type", database.valueType());
            database.conflicts().forEach(sign -> add.accept("--conflict", sign));
            database.setup().forEach(statement -> add.accept("--setup", statement));
            add.accept("--maintenance", database.maintenance());
        }
        if (store != null) {
            add.accept("--class", store.className());
            add.accept("--command", store.command());
            add.accept("--classpath", store.classpath());
            add.accept("--isolation", store.isolation());
        }
        return line.toString();
    }
}
