package dev.locus.endtoend;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.Map;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Chromium without a window, which can reach only this machine. */
final class Browser {
    private static final File DRIVER = new File("/usr/bin/chromedriver");
    private static final File PROGRAM = new File("/usr/bin/chromium");

    private Browser() {}

    /** Skips the calling test if Chromium is not installed. */
    static ChromeDriver start() {
        if (!DRIVER.canExecute() || !PROGRAM.canExecute()) {
            System.out.println("The pages are not tested: Chromium and its driver are not installed.");
            assumeTrue(false);
        }
        ChromeOptions options = new ChromeOptions()
                .setBinary(PROGRAM)
                .addArguments(
                        "--headless",
                        "--window-size=1200,900",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("unhandledPromptBehavior", "ignore");
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        return new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(DRIVER).build(), options);
    }

    /** Repeats some assertions until they hold, for at most half a minute. */
    static void eventually(Runnable assertions) throws InterruptedException {
        for (int tries = 0; tries < 600; tries++) {
            try {
                assertions.run();
                return;
            } catch (AssertionError | RuntimeException notYet) {
                Thread.sleep(50);
            }
        }
        assertions.run();
    }
}
