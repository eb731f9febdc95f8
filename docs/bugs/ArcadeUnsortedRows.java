import com.arcadedb.database.Database;
import com.arcadedb.database.DatabaseFactory;
import com.arcadedb.query.sql.executor.ResultSet;
import java.nio.file.Files;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** A query asks for the numbers from 1,000 in order. Meanwhile another thread replaces them with smaller ones. */
public class ArcadeUnsortedRows {
    public static void main(String[] args) throws Exception {
        Database db = new DatabaseFactory(Files.createTempDirectory("arcade").resolve("db").toString()).create();
        db.command("sqlscript", """
                CREATE DOCUMENT TYPE Ticket BUCKETS 1;
                CREATE PROPERTY Ticket.n INTEGER;
                CREATE INDEX ON Ticket (n) UNIQUE;
                """);
        IntStream.range(2000, 2400).forEach(n -> write(db, "INSERT INTO Ticket SET n = ?", n));

        db.begin();
        int descents = 0;
        try (ResultSet rows = db.query("sql", "SELECT FROM Ticket WHERE n >= 1000 ORDER BY n")) {
            int last = rows.next().getProperty("n");
            CompletableFuture.runAsync(() -> IntStream.range(2001, 2400).forEach(n -> {
                        write(db, "DELETE FROM Ticket WHERE n = ?", n);
                        write(db, "INSERT INTO Ticket SET n = ?", n - 1000);
                    }))
                    .join();
            while (rows.hasNext()) {
                int next = rows.next().getProperty("n");
                descents += next < last ? 1 : 0;
                last = next;
            }
        }
        db.commit();
        db.drop();
        System.out.println("expected rows in order, found them " + (descents == 0 ? "in order" : "out of order"));
    }

    private static void write(Database db, String sql, int number) {
        db.transaction(() -> db.command("sql", sql, number));
    }
}
