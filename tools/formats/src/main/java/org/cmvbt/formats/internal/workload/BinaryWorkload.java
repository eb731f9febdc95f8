package org.cmvbt.formats.internal.workload;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.cmvbt.model.internal.history.Operation.Write.Kind;
import org.cmvbt.model.internal.workload.KeyType;
import org.cmvbt.model.internal.workload.Request;
import org.cmvbt.model.internal.workload.Workload;

/** Reads records of nine bytes: the operation, and then the key, unsigned and little-endian. */
final class BinaryWorkload {
    private static final int RECORD_BYTES = 1 + Long.BYTES;
    private static final int BLOCK_BYTES = 4096 * RECORD_BYTES;
    private static final List<Kind> KINDS = List.of(Kind.INSERT, Kind.UPDATE, Kind.DELETE);

    private BinaryWorkload() {}

    /** Reads the stream to its end. {@code knownBytes} is its length, or 0 if that is unknown. */
    static WorkloadFile read(InputStream in, long knownBytes, WorkloadFile.SizeLimit limit) throws IOException {
        limit.admit(knownBytes / RECORD_BYTES, 0);
        List<Request<Long, Long>> requests = new ArrayList<>();
        for (byte[] bytes = in.readNBytes(BLOCK_BYTES); bytes.length > 0; bytes = in.readNBytes(BLOCK_BYTES)) {
            ByteBuffer block = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            while (block.hasRemaining()) {
                requests.add(record(block, requests.size() + 1L));
            }
            limit.admit(requests.size(), 0);
        }
        return new WorkloadFile(new Workload<>(KeyType.UNSIGNED, requests), KeyType.UNSIGNED.name(), List.of());
    }

    private static Request<Long, Long> record(ByteBuffer block, long position) throws IOException {
        if (block.remaining() < RECORD_BYTES) {
            throw malformed(position, "cut off after " + block.remaining() + " of its " + RECORD_BYTES + " bytes");
        }
        int code = Byte.toUnsignedInt(block.get());
        if (code >= KINDS.size()) {
            throw malformed(position, "unknown operation " + code + "; expected 0 (insert), 1 (update) or 2 (delete)");
        }
        return Request.of(KINDS.get(code), block.getLong(), position);
    }

    private static IOException malformed(long position, String cause) {
        return new IOException("record " + position + ", at byte " + (position - 1) * RECORD_BYTES + ": " + cause);
    }
}
