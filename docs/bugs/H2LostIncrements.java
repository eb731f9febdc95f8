import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Through plain JDBC on a file, committed increments get lost if other increments roll back. It runs for 20 seconds. */
public class H2LostIncrements {
    public static void main(String[] args) throws Exception {
        String url = "jdbc:h2:" + Files.createTempDirectory("h2").resolve("db") + ";LOCK_TIMEOUT=60000";
        long deadline = System.currentTimeMillis() + 20_000;
        Callable<Long> client = () -> {
            long committed = 0;
            try (Connection connection = DriverManager.getConnection(url); Statement sql = connection.createStatement()) {
                connection.setAutoCommit(false);
                while (System.currentTimeMillis() < deadline) {
                    sql.executeUpdate("UPDATE counter SET n = n + 1");
                    connection.rollback();
                    int added = sql.executeUpdate("UPDATE counter SET n = n + 1");
                    connection.commit();
                    committed += added;
                }
            }
            return committed;
        };
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try (Connection connection = DriverManager.getConnection(url); Statement sql = connection.createStatement()) {
            sql.execute("CREATE TABLE counter (n BIGINT) AS SELECT 0");
            long expected = 0;
            for (Future<Long> committed : threads.invokeAll(Collections.nCopies(4, client))) {
                expected += committed.get();
            }
            ResultSet counter = sql.executeQuery("SELECT n FROM counter");
            counter.next();
            System.out.println("expected " + expected + ", found " + counter.getLong(1));
        } finally {
            threads.shutdown();
        }
    }
}
