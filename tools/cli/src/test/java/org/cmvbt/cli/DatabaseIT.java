package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code fuzz} and {@code isolation} on H2, which the build has anyway. stores/adapters/calibrate.sh has the other databases. */
class DatabaseIT {
    private static final Path DRIVER = jarOf("org.h2.Driver");
    private static final String PASSWORD = "sw0rdf1sh";

    @TempDir
    Path folder;

    private static Path jarOf(String name) {
        try {
            return ChildJvm.homeOf(Class.forName(name));
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void aDatabaseHoldsSaysWhatWasCoveredAndIsLeftAsItWas() throws Exception {
        String url = "jdbc:h2:" + folder.resolve("db");
        try (Connection connection = DriverManager.getConnection(url)) {
            connection.createStatement().execute("CREATE TABLE cmvbt_mine (n INT)");
        }
        Invocation run = fuzz(url, "--operations", 200, "--json");

        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(run.json().get("store").asText()).contains("H2 2.", "read-committed");
        assertThat(run.json().at("/covered/commits").asLong()).isPositive();
        assertThat(run.json().at("/covered/interleavings").asLong()).isPositive();
        assertThat(run.json().get("warnings").toString()).contains("no maintenance ran");
        assertThat(tables(url)).containsExactly("CMVBT_MINE");
    }

    @Test
    void aFindingHasNoPasswordAndCanBeReplayedOrSetAside() throws Exception {
        String url = "jdbc:h2:mem:a;USER=me;PASSWORD=" + PASSWORD;
        Invocation found = fuzz(url, "--promise", "snapshot", "--seconds", 600, "--json");
        assertThat(found.status()).as(found.out() + found.err()).isOne();
        assertThat(found.json().get("counterexample")).hasSizeLessThanOrEqualTo(10);
        assertThat(found.json().get("command").asText())
                .contains("--seed 1", "PASSWORD='\"${CMVBT_PASSWORD?}\"", "--promise snapshot", DRIVER.toString());
        Path saved = Path.of(found.json().at("/files/0").asText());
        assertThat(found.out() + found.err() + Files.readString(saved)).doesNotContain(PASSWORD);
        assertThat(saved)
                .content()
                .contains("Seed 1", "H2 2.", Runtime.version().toString());

        Invocation aside =
                fuzz(url, "--promise", "snapshot", "--replay", saved, "--known", folder, "--seconds", 1, "--json");
        assertThat(aside.json().get("setAside").asLong()).as(aside.out()).isPositive();
        assertThat(fuzz(url, "--isolation", "snapshot", "--replay", folder).out())
                .contains("holds: " + saved + " passed");
    }

    @Test
    void aTableIsDroppedEvenIfItsJvmIsGone() throws Exception {
        String url = "jdbc:h2:" + folder.resolve("db") + ";WRITE_DELAY=0";
        Invocation run = fuzz(
                url,
                "--setup",
                "CREATE ALIAS IF NOT EXISTS QUIT FOR 'java.lang.System.exit'",
                "--maintenance",
                "CALL QUIT(9)",
                "--operations",
                100,
                "--json");

        assertThat(run.json().get("finding").asText()).isEqualTo("exit");
        assertThat(tables(url)).isEmpty();
    }

    @Test
    void isolationGivesTheTable() throws IOException {
        Invocation run = Invocation.of("isolation", "--jdbc", "jdbc:h2:mem:a", "--classpath", DRIVER, "--json");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.json().get("levels").findValuesAsText("asked"))
                .containsExactly("read-uncommitted", "read-committed", "repeatable-read", "snapshot", "serializable");
        assertThat(run.json().get("levels").findValuesAsText("keeps"))
                .containsExactly("none", "read-committed", "snapshot", "snapshot", "snapshot");
        assertThat(run.json().at("/levels/4/anomalies").toString())
                .contains("write-skew")
                .doesNotContain("lost-update");
        assertThat(run.json().at("/scripts/aborted-read").toString()).contains("T2: get a -> 1", "T1: rollback");
    }

    @Test
    void theCommandsOwnDatabaseIsNeverTested() {
        Invocation run = Invocation.of("fuzz", "--jdbc", "jdbc:h2:mem:a", "--classpath", folder);
        assertThat(run.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(run.err()).contains("no driver on --classpath");
    }

    private static List<String> tables(String url) throws SQLException {
        List<String> names = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection(url);
                ResultSet tables = connection.getMetaData().getTables(null, "PUBLIC", null, null)) {
            while (tables.next()) {
                names.add(tables.getString("TABLE_NAME"));
            }
        }
        return names;
    }

    private Invocation fuzz(String url, Object... options) {
        Stream<Object> usual =
                Stream.of("fuzz", "--jdbc", url, "--classpath", DRIVER, "--seed", 1, "--timeout", 60, "--out", folder);
        return Invocation.of(Stream.concat(usual, Stream.of(options)).toArray());
    }
}
