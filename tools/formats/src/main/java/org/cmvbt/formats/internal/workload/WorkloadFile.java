package org.cmvbt.formats.internal.workload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.cmvbt.model.internal.workload.Workload;
import org.jspecify.annotations.Nullable;

/**
 * A workload that was read from a file.
 *
 * @param keys what the keys were taken for, such as {@code numbers}, and if for text then why
 * @param warnings what was skipped in the file
 */
public record WorkloadFile(Workload<?, ?> workload, String keys, List<String> warnings) {
    /** Hears how large a workload is, as early as that is known, and throws to stop the reading. */
    @FunctionalInterface
    public interface SizeLimit {

        /** The workload has at least so many operations, with so many characters in their keys and values. */
        void admit(long operations, long characters);
    }

    private static final int HEAD_BYTES = 64;

    // These match a file's first bytes, each taken as one character.
    private static final Pattern WIDE_TEXT =
            Pattern.compile("\\xFF\\xFE|\\xFE\\xFF|\\x00\\x00\\xFE\\xFF|\\x00?(?:[\\t\\n\\r\\x20-\\x7E]\\x00){5}");
    private static final Pattern KNOWN_OPERATION = Pattern.compile("[\\x00-\\x02]");
    private static final Pattern CONTROL_BYTE = Pattern.compile("[\\x00-\\x08\\x0E-\\x1F]");

    /**
     * Reads a binary or a text workload in one pass, so that a pipe will do.
     *
     * @param encoding the one that the user named, which makes the file text, or null
     * @throws IOException if the file cannot be read or understood; the message then names the place and the cause
     */
    public static WorkloadFile read(Path file, @Nullable Charset encoding, SizeLimit limit) throws IOException {
        try (InputStream raw = Files.newInputStream(file)) {
            return read(raw, file.toString(), Files.isRegularFile(file) ? Files.size(file) : 0, encoding, limit);
        }
    }

    /** As {@link #read(Path, Charset, SizeLimit)}, from a stream that is left open. */
    public static WorkloadFile read(InputStream in, @Nullable Charset encoding, SizeLimit limit) throws IOException {
        return read(in, "", 0, encoding, limit);
    }

    private static WorkloadFile read(
            InputStream raw, String name, long knownBytes, @Nullable Charset encoding, SizeLimit limit)
            throws IOException {
        PushbackInputStream in = new PushbackInputStream(raw, HEAD_BYTES);
        byte[] head = in.readNBytes(HEAD_BYTES);
        in.unread(head);
        WorkloadFile read = encoding == null && isBinary(name, new String(head, ISO_8859_1))
                ? BinaryWorkload.read(in, knownBytes, limit)
                : TextWorkload.read(in, encoding, limit);
        if (read.workload().size() == 0) {
            throw new IOException("it holds no operations");
        }
        return read;
    }

    /** The contents decide. The name only helps to give a damaged binary file the right error. */
    private static boolean isBinary(String name, String head) {
        if (WIDE_TEXT.matcher(head).lookingAt()) {
            return false;
        }
        return KNOWN_OPERATION.matcher(head).lookingAt()
                || (name.toLowerCase(Locale.ROOT).endsWith(".dat")
                        && CONTROL_BYTE.matcher(head).find());
    }
}
