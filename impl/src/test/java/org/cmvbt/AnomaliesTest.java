package org.cmvbt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tries to bring about each well-known anomaly at each level, and holds the manual's table to the outcome. */
class AnomaliesTest {
    /** Two accounts of 50, and two transactions that have begun. */
    private static final class Bank {
        final TransactionalMap<String, Integer> map = ConcurrentMvbt.builder().buildTransactional();
        final Transaction<String, Integer> one;
        final Transaction<String, Integer> two;

        Bank(Isolation isolation) {
            Transaction<String, Integer> opening = map.begin(isolation);
            opening.put("a", 50);
            opening.put("b", 50);
            opening.commit();
            one = map.begin(isolation);
            two = map.begin(isolation);
        }

        boolean bothCommit() {
            one.commit();
            return catchThrowableOfType(ConflictException.class, two::commit) == null;
        }

        boolean dirtyRead() {
            one.put("a", 0);
            return two.get("a") == 0;
        }

        boolean lostUpdate() {
            one.put("a", one.get("a") + 10);
            two.put("a", two.get("a") + 20);
            return bothCommit();
        }

        boolean readSkew() {
            int a = two.get("a");
            one.put("a", 40);
            one.put("b", 60);
            one.commit();
            return a + two.get("b") != 100;
        }

        boolean phantomRead() {
            int before = count(two);
            one.put("c", 0);
            one.commit();
            return count(two) != before;
        }

        boolean writeSkew() {
            one.put("a", one.get("a") - (one.get("a") + one.get("b")));
            two.put("b", two.get("b") - (two.get("a") + two.get("b")));
            return bothCommit();
        }

        boolean phantomSkew() {
            one.put("c", count(one) + 1);
            two.put("d", count(two) + 1);
            return bothCommit();
        }

        private static int count(Transaction<String, Integer> transaction) {
            List<Object> rows = new ArrayList<>();
            transaction.scan(null, null).forEachRemaining(rows::add);
            return rows.size();
        }
    }

    private static String row(String anomaly, String story, Predicate<Bank> happens) {
        return Stream.of(Isolation.values())
                .map(isolation -> happens.test(new Bank(isolation)) ? "**allowed**" : "prevented")
                .collect(Collectors.joining(" | ", "| " + anomaly + " | " + story + " | ", " |\n"));
    }

    @Test
    void manualHasTheTableOfWhatEachLevelAllows() throws IOException {
        String table = "| Anomaly | What happens | `READ_COMMITTED` | `SNAPSHOT` | `SERIALIZABLE` |\n"
                + "| --- | --- | --- | --- | --- |\n"
                + row("Dirty read", "One sees a write that the other has not committed", Bank::dirtyRead)
                + row("Lost update", "Both add to one balance, and only one addition counts", Bank::lostUpdate)
                + row(
                        "Read skew",
                        "One reads an account before the other's transfer, and an account after",
                        Bank::readSkew)
                + row(
                        "Phantom read",
                        "One scans twice, and finds the other's new row the second time",
                        Bank::phantomRead)
                + row(
                        "Write skew",
                        "Each checks the total of two accounts, and takes it out of a different one",
                        Bank::writeSkew)
                + row(
                        "Write skew by a phantom",
                        "Each counts the rows, and adds one that the other should have counted",
                        Bank::phantomSkew);

        assertThat(Files.readString(Path.of("../docs/transactions.md"))).containsIgnoringNewLines(table);
    }
}
