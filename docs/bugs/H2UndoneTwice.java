import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.h2.engine.IsolationLevel;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionStore;

/** A rollback that races MVStore.commit() is applied twice, and so undoes another transaction's committed write. */
public class H2UndoneTwice {
    public static void main(String[] args) {
        MVStore store = MVStore.open(null);
        TransactionStore transactions = new TransactionStore(store);
        transactions.init();
        write(transactions.begin(), 1).commit();

        // The listener changes nothing. It only holds the rollback still at the moment that the race needs.
        AtomicInteger undos = new AtomicInteger();
        TransactionStore.RollbackListener pause = (map, key, undone, restored) -> {
            if (undos.incrementAndGet() == 1) {
                CompletableFuture.runAsync(() -> {
                    write(transactions.begin(), 3).commit();
                    store.commit();
                }).join();
            }
        };
        write(transactions.begin(pause, 0, 0, IsolationLevel.READ_COMMITTED), 2).rollback();

        Object found = transactions.begin().openMap("rows").get("key");
        System.out.println("expected 3, found " + found + "; undos of the one write: " + undos);
    }

    static Transaction write(Transaction transaction, int value) {
        transaction.openMap("rows").put("key", value);
        return transaction;
    }
}
