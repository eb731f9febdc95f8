package org.cmvbt.explorer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmvbt.explorer.internal.lesson.Course;
import org.cmvbt.explorer.internal.replay.Code;
import org.cmvbt.explorer.internal.scene.Scene;
import org.cmvbt.internal.nodes.Capacity;

/** The files of the page, as text by relative path. The lessons' frames are among them, so lessons need no server. */
public final class Site {
    public static final String INDEX = "index.html";

    /** The folder of all other files. */
    public static final String ASSETS = "cmvbt-explorer";

    private static final String SIGNATURE = "<meta name=\"generator\" content=\"cmvbt explore\">";

    /** The index names every asset. All but the content are resources. */
    private static final Pattern STATIC_ASSET = Pattern.compile("\"" + ASSETS + "/(?!content\\.js)([^\"]+)\"");

    private record Content(
            boolean live,
            int format,
            int smallestCapacity,
            int largestCapacity,
            int largestFile,
            List<Code.Listing> code,
            Course course) {}

    private Site() {}

    /** The lessons alone, to be opened from disk or put on any web server. The index comes last. */
    public static Map<String, String> exported(Course course) {
        return files(course, false);
    }

    /** The lessons, and the challenges and the sandbox, which need an {@link ExplorerServer}. */
    static Map<String, String> served(Course course) {
        return files(course, true);
    }

    /** Whether a page is the index of an earlier export, from any release. */
    public static boolean isIndex(String page) {
        return page.contains(SIGNATURE);
    }

    private static Map<String, String> files(Course course, boolean live) {
        try {
            Map<String, String> files = new LinkedHashMap<>();
            String index = resource(INDEX);
            for (Matcher asset = STATIC_ASSET.matcher(index); asset.find(); ) {
                files.put(ASSETS + "/" + asset.group(1), resource(asset.group(1)));
            }
            // A script and not JSON, because a page that was opened from disk may not fetch.
            String content = new ObjectMapper().writeValueAsString(content(course, live));
            files.put(ASSETS + "/content.js", "const CONTENT = " + content + ";\n");
            files.put(INDEX, index);
            return files;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Content content(Course course, boolean live) {
        return new Content(
                live,
                Scene.FORMAT,
                Capacity.MIN,
                Scene.LARGEST_CAPACITY,
                ExplorerServer.LARGEST_REQUEST,
                Code.LISTINGS,
                course);
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Site.class.getResourceAsStream("page/" + name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
