package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The README and the docs, followed as a reader would. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class ManualIT {
    /** A block of commands, and the block of their output if one follows. */
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?");

    @Test
    void everyCommandRunsAndPrintsWhatIsShownBelowIt(@TempDir Path folder) throws Exception {
        Installation locus = Installation.unpack(folder);
        int compared = 0;
        for (Path page : Installation.pages()) {
            for (MatchResult example : EXAMPLE.matcher(Files.readString(page))
                    .results()
                    .filter(found -> found.group(1).contains("locus "))
                    .toList()) {
                Installation.Run run = locus.run("set -e\n" + example.group(1));
                assertThat(run.exit()).as(example.group(1) + run.err()).isZero();
                if (example.group(2) != null) {
                    assertThat(run.out().lines())
                            .as(example.group(1))
                            .containsSubsequence(example.group(2).lines().toList());
                    compared++;
                }
            }
        }
        assertThat(compared).isGreaterThan(12);
    }

    @Test
    void theStudyFileThatIsShownIsTheExample() throws IOException {
        String example = Files.readString(Installation.PROJECT.resolve("examples/province/study.toml"));

        assertThat(Installation.blocks("toml")).anyMatch(example::endsWith);
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        for (Path page : Installation.pages()) {
            for (MatchResult link : Pattern.compile("]\\(([^:#)]*)(?:#([^)]+))?\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as(page + link.group()).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(ManualIT::anchorOf))
                            .as(page + link.group())
                            .contains(link.group(2));
                }
            }
        }
    }

    private static String anchorOf(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\w -]", "")
                .strip()
                .replace(' ', '-');
    }
}
