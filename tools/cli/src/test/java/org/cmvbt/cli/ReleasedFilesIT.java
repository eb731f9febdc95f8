package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmvbt.explorer.internal.ExplorerServer;
import org.cmvbt.explorer.internal.lesson.Course;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens the files kept from each release. Beside each lies the {@code .answer} that the release gave, and beside a
 * workload also its {@code .dump}. None of them is ever to be written anew.
 */
class ReleasedFilesIT {
    private static final Path KEPT = Path.of("src/test/resources/released");
    private static final JsonMapper JSON = new JsonMapper();

    @TempDir
    Path folder;

    static List<Path> workloads() throws IOException {
        return kept("workloads");
    }

    static List<Path> histories() throws IOException {
        return kept("histories");
    }

    @ParameterizedTest
    @MethodSource("workloads")
    void aWorkloadLeavesWhatItLeft(Path workload) throws IOException {
        Path dump = folder.resolve("dump");
        JsonNode report = answer("run", workload, "--dump", dump, "--json");
        assertThat(changes(workload, report, "/verdict", "/applied", "/rejected", "/liveKeys", "/keys"))
                .isEmpty();
        assertThat(dump).hasSameBinaryContentAs(Path.of(workload + ".dump"));
    }

    @ParameterizedTest
    @MethodSource("histories")
    void aHistoryIsJudgedAsItWas(Path history) throws IOException {
        JsonNode report = answer("check", history, "--json");
        assertThat(changes(history, report, "/verdict", "/operations", "/rule", "/lines"))
                .isEmpty();
    }

    @Test
    void eachSceneShowsTheNodesAndEntriesThatItShowed() throws Exception {
        assertThat(kept("scenes")).isNotEmpty();
        try (ExplorerServer server = ExplorerServer.start(0, Course.shipped())) {
            for (Path scene : kept("scenes")) {
                HttpRequest play = HttpRequest.newBuilder(server.url().resolve("play"))
                        .POST(HttpRequest.BodyPublishers.ofFile(scene))
                        .build();
                JsonNode frame = JSON.readTree(HttpClient.newHttpClient()
                        .send(play, HttpResponse.BodyHandlers.ofString())
                        .body());
                // Its scan now overtakes the frozen writer, and so gets that writer's version.
                List<String> intended = scene.endsWith("0.1.0/scenes/frozen.json")
                        ? List.of("/tree/visible was 1 and is 2")
                        : List.of();
                assertThat(changes(scene, frame, "/script", "/tree", "/threads", "/snapshots", "/read", "/killed"))
                        .as(scene.toString())
                        // The page never showed these ids, and no longer gets them.
                        .filteredOn(change -> !change.matches("/tree/roots/\\d+/id .*"))
                        .isEqualTo(intended);
            }
        }
    }

    @Test
    void eachLessonStillDoesWhatItsPagesExpect() throws IOException {
        assertThat(kept("lessons")).isNotEmpty();
        for (Path lesson : kept("lessons")) {
            assertThat(Course.shipped().withLessonsIn(lesson.getParent(), null).own())
                    .isNotEmpty();
        }
    }

    @Test
    void aLostLineAndAChangedRowAreNoticed() throws IOException {
        Path workload = KEPT.resolve("0.1.0/workloads/first.txt");
        Path shorter = Files.writeString(
                folder.resolve("shorter"), Files.readString(workload).replace("delete 20", ""));
        assertThat(changes(workload, answer("run", shorter, "--json"), "/liveKeys"))
                .containsExactly("/liveKeys was 5 and is 6");

        Path history = KEPT.resolve("0.1.0/histories/generated.jsonl");
        Path changed = Files.writeString(
                folder.resolve("changed"), Files.readString(history).replaceFirst("(\"rows\":\\[\\[-?\\d+,)", "$19"));
        assertThat(changes(history, answer("check", changed, "--json"), "/verdict"))
                .containsExactly("/verdict was \"holds\" and is \"violated\"");
    }

    private static List<Path> kept(String kind) throws IOException {
        try (Stream<Path> files = Files.walk(KEPT)) {
            return files.filter(file -> file.getParent().endsWith(kind))
                    .filter(file -> !file.toString().matches(".*\\.(answer|dump)"))
                    .sorted()
                    .toList();
        }
    }

    private static JsonNode answer(Object... words) throws IOException {
        Invocation done = Invocation.of(words);
        assertThat(done.out()).as(done.err()).isNotEmpty();
        return done.json();
    }

    /** Where {@code now} departs from the release's answer, at or below {@code places}. Objects may gain fields. */
    private static List<String> changes(Path file, JsonNode now, String... places) throws IOException {
        JsonNode then = JSON.readTree(Path.of(file + ".answer").toFile());
        return Stream.of(places).flatMap(place -> changes(then, now, place)).toList();
    }

    private static Stream<String> changes(JsonNode then, JsonNode now, String place) {
        JsonNode was = then.at(place);
        JsonNode is = now.at(place);
        if (was.isObject()) {
            return was.propertyStream().flatMap(field -> changes(then, now, place + "/" + field.getKey()));
        }
        if (was.isArray() && is.isArray() && was.size() == is.size()) {
            return IntStream.range(0, was.size()).boxed().flatMap(index -> changes(then, now, place + "/" + index));
        }
        return was.equals(is) ? Stream.empty() : Stream.of(place + " was " + was + " and is " + is);
    }
}
