import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;

/** One transaction closes an account, and another pays into it. Both commit, so the payment is gone. */
public class DuckUpdateOfDeletedRow {
    private static final String URL = "jdbc:duckdb:memory:bank";

    public static void main(String[] args) throws SQLException {
        try (Connection payer = DriverManager.getConnection(URL);
                Connection closer = DriverManager.getConnection(URL)) {
            closer.createStatement().execute("CREATE TABLE accounts (id INT PRIMARY KEY, balance INT)");
            closer.createStatement().execute("INSERT INTO accounts VALUES (7, 0)");

            payer.setAutoCommit(false);
            accounts(payer); // Takes its snapshot.
            closer.createStatement().execute("DELETE FROM accounts WHERE balance = 0");
            try {
                int rows = payer.createStatement().executeUpdate("UPDATE accounts SET balance = 50 WHERE id = 7");
                payer.commit();
                System.out.println("expected a conflict, found " + rows + " row updated and " + accounts(closer) + " left");
            } catch (SQLException conflict) {
                System.out.println("right: " + conflict.getMessage());
            }
        }
    }

    private static int accounts(Connection connection) throws SQLException {
        try (ResultSet count = connection.createStatement().executeQuery("SELECT count(*) FROM accounts")) {
            count.next();
            return count.getInt(1);
        }
    }
}
