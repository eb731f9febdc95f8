package org.cmvbt.faults.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.cmvbt.model.internal.text.MalformedTextException;
import org.cmvbt.model.internal.text.TextLines;
import org.jspecify.annotations.Nullable;

/**
 * A unified diff against the checkout, perhaps after some lines of prose.
 *
 * @param isKnown whether it is a fault of the catalogue, and so ought to be caught
 * @param warnings what was assumed about its encoding
 */
public record Patch(String name, boolean isKnown, List<String> lines, List<String> warnings) {
    private static final int MOST_CHARACTERS = 16_000_000;

    /** Reads text in any encoding and with any line ends that {@link TextLines} knows, and closes the stream. */
    public static Patch read(String name, boolean isKnown, InputStream in, @Nullable Charset encoding)
            throws IOException {
        List<String> lines = new ArrayList<>();
        try (TextLines text = new TextLines(in, encoding, MOST_CHARACTERS)) {
            long characters = 0;
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                characters += line.length() + 1;
                if (characters > MOST_CHARACTERS) {
                    throw new MalformedTextException(text.lineNumber(), "a patch may have 16 million characters");
                }
                // The colours of "git diff --color".
                lines.add(line.replaceAll("\\e\\[[0-9;]*m", ""));
            }
            return new Patch(name, isKnown, List.copyOf(lines), text.warnings());
        }
    }

    /** In the catalogue, the first line says what the patch changes. */
    public String summary() {
        return lines.isEmpty() ? "" : lines.get(0);
    }

    String text() {
        return String.join("\n", lines) + "\n";
    }
}
