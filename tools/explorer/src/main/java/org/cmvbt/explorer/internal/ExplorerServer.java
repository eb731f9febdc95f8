package org.cmvbt.explorer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.cmvbt.explorer.internal.faulty.Players;
import org.cmvbt.explorer.internal.frame.Frame;
import org.cmvbt.explorer.internal.lesson.Course;
import org.cmvbt.explorer.internal.scene.Scene;
import org.cmvbt.explorer.internal.scene.SceneException;
import org.cmvbt.explorer.internal.scene.WorkloadScript;
import org.jspecify.annotations.Nullable;

/**
 * Serves the {@link Site} on loopback, and plays the scenes of the sandbox and the challenges. Each request brings
 * its whole scene, so the server keeps no state, tabs cannot disturb each other, and no thread stays parked.
 */
public final class ExplorerServer implements AutoCloseable {
    static final int LARGEST_REQUEST = 1 << 20;

    private static final int WORKERS = 8;

    private static final String PLAY_FAULTY = "/play/";

    /** Any port, so that the page also works through a forwarded one. A rebound DNS name does not match. */
    private static final Pattern LOOPBACK_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d+)?");

    private static final String TEXT = "text/plain";
    private static final String JSON = "application/json";
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

    private record Reply(int status, String type, String body) {}

    private record Refusal(String error, int line) {}

    private final ObjectMapper json = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);
    private final Map<String, String> files;
    private final ExecutorService workers = Executors.newFixedThreadPool(WORKERS);
    private final HttpServer server;

    private ExplorerServer(HttpServer server, Course course) {
        this.files = Site.served(course);
        this.server = server;
    }

    /** Starts to serve. Port 0 is any free one. */
    public static ExplorerServer start(int port, Course course) throws IOException {
        // The JDK's server sends head and body apart, and Nagle's algorithm would then add 40 ms to each step.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        ExplorerServer explorer =
                new ExplorerServer(HttpServer.create(new InetSocketAddress(loopback, port), 0), course);
        explorer.server.createContext("/", explorer::handle);
        explorer.server.setExecutor(explorer.workers);
        explorer.server.start();
        return explorer;
    }

    public URI url() {
        InetSocketAddress bound = server.getAddress();
        return URI.create("http://" + bound.getAddress().getHostAddress() + ":" + bound.getPort() + "/");
    }

    @Override
    public void close() {
        server.stop(0);
        workers.shutdown();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply = reply(exchange);
            Headers headers = exchange.getResponseHeaders();
            headers.set("Content-Type", reply.type() + "; charset=utf-8");
            headers.set("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'");
            headers.set("X-Content-Type-Options", "nosniff");
            headers.set("Cache-Control", "no-cache");
            if (exchange.getRequestMethod().equals("HEAD")) {
                exchange.sendResponseHeaders(reply.status(), -1);
                return;
            }
            byte[] body = reply.body().getBytes(UTF_8);
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Reply reply(HttpExchange exchange) throws IOException {
        if (!isFromOwnPage(exchange.getRequestHeaders())) {
            return new Reply(403, TEXT, "The explorer answers only its own page, at " + url() + "\n");
        }
        String path = exchange.getRequestURI().getPath();
        return switch (exchange.getRequestMethod()) {
            case "GET", "HEAD" -> file(path.equals("/") ? Site.INDEX : path.substring(1));
            case "POST" -> post(path, exchange.getRequestBody().readNBytes(LARGEST_REQUEST + 1));
            default -> new Reply(405, TEXT, "Only GET, HEAD and POST are served.\n");
        };
    }

    private static boolean isFromOwnPage(Headers headers) {
        List<String> hosts = headers.getOrDefault("Host", List.of());
        return hosts.size() == 1
                && LOOPBACK_HOST.matcher(hosts.get(0)).matches()
                && headers.getOrDefault("Origin", List.of()).stream()
                        .allMatch(("http://" + hosts.get(0))::equalsIgnoreCase);
    }

    private Reply file(String name) {
        String text = files.get(name);
        return text == null
                ? notFound()
                : new Reply(200, TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), TEXT), text);
    }

    private Reply post(String path, byte[] body) throws IOException {
        if (body.length > LARGEST_REQUEST) {
            return asJson(413, new Refusal("it is larger than the limit of 1 MiB", 0));
        }
        try {
            return switch (path) {
                case "/play" -> asJson(200, play(null, body));
                case "/workload" -> asJson(200, WorkloadScript.of(body));
                default ->
                    path.startsWith(PLAY_FAULTY)
                            ? asJson(200, play(path.substring(PLAY_FAULTY.length()), body))
                            : notFound();
            };
        } catch (SceneException e) {
            return asJson(400, new Refusal(String.valueOf(e.getMessage()), e.line()));
        }
    }

    private Frame play(@Nullable String fault, byte[] body) throws IOException {
        return Players.with(fault).play(scene(body), Scene.MOST_LINES, 1);
    }

    private Scene scene(byte[] body) throws IOException {
        try {
            Scene scene = json.readValue(body, Scene.class);
            if (scene != null) {
                return scene;
            }
        } catch (JsonProcessingException e) {
            if (e.getCause() instanceof SceneException refusal) {
                throw refusal;
            }
        }
        throw new SceneException("a scene needs a whole number as format and as capacity, a retention and a script");
    }

    private Reply asJson(int status, Object value) throws IOException {
        return new Reply(status, JSON, json.writeValueAsString(value));
    }

    private static Reply notFound() {
        return new Reply(404, TEXT, "There is no such page.\n");
    }
}
