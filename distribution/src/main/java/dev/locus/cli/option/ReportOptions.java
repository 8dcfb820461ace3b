package dev.locus.cli.option;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Distance;
import dev.locus.api.spi.Option;
import dev.locus.cli.runtime.Flags;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import dev.locus.io.ReportSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The options that say what a report works out, and how it speaks. */
public final class ReportOptions {
    private static final int MOST_THRESHOLDS = 100;

    private static final Option<List<Distance>> WITHIN =
            Option.of("within", "D1,D2,...", "Report the weight within each distance, overall and by zone.", text -> {
                List<Distance> distances = Arrays.stream(text.split(",", -1))
                        .map(part -> Distance.parse("within", part.strip()))
                        .toList();
                if (distances.size() > MOST_THRESHOLDS) {
                    throw new IllegalArgumentException("it must be at most " + MOST_THRESHOLDS + " distances");
                }
                return distances;
            });

    public static final Option<Boolean> DETAILS = Option.flag(
            "details",
            "Also work out today's figures, the worst-served tenth and each facility's substitute. Zones, pages and workbooks imply it.");
    private static final Option<String> TITLE = Option.text("title", "TEXT", "The title of a page or a workbook.");
    private static final Option<String> FACILITY =
            Option.text("facility-noun", "WORD", "What one facility is called, such as clinic.");
    private static final Option<String> DEMAND =
            Option.text("demand-noun", "WORD", "What the weight counts, such as people.");
    private static final Option<String> TILES =
            Option.text("tiles", "URL", "The tiles of a page's background map. Default: OpenStreetMap's.");
    public static final List<Option<?>> ALL = List.of(WITHIN, DETAILS, TITLE, FACILITY, DEMAND, TILES);

    private ReportOptions() {}

    /**
     * Returns the settings for an instance.
     *
     * @param words without those of the kind of problem
     * @param asked all that was asked, by option
     */
    public static ReportSettings of(Words words, Map<String, List<String>> asked, Instance instance, boolean detailed) {
        Arguments given = words.of(ALL);
        Map<String, String> assumptions = new TreeMap<>();
        asked.forEach((name, texts) -> assumptions.put(name, String.join(", ", texts)));
        Syntax.join(ALL, OutputOptions.ALL, EngineOptions.ALL, List.of(LimitOptions.THREADS))
                .forEach(option -> assumptions.remove(option.name()));
        try {
            ReportSettings settings = ReportSettings.defaults()
                    .withThresholds(given.find(WITHIN).orElse(List.of()).stream()
                            .map(distance -> distance.in(instance))
                            .toList())
                    .withDetail(detailed || given.isOn(DETAILS) || words.texts().containsKey(InputOptions.ZONES.name()))
                    .withTitle(given.find(TITLE).orElse(""))
                    .withNouns(
                            given.find(FACILITY).orElse(""), given.find(DEMAND).orElse(""))
                    .withAssumptions(assumptions)
                    .withSpelling(Flags::in);
            return given.find(TILES).map(settings::withTiles).orElse(settings);
        } catch (IllegalArgumentException refused) {
            throw new InputException(String.valueOf(refused.getMessage()));
        }
    }
}
