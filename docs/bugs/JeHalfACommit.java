import static java.nio.charset.StandardCharsets.UTF_8;

import com.sleepycat.je.Cursor;
import com.sleepycat.je.Database;
import com.sleepycat.je.DatabaseConfig;
import com.sleepycat.je.DatabaseEntry;
import com.sleepycat.je.Environment;
import com.sleepycat.je.EnvironmentConfig;
import com.sleepycat.je.OperationStatus;
import com.sleepycat.je.Transaction;
import java.nio.file.Files;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A transaction moves 10 from one account into a new one. A serializable scan that waits for it misses the new one. */
public class JeHalfACommit {
    public static void main(String[] args) throws Exception {
        EnvironmentConfig serializable = new EnvironmentConfig();
        serializable.setAllowCreate(true).setTransactional(true).setTxnSerializableIsolation(true);
        serializable.setLockTimeout(1, TimeUnit.MINUTES);
        DatabaseConfig transactional = new DatabaseConfig().setAllowCreate(true).setTransactional(true);
        try (Environment bank = new Environment(Files.createTempDirectory("je").toFile(), serializable);
                Database accounts = bank.openDatabase(null, "accounts", transactional)) {
            accounts.put(null, entry("old"), entry("100"));

            Transaction transfer = bank.beginTransaction(null, null);
            accounts.put(transfer, entry("old"), entry("90"));
            CompletableFuture<Map<String, String>> audit = CompletableFuture.supplyAsync(() -> scan(bank, accounts));
            while (bank.getStats(null).getNWaiters() == 0) {
                Thread.sleep(10);
            }
            accounts.put(transfer, entry("new"), entry("10"));
            transfer.commit();

            System.out.println("expected {new=10, old=90}, found " + audit.get());
        }
    }

    private static Map<String, String> scan(Environment bank, Database accounts) {
        Map<String, String> rows = new TreeMap<>();
        Transaction audit = bank.beginTransaction(null, null);
        try (Cursor cursor = accounts.openCursor(audit, null)) {
            DatabaseEntry key = entry("a");
            DatabaseEntry value = new DatabaseEntry();
            OperationStatus status = cursor.getSearchKeyRange(key, value, null);
            while (status == OperationStatus.SUCCESS) {
                rows.put(new String(key.getData(), UTF_8), new String(value.getData(), UTF_8));
                status = cursor.getNext(key, value, null);
            }
        }
        audit.commit();
        return rows;
    }

    private static DatabaseEntry entry(String text) {
        return new DatabaseEntry(text.getBytes(UTF_8));
    }
}
