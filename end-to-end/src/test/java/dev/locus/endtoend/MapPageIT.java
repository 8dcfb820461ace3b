package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** The page, in a real browser. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class MapPageIT {
    private static final File DRIVER = new File("/usr/bin/chromedriver");
    private static final File BROWSER = new File("/usr/bin/chromium");
    private static final String HOSTILE = "</script><img src=x onerror=alert(1)>{{script}}";
    private static Installation locus;
    private static ChromeDriver browser;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        if (!DRIVER.canExecute() || !BROWSER.canExecute()) {
            System.out.println("The map page is not tested: Chromium and its driver are not installed.");
            assumeTrue(false);
        }
        locus = Installation.unpack(folder);
        ChromeOptions options = new ChromeOptions()
                .setBinary(BROWSER)
                .addArguments(
                        "--headless",
                        "--window-size=1200,800",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(DRIVER).build(), options);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    private static void open(String command) throws Exception {
        Installation.Run run = locus.run(command + " --plot page.html");
        assertThat(run.exit()).as(run.err()).isZero();
        browser.get(locus.work().resolve("page.html").toUri().toString());
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(browser.manage().logs().get("performance").getAll())
                .map(LogEntry::getMessage)
                .noneMatch(event -> event.contains("Network.requestWillBeSent") && event.contains("\"url\":\"http"));
    }

    @Test
    void aClickOnAFacilityShowsWhatItServesUnderItsNameAsText() throws Exception {
        Files.writeString(
                locus.work().resolve("homes.csv"),
                "name,lon,lat,weight\n" + HOSTILE + ",0,0,30\nb,0,0.1,10\nc,1,1,60\n");
        open("locus median homes.csv -p 2");
        browser.findElements(By.className("leaflet-marker-icon")).get(0).click();
        assertThat(browser.findElement(By.className("leaflet-popup-content")).getDomProperty("textContent"))
                .contains(HOSTILE, "Serves 40 (40.0% of demand) in 2 places", "Mean distance 2.78 km, longest 11.1 km");
        assertThat(browser.findElement(By.id("figures")).getText()).contains("Proven best", "1.11 km");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "locus cover examples/town/homes.csv --roads examples/town/town.osm --radius 400m -p 3",
                "locus median examples/strains.nwk -p 1..3 --existing examples/chosen.txt",
                "locus path examples/feeder.csv -k 1",
                "locus median examples/town/homes.csv -p 2 --by district",
                "printf ',n,s\\nm,2,5\\nf,9,1\\n' | locus median - -p 1",
                "locus generate points -n 1000000 | locus median - --metric l1 -p 1"
            })
    void everyKindOfSpaceIsDrawnInUnderFiveMegabytes(String command) throws Exception {
        open(command);
        assertThat(
                        browser.executeScript(
                                "return [...document.querySelectorAll('canvas')].some(tile => tile.getContext('2d').getImageData(0, 0, tile.width, tile.height).data.some(Boolean))"))
                .isEqualTo(true);
        assertThat(Files.size(locus.work().resolve("page.html"))).isLessThan(5_000_000);
    }
}
