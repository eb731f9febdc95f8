package org.cmvbt.explorer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.cmvbt.explorer.internal.lesson.Course;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/** Gives each test a server, and a laptop's browser that has never been there. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InTheBrowser {
    static final String LAST_NOTE = "#log .note:last-child";

    Browser browser;
    ExplorerServer server;

    @BeforeAll
    void start() throws IOException {
        browser = Browser.start();
        server = ExplorerServer.start(0, Shipped.COURSE);
    }

    @AfterAll
    void stop() {
        if (browser != null) {
            browser.close();
        }
        if (server != null) {
            server.close();
        }
    }

    @BeforeEach
    void useANewLaptop() {
        browser.resize(1366, 680);
        browser.prefer("light");
        browser.driver.executeCdpCommand(
                "Storage.clearDataForOrigin",
                Map.of("origin", "http://" + server.url().getAuthority(), "storageTypes", "local_storage"));
    }

    void useAPhoneInTheDark() {
        browser.resize(390, 720);
        browser.prefer("dark");
    }

    /** Writes the course as static pages, and returns the URL of their index. */
    static String export(Course course, Path site) throws IOException {
        Files.createDirectory(site.resolve(Site.ASSETS));
        for (Map.Entry<String, String> file : Site.exported(course).entrySet()) {
            Files.writeString(site.resolve(file.getKey()), file.getValue());
        }
        return site.resolve(Site.INDEX).toUri().toString();
    }

    /** A URL of format 1, which must open in every release. */
    void openScene(String script) {
        browser.open(
                server.url() + "#script=" + URLEncoder.encode(script, UTF_8) + "&format=1&capacity=5&retention=all");
    }

    static String inserts(int keys) {
        return IntStream.rangeClosed(1, keys)
                .mapToObj(key -> "insert " + key + " a")
                .collect(joining("\n"));
    }

    @AfterEach
    void thePageHadNoErrors() {
        assertThat(browser.errors()).isEmpty();
    }
}
