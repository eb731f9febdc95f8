package org.cmvbt.explorer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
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
        browser.resize(390, 760);
        browser.prefer("dark");
    }

    @AfterEach
    void thePageHadNoErrors() {
        assertThat(browser.errors()).isEmpty();
    }
}
