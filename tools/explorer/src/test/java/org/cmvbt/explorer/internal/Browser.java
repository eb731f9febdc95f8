package org.cmvbt.explorer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.WebDriverWait;

/** A headless Chromium from the PATH. With -Dexplorer.screenshots=DIR it saves what the tests look at. */
final class Browser implements AutoCloseable {
    /** Only ever used up by a test that fails. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Selenium warns that it has no DevTools bindings for this Chromium, which these tests do not use. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private static final String LAYOUT_FAULTS = Shipped.resource("layout-faults.js");

    final ChromeDriver driver;

    private Browser(ChromeDriver driver) {
        this.driver = driver;
    }

    /** Skips the caller if there is no browser, unless CI is true. */
    static Browser start() {
        Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = onPath("chromedriver");
        boolean installed = browser.isPresent() && driver.isPresent();
        assumeTrue(installed || "true".equals(System.getenv("CI")), "chromium or chromedriver is not on the PATH");
        assertThat(installed)
                .as("under CI=true, chromium and chromedriver must be on the PATH")
                .isTrue();
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.orElseThrow())
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update")
                .addArguments("--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.SEVERE.getName()));
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(driver.orElseThrow())
                .build();
        return new Browser(new ChromeDriver(service, options));
    }

    private static Optional<File> onPath(String... names) {
        return Arrays.stream(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(directory -> new File(directory, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Takes light or dark. */
    void prefer(String scheme) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    void saveDownloadsIn(Path folder) {
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
    }

    /** Loads a page afresh, even if only its fragment differs. */
    void open(String url) {
        driver.get("about:blank");
        driver.get(url);
        settle();
    }

    /** Waits until the server has played all that it was asked to. */
    void settle() {
        await(() -> (Boolean) driver.executeScript("return !document.querySelector('[aria-busy=true]')"));
    }

    void await(BooleanSupplier condition) {
        new WebDriverWait(driver, PATIENCE, Duration.ofMillis(10)).until(unused -> condition.getAsBoolean());
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** The text of each element that matches, whether or not it is scrolled into view. */
    List<String> texts(String selector) {
        return strings("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector);
    }

    String text(String selector) {
        return String.join("\n", texts(selector));
    }

    String value(String selector) {
        return find(selector).getDomProperty("value");
    }

    void click(String selector) {
        find(selector).click();
        settle();
    }

    /** Clicks a link, and waits for the page that it leads to. */
    void follow(String selector) {
        navigate(() -> find(selector).click());
        settle();
    }

    /** Waits until an action has led to another page, but not for the server. */
    void navigate(Runnable action) {
        driver.executeScript(
                "window.arrived = false; addEventListener('hashchange', () => arrived = true, {once: true})");
        action.run();
        await(() -> (Boolean) driver.executeScript("return arrived"));
    }

    boolean isEnabled(String selector) {
        return !"true".equals(find(selector).getDomAttribute("aria-disabled"));
    }

    /** Makes the server seem slow: the page's requests wait until {@link #releaseRequests} or {@link #failRequests}. */
    void holdRequests() {
        driver.executeScript("""
                const send = fetch, gate = Promise.withResolvers();
                window.fetch = (...request) => gate.promise.then(() => send(...request));
                window.openGate = how => { window.fetch = send; gate[how](); };
                """);
    }

    void releaseRequests() {
        driver.executeScript("openGate('resolve')");
        settle();
    }

    void failRequests() {
        driver.executeScript("openGate('reject')");
        settle();
    }

    void type(String selector, CharSequence... keys) {
        find(selector).sendKeys(keys);
        settle();
    }

    /** Presses keys wherever the focus is. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
        settle();
    }

    /** What overlaps or is cut off. */
    List<String> layoutFaults() {
        return strings(LAYOUT_FAULTS);
    }

    /** The errors since the last call, apart from the server's refusals of bad input. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("status of 400"))
                .toList();
    }

    void screenshot(String name) throws IOException {
        String directory = System.getProperty("explorer.screenshots");
        if (directory != null) {
            Path file = Files.createDirectories(Path.of(directory)).resolve(name + ".png");
            Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
        }
    }

    List<String> strings(String script, Object... arguments) {
        return ((List<?>) driver.executeScript(script, arguments))
                .stream().map(String::valueOf).toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
