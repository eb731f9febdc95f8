import java.nio.ByteBuffer;
import java.nio.file.Files;
import org.lmdbjava.CursorIterable;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.Env;
import org.lmdbjava.KeyRange;
import org.lmdbjava.Txn;

/** LMDB sorts keys as unsigned bytes, but a KeyRange compares its ends as signed ones. */
public class LmdbSignedRange {
    public static void main(String[] args) throws Exception {
        try (Env<ByteBuffer> env = Env.create().open(Files.createTempDirectory("lmdb").toFile())) {
            Dbi<ByteBuffer> db = env.openDbi("rows", DbiFlags.MDB_CREATE);
            db.put(oneByte(0xff), oneByte(1));
            try (Txn<ByteBuffer> txn = env.txnRead();
                    CursorIterable<ByteBuffer> rows = db.iterate(txn, KeyRange.lessThan(oneByte(0x61)))) {
                System.out.println("expected no key below 61, found "
                        + (rows.iterator().hasNext() ? "ff" : "none"));
            }
        }
    }

    static ByteBuffer oneByte(int value) {
        return ByteBuffer.allocateDirect(1).put(0, (byte) value);
    }
}
