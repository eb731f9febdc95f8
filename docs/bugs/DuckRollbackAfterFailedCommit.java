import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;

/** A connection whose commit has failed goes on to insert a row and roll back. The row stays. */
public class DuckRollbackAfterFailedCommit {
    private static final String URL = "jdbc:duckdb:memory:club";

    public static void main(String[] args) throws SQLException {
        try (Connection loser = DriverManager.getConnection(URL);
                Connection other = DriverManager.getConnection(URL)) {
            other.createStatement().execute("CREATE TABLE members (name TEXT PRIMARY KEY)");

            loser.setAutoCommit(false);
            loser.createStatement().execute("INSERT INTO members VALUES ('Ada')");
            other.createStatement().execute("INSERT INTO members VALUES ('Ada')");
            try {
                loser.commit();
            } catch (SQLException duplicate) {
                rollBack(loser);
            }

            loser.createStatement().execute("INSERT INTO members VALUES ('Bob')");
            rollBack(loser);

            ResultSet names = other.createStatement().executeQuery("SELECT list(name ORDER BY name) FROM members");
            names.next();
            System.out.println("expected [Ada], found " + names.getString(1));
        }
    }

    private static void rollBack(Connection connection) {
        try {
            connection.rollback();
        } catch (SQLException noTransaction) {
            // The driver has not begun one.
        }
    }
}
