package org.cmvbt.kit.internal.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlSettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jdbc:postgresql://h:5432/db?user=u&password=a;b@c&ssl=true | jdbc:postgresql://h:5432/db?user=u&password=***&ssl=true
            jdbc:postgresql://h:5432/db?user=u@h&sslpassword=k         | jdbc:postgresql://h:5432/db?user=u@h&sslpassword=***
            jdbc:h2:./db;PASSWORD=two words&more;USER=sa               | jdbc:h2:./db;PASSWORD=***;USER=sa
            jdbc:sqlserver://h;password={a;b};user=u                   | jdbc:sqlserver://h;password=***;user=u
            jdbc:mysql://u:p@ss@h:3306/db                              | jdbc:mysql://u:***@h:3306/db
            jdbc:mysql://u:p@h/db?user=a@b                             | jdbc:mysql://u:***@h/db?user=a@b
            jdbc:mysql://address=(host=h)(password=p)/db               | jdbc:mysql://address=(host=h)(password=***)/db
            jdbc:oracle:thin:scott/tiger@h:1521:db                     | jdbc:oracle:thin:scott/***@h:1521:db
            -Xmx1g -Ddb.password=p -Dother=1                           | -Xmx1g -Ddb.password=*** -Dother=1
            ./store --password p --fast                                | ./store --password *** --fast
            jdbc:sqlite:passwords.db                                   | jdbc:sqlite:passwords.db
            """)
    void passwordsAreHidden(String text, String hidden) {
        assertThat(Passwords.hide(text)).isEqualTo(hidden);
    }

    @ParameterizedTest
    @CsvSource({
        "jdbc:sqlite:members.db, true",
        "jdbc:sqlite:file:///tmp/a.db, true",
        "jdbc:h2:./db, true",
        "jdbc:hsqldb:file:db, true",
        "jdbc:derby:db;create=true, true",
        "jdbc:duckdb:db, true",
        "jdbc:duckdb:, false",
        "jdbc:duckdb:memory:a, false",
        "jdbc:sqlite::memory:, false",
        "jdbc:sqlite:file:a?mode=memory&cache=shared, false",
        "jdbc:h2:mem:a, false",
        "jdbc:h2:tcp://localhost/db, false",
        "jdbc:hsqldb:hsql://localhost/db, false",
        "jdbc:derby://localhost/db, false",
        "jdbc:postgresql:db, false",
        "jdbc:oracle:thin:@localhost:1521:db, false"
    })
    void onlyAnEmbeddedDatabaseOnDiskCanBeCrashed(String url, boolean can) {
        assertThat(new SqlSettings(url, null, null, null, null, null, List.of(), List.of(), null)
                        .runsInItsDriverOnDisk())
                .isEqualTo(can);
    }
}
