package dev.locus.endtoend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** The page, in a real browser. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class MapPageIT {

    private static final String HOSTILE = "</script><img src=x onerror=alert(1)>{{script}}";
    private static Installation locus;
    private static ChromeDriver browser;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        browser = Browser.start();
        locus = Installation.unpack(folder);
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
        browser.get("about:blank");
        List.of("browser", "performance").forEach(browser.manage().logs()::get);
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
                .contains(HOSTILE, "Demand served: 40", "Mean trip: 2.78 km", "Longest trip: 11.1 km");
        assertThat(text("first")).contains("Proven best", "1.11 km");
        new Actions(browser).sendKeys(Keys.ESCAPE).perform();
        assertThat(browser.findElements(By.className("leaflet-popup"))).isEmpty();
    }

    private static String text(String id) {
        return browser.findElement(By.id(id)).getText();
    }

    private static List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    /** Returns whether every marker is inside the map, the map is above its legend, and the page needs no sideways scrolling. */
    private static Object allIsInView() {
        return browser.executeScript("""
        const box = id => document.getElementById(id).getBoundingClientRect(), map = box("map");
        return map.bottom <= box("legend").top + 1 && document.documentElement.scrollWidth <= innerWidth
          && [...document.querySelectorAll(".leaflet-marker-icon")].map(mark => mark.getBoundingClientRect())
            .every(mark => mark.left >= map.left && mark.right <= map.right && mark.top >= map.top && mark.bottom <= map.bottom);""");
    }

    @Test
    void mapFiguresAndTablesFollowTheChosenCountOnScreenOnAPhoneAndOnPaper() throws Exception {
        open("locus median examples/town/homes.csv -p 1..3 --zones district");
        assertThat(all(".leaflet-marker-icon")).hasSize(3);

        all("#choice button").get(1).sendKeys(Keys.ENTER);
        assertThat(text("lead")).startsWith("2 new");
        assertThat(List.of(all(".leaflet-marker-icon"), all("#facilities tbody tr")))
                .allMatch(found -> found.size() == 2);
        assertThat(allIsInView()).isEqualTo(true);

        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 740, "deviceScaleFactor", 2, "mobile", true));
        Browser.eventually(() -> assertThat(allIsInView()).isEqualTo(true));
        browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());

        String pdf = new String(
                Base64.getDecoder()
                        .decode(browser.executeCdpCommand("Page.printToPDF", Map.of("preferCSSPageSize", true))
                                .get("data")
                                .toString()),
                ISO_8859_1);
        assertThat(Pattern.compile("/MediaBox \\[0 0 59[45][.\\d]* 84[12]")
                        .matcher(pdf)
                        .results()
                        .count())
                .as("sheets of A4")
                .isGreaterThan(1);
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        browser.executeScript("dispatchEvent(new Event('beforeprint'))");
        assertThat(allIsInView()).isEqualTo(true);
        assertThat(all("#facilities tbody tr")).allMatch(WebElement::isDisplayed);
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
    }

    @Test
    void aLongTableSearchesSortsAndLeadsToTheMap() throws Exception {
        Files.write(
                locus.work().resolve("row.csv"),
                Stream.concat(
                                Stream.of("name,x,y,weight"),
                                IntStream.rangeClosed(1, 400)
                                        .mapToObj(k -> "Farm " + k + "," + k + "," + k % 20 + "," + k))
                        .toList());
        open("locus cover row.csv --metric l2 --radius 0.1");
        assertThat(text("facilities")).contains("Show all 400 rows");

        browser.findElement(By.xpath("//*[@id='facilities']//button[.='Demand served']"))
                .click();
        assertThat(all("#facilities tbody tr").get(0).getText()).startsWith("Farm 400");
        all("#facilities input").get(0).sendKeys("farm 357");
        all("#facilities tbody tr").get(0).click();
        assertThat(all(".leaflet-popup").get(0).getText()).contains("Farm 357");
    }

    @Test
    void theBackgroundLoadsOnlyWhenAskedAndSaysIfItFails() throws Exception {
        AtomicInteger asked = new AtomicInteger();
        HttpServer tiles = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        tiles.createContext("/", exchange -> {
            asked.incrementAndGet();
            exchange.sendResponseHeaders(404, -1);
            exchange.close();
        });
        tiles.start();
        try {
            open("locus median examples/town/homes.csv -p 1 --tiles 'http://127.0.0.1:"
                    + tiles.getAddress().getPort() + "/{z}/{x}/{y}.png'");
            assertThat(asked).hasValue(0);
            all("#colouring input").get(0).click();
            Browser.eventually(() -> assertThat(text("colouring")).contains("could not be loaded"));
            assertThat(asked).hasPositiveValue();
        } finally {
            tiles.stop(0);
        }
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
