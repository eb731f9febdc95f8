import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import org.iq80.leveldb.DB;
import org.iq80.leveldb.Options;
import org.iq80.leveldb.ReadOptions;
import org.iq80.leveldb.impl.Iq80DBFactory;

/** A key is overwritten until the store has compacted. A snapshot from before has then lost its value. */
public class LevelForgottenSnapshot {
    private static final byte[] KEY = "key".getBytes(UTF_8);

    public static void main(String[] args) throws Exception {
        Options tiny = new Options().createIfMissing(true).writeBufferSize(4096);
        try (DB db = Iq80DBFactory.factory.open(Files.createTempDirectory("level").toFile(), tiny)) {
            // The first tables sink to levels that are never compacted here, so the value must come after them.
            for (int i = 0; i < 50; i++) {
                db.put(KEY, new byte[1000]);
            }
            db.put(KEY, "before".getBytes(UTF_8));
            ReadOptions then = new ReadOptions().snapshot(db.getSnapshot());
            String found = "before";
            for (int i = 0; i < 10_000 && found.equals("before"); i++) {
                db.put(KEY, new byte[1000]);
                byte[] value = db.get(KEY, then);
                found = value == null ? "nothing" : value.length == 1000 ? "another value" : new String(value, UTF_8);
            }
            System.out.println("expected before, found " + found);
        }
    }
}
