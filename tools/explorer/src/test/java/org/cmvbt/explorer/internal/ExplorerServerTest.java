package org.cmvbt.explorer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplorerServerTest {
    private static ExplorerServer server;

    @BeforeAll
    static void start() throws IOException {
        server = ExplorerServer.start(0, Shipped.COURSE);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** Over a plain socket, since the JDK's client will not send a Host of the caller's choice. */
    private static String send(String request, String headers, String body) throws IOException {
        try (Socket socket = new Socket(server.url().getHost(), server.url().getPort())) {
            String head = request + " HTTP/1.1\r\n" + headers + "\r\nConnection: close\r\nContent-Length: "
                    + body.getBytes(UTF_8).length;
            socket.getOutputStream().write((head + "\r\n\r\n" + body).getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static String play(String body) throws IOException {
        return send("POST /play", "Host: localhost", body);
    }

    @Test
    void itListensOnLoopbackOnly() {
        assertThat(server.url().getHost()).isEqualTo("127.0.0.1");
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1:80, , 200",
        "localhost:9000, http://localhost:9000, 200",
        "course.invalid, , 403",
        "localhost.invalid:80, , 403",
        "localhost:9000, http://course.invalid, 403",
        "localhost:9000, http://localhost:9001, 403",
        "localhost:9000, null, 403",
    })
    void itAnswersOnlyItsOwnPage(String host, String origin, int status) throws IOException {
        String headers = "Host: " + host + (origin == null ? "" : "\r\nOrigin: " + origin);
        assertThat(send("GET /", headers, "")).startsWith("HTTP/1.1 " + status);
        assertThat(send("POST /workload", headers, "put 1")).startsWith("HTTP/1.1 " + status);
    }

    @Test
    void itServesOnlyTheFilesOfThePage() throws IOException {
        assertThat(send("GET /cmvbt-explorer/main.js", "Host: localhost", "")).contains("200 OK", "text/javascript");
        assertThat(send("GET /cmvbt-explorer/../Site.class", "Host: localhost", ""))
                .startsWith("HTTP/1.1 404");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"format":3,"capacity":5,"retention":"all","script":""}        | formats 1 to 2, not 3
            {"format":1,"capacity":17,"retention":"all","script":""}       | from 5 to 16
            {"format":1,"capacity":5,"retention":"some","script":""}       | all, open or only
            {"format":1,"capacity":5,"retention":"all","script":"\\nput"}  | "line":2
            {"format":1,"capacity":5,"retention":"all"}                    | a scene needs
            null                                                           | a scene needs
            {                                                              | a scene needs
            """)
    void aBadSceneGetsItsCause(String body, String cause) throws IOException {
        assertThat(play(body)).startsWith("HTTP/1.1 400").contains(cause);
    }

    @Test
    void itPlaysOnTheFaultyTreeThatThePathNames() throws IOException {
        String scene = """
                {"format":1,"capacity":5,"retention":"all",
                 "script":"put 0\\nput 5\\nA: insert 1\\nB: insert 1\\nA to commit\\nB finish\\nA finish"}""";
        assertThat(send("POST /play/commit-before-append", "Host: localhost", scene))
                .contains("\"broken\":\"write-result\"");
        assertThat(play(scene)).contains("\"broken\":null");
        assertThat(send("POST /play/none", "Host: localhost", scene)).startsWith("HTTP/1.1 400");
    }

    @Test
    void aRequestPastTheLimitIsRefused() throws IOException {
        assertThat(play(" ".repeat(ExplorerServer.LARGEST_REQUEST + 1))).startsWith("HTTP/1.1 413");
    }
}
