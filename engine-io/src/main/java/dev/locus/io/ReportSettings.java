package dev.locus.io;

import dev.locus.io.internal.figure.Presentation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What a {@link Report} works out beyond the answer, and how it speaks of it. */
public final class ReportSettings {
    private static final ReportSettings DEFAULTS = new ReportSettings(new Values());

    /** Never changed once the settings exist; the final field publishes it safely. */
    private final Values values;

    private static final class Values {
        String title = "";
        List<Double> within = List.of();
        boolean detailed;
        String facility = "";
        String demand = "";
        String tiles = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
        Map<String, String> assumptions = Map.of();
        UnaryOperator<String> spelling = UnaryOperator.identity();
    }

    private ReportSettings(Values values) {
        this.values = values;
    }

    private ReportSettings with(Consumer<Values> change) {
        Values copy = new Values();
        copy.title = values.title;
        copy.within = values.within;
        copy.detailed = values.detailed;
        copy.facility = values.facility;
        copy.demand = values.demand;
        copy.tiles = values.tiles;
        copy.assumptions = values.assumptions;
        copy.spelling = values.spelling;
        change.accept(copy);
        return new ReportSettings(copy);
    }

    /** Returns the settings that a report starts with. */
    public static ReportSettings defaults() {
        return DEFAULTS;
    }

    /** Returns the same with a title for pages and workbooks. */
    public ReportSettings withTitle(String title) {
        return with(copy -> copy.title = title);
    }

    /** Returns the same with distances, in the space's unit, within each of which the weight is reported. */
    public ReportSettings withThresholds(List<Double> distances) {
        return with(copy -> copy.within = distances.stream().sorted().distinct().toList());
    }

    /** Returns the same with or without the figures that take longer: today's, the worst-served tenth, and each facility's substitute. */
    public ReportSettings withDetail(boolean detailed) {
        return with(copy -> copy.detailed = detailed);
    }

    /** Returns the same with the word for one facility, such as {@code clinic}, and that for the demand, such as {@code people}. One that is empty is guessed. */
    public ReportSettings withNouns(String facility, String demand) {
        return with(copy -> {
            copy.facility = facility;
            copy.demand = demand;
        });
    }

    /**
     * Returns the same with the address of the tiles of a page's background map, with {@code {z}}, {@code {x}} and {@code {y}} in it.
     *
     * @throws InputException if it is no such address
     */
    public ReportSettings withTiles(String address) {
        if (!address.matches("https?://[\\w.-]+(:\\d+)?/[^\\s\"'<>]*")
                || !Stream.of("{z}", "{x}", "{y}").allMatch(address::contains)) {
            throw new InputException("`tiles` is " + address
                    + "; it must be an address such as https://tiles.example.org/{z}/{x}/{y}.png");
        }
        return with(copy -> copy.tiles = address);
    }

    /** Returns the same with what was asked, by name and in order, which pages and workbooks list. */
    public ReportSettings withAssumptions(Map<String, String> assumptions) {
        return with(copy -> copy.assumptions = new LinkedHashMap<>(assumptions));
    }

    /** Returns the same with a host's spelling of the report's own warnings, which name settings in backticks. */
    public ReportSettings withSpelling(UnaryOperator<String> spelling) {
        return with(copy -> copy.spelling = spelling);
    }

    Presentation presentation() {
        return new Presentation(
                values.title,
                values.within,
                values.detailed,
                values.facility,
                values.demand,
                values.tiles,
                values.assumptions,
                values.spelling);
    }
}
