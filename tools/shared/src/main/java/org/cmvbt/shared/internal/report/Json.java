package org.cmvbt.shared.internal.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes reports, which are records, as JSON. */
public final class Json {
    /** The system property by which a parent process names a file for its child's report. */
    public static final String REPORT_FILE = "cmvbt.report";

    // Escaped to ASCII, so that the result does not depend on the console's encoding.
    public static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
            .build();

    private Json() {}

    public static String text(Object report) {
        try {
            return MAPPER.writeValueAsString(report);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the report to the {@link #REPORT_FILE}, if there is one. It appears whole or not at all. */
    public static void leaveForParent(Object report) {
        String file = System.getProperty(REPORT_FILE);
        try {
            if (file != null) {
                Files.move(
                        Files.writeString(Path.of(file + ".draft"), text(report)),
                        Path.of(file),
                        StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
