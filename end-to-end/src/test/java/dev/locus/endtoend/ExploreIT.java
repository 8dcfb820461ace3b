package dev.locus.endtoend;

import static dev.locus.endtoend.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Alert;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** A meeting with {@code locus explore}, in a real browser. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class ExploreIT {
    private ChromeDriver browser;

    private String text(String id) {
        browser.switchTo().defaultContent();
        return browser.findElement(By.id(id)).getText();
    }

    private void click(String id) {
        browser.switchTo().defaultContent();
        browser.findElement(By.id(id)).click();
    }

    private WebElement onTheMap(String selector) {
        browser.switchTo().defaultContent().switchTo().frame(0);
        return browser.findElement(By.cssSelector(selector));
    }

    private void awaitLead(String lead) throws InterruptedException {
        eventually(() ->
                assertThat(onTheMap("#lead").getText()).as(() -> text("error")).contains(lead));
    }

    private void decide(String facility, String action) throws InterruptedException {
        onTheMap(".leaflet-marker-icon[title='" + facility + "']").click();
        eventually(() -> assertThat(browser.findElements(By.className("leaflet-pan-anim")))
                .isEmpty());
        onTheMap(".leaflet-popup")
                .findElement(By.xpath(".//button[.='" + action + "']"))
                .click();
    }

    private void answer(String text) throws InterruptedException {
        eventually(() -> browser.switchTo().alert());
        Alert prompt = browser.switchTo().alert();
        prompt.sendKeys(text);
        prompt.accept();
    }

    @Test
    void aFirstQuestionWithoutAPlanCanBeChanged(@TempDir Path folder) throws Exception {
        browser = Browser.start();
        Installation locus = Installation.unpack(folder);
        Files.writeString(locus.work().resolve("homes.csv"), "lon,lat,weight\n10,50,100\n11,50,100\n");
        Process explore = locus.start("exec locus explore median homes.csv -p 1 --capacity 100 --no-browser");
        try {
            browser.get(explore.inputReader(UTF_8).readLine());
            eventually(() -> assertThat(text("error")).contains("leaves no plan"));
            browser.findElement(By.name("p")).sendKeys(Keys.BACK_SPACE, "2", Keys.ENTER);
            awaitLead("2 new facilities");
        } finally {
            browser.quit();
            explore.destroy();
        }
    }

    @Test
    void changesAreSolvedPricedUndoneKeptAndSaved(@TempDir Path folder) throws Exception {
        browser = Browser.start();
        Installation locus = Installation.unpack(folder);
        Files.writeString(
                locus.work().resolve("homes.csv"),
                "id,name,lon,lat,weight\na,Alder,10,50,100\nb,Birch,11,50,200\nc,Cedar,12,50,300\nd,Dogwood,11,51,400\n");
        Files.writeString(locus.work().resolve("clinics.csv"), "id\na\n");
        Path precious = Files.writeString(locus.work().resolve("study.toml"), "# Not to be lost.");
        Process explore =
                locus.start("exec locus explore cover homes.csv --existing clinics.csv --radius 5km -p 1 --no-browser");
        try {
            browser.get(explore.inputReader(UTF_8).readLine());
            awaitLead("500 (50.0%");

            decide("Dogwood", "Veto");
            awaitLead("400 (40.0%");
            assertThat(text("cost")).contains("Served −100 (−20%)");
            click("undo");
            awaitLead("500 (50.0%");

            WebElement dogwood = onTheMap(".leaflet-marker-icon[title='Dogwood']");
            int south = onTheMap(".leaflet-marker-icon[title='Alder']")
                            .getLocation()
                            .getY()
                    - dogwood.getLocation().getY();
            new Actions(browser)
                    .clickAndHold(dogwood)
                    .moveByOffset(0, south / 2)
                    .moveByOffset(0, south / 2)
                    .release()
                    .perform();
            awaitLead("300 (30.0%");

            browser.switchTo().defaultContent().findElement(By.name("p")).sendKeys(Keys.BACK_SPACE, "x", Keys.ENTER);
            eventually(() -> assertThat(text("error")).contains("-p is x"));
            browser.findElement(By.name("p")).sendKeys(Keys.BACK_SPACE, "2", Keys.ENTER);
            awaitLead("600 (60.0%");
            decide("Alder", "Close");
            awaitLead("500 (50.0%");

            click("keep");
            answer("Ours");
            eventually(() -> assertThat(text("scenario")).contains("Ours"));
            click("save-study");
            answer("study.toml");
            eventually(() -> browser.switchTo().alert().dismiss());
            eventually(() -> assertThat(text("state")).contains("Nothing was saved"));
            assertThat(precious).hasContent("# Not to be lost.");
            click("save-study");
            answer("ours.toml");
            eventually(() -> assertThat(text("state")).contains("ours.toml"));
            click("save-report");
            answer("ours.html");
            eventually(() -> assertThat(text("state")).contains("ours.html"));
        } finally {
            browser.quit();
            explore.destroy();
        }
        assertThat(Files.readString(locus.work().resolve("ours.html"))).contains("The first plan", "Ours");
        assertThat(locus.run("locus run ours.toml").out())
                .containsPattern("(?s)The first plan: .*500 \\(50.0%.*Ours: .*500 \\(50.0%");
    }
}
