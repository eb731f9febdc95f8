import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A transaction inserts a key that another has deleted since its snapshot, and then sees both rows. */
public class H2TwinKeys {
    private static final String URL = "jdbc:h2:mem:twins";

    public static void main(String[] args) throws SQLException {
        try (Connection reader = DriverManager.getConnection(URL);
                Connection deleter = DriverManager.getConnection(URL)) {
            deleter.createStatement().execute("CREATE TABLE pets (name VARCHAR(9) PRIMARY KEY, age INT)");
            deleter.createStatement().execute("INSERT INTO pets VALUES ('Rex', 9)");

            reader.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            reader.setAutoCommit(false);
            pets(reader); // Takes its snapshot.
            deleter.createStatement().execute("DELETE FROM pets");
            try {
                reader.createStatement().execute("INSERT INTO pets VALUES ('Rex', 1)");
                System.out.println("expected one Rex, found " + pets(reader));
            } catch (SQLException conflict) {
                System.out.println("right: " + conflict.getSQLState());
            }
        }
    }

    private static List<String> pets(Connection connection) throws SQLException {
        List<String> pets = new ArrayList<>();
        ResultSet rows = connection.createStatement().executeQuery("SELECT * FROM pets WHERE name > '' ORDER BY name");
        while (rows.next()) {
            pets.add(rows.getString("name") + " " + rows.getInt("age"));
        }
        return pets;
    }
}
