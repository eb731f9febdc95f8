package org.cmvbt.cli;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What one command line did. */
public record Invocation(int status, String out, String err) {
    public static Invocation of(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments(words));
        return new Invocation(status, out.toString(), err.toString());
    }

    public static String[] arguments(Object... words) {
        return Arrays.stream(words).map(Object::toString).toArray(String[]::new);
    }

    /** Fails if anything follows the one value. */
    public JsonNode json() throws IOException {
        return new JsonMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(out);
    }
}
