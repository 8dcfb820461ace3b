package dev.locus.io.internal.figure;

import dev.locus.api.Space;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.intake.Facts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The words and the unit in which a report speaks to people.
 *
 * @param facility the word for one
 * @param demand the word for the weight, in the plural; nothing if it is not known
 * @param unit that in which distances are shown; nothing if it is not known
 * @param scale how many of those one of the space's own is
 */
public record Wording(String facility, String demand, String unit, double scale) {
    private static final List<String> FACILITIES = List.of(
            "clinic",
            "hospital",
            "school",
            "store",
            "shop",
            "depot",
            "warehouse",
            "station",
            "pharmacy",
            "library",
            "branch",
            "office",
            "locker",
            "sensor");

    private static final List<String> DEMANDS = List.of(
            "people", "households", "residents", "pupils", "students", "customers", "patients", "births", "orders");

    /** On a map that is at least this many metres across, distances are shown in kilometres. */
    private static final double WIDE = 20_000;

    /** Returns the wording of a space. Words that the user did not give are taken from the names of files and columns, where those say. */
    public static Wording of(Space space, Optional<Assembled> files, Presentation presentation) {
        String own = (String) Facts.measures(space, files).getOrDefault("unit", "");
        boolean wide = own.equals("m") && space.axes().stream().anyMatch(axis -> axis.max() - axis.min() >= WIDE);
        return new Wording(
                presentation.facility().isEmpty() ? facilityIn(files) : presentation.facility(),
                presentation.demand().isEmpty() ? demandOf(space, files) : presentation.demand(),
                wide ? "km" : own.equals("s") ? "min" : own,
                wide ? 1e-3 : own.equals("s") ? 1 / 60.0 : 1);
    }

    private static String fileName(Optional<Assembled> files, String option) {
        return files.map(read -> read.files().get(option))
                .map(file -> String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT))
                .orElse("");
    }

    private static String facilityIn(Optional<Assembled> files) {
        List<String> words = List.of(fileName(files, "existing").split("[^a-z]+", -1));
        return FACILITIES.stream()
                .filter(word -> words.contains(plural(word)))
                .findFirst()
                .orElse(files.flatMap(Assembled::rivals).isPresent() ? "store" : "facility");
    }

    private static String demandOf(Space space, Optional<Assembled> files) {
        boolean raster = files.filter(read -> List.of("grid", "geotiff").contains(read.loaded().format))
                .isPresent();
        if (space.weights().hasEqualPositives() && space.weights().max() == 1) {
            return raster
                    ? "cells"
                    : files.flatMap(read -> read.loaded().leaves).isPresent() ? "leaves" : "places";
        }
        String name = files.flatMap(read -> read.notes().weight())
                .orElse(raster ? fileName(files, "input") : "")
                .toLowerCase(Locale.ROOT);
        List<String> words =
                List.of(name.replaceAll("population|inhabitants|persons|(?<![a-z])pop(?![a-z])", " people ")
                        .split("[^a-z]+", -1));
        return DEMANDS.stream().filter(words::contains).findFirst().orElse("");
    }

    private static String plural(String noun) {
        return noun.matches(".*[^aeiou]y")
                ? noun.substring(0, noun.length() - 1) + "ies"
                : noun + (noun.matches(".*(s|x|ch|sh)") ? "es" : "s");
    }

    public String facilities() {
        return plural(facility);
    }

    /** Returns "1 new clinic" or "50 new clinics". */
    public String facilities(long count, String adjective) {
        return Numbers.readable((double) count) + " " + (adjective.isEmpty() ? "" : adjective + " ")
                + (count == 1 ? facility : facilities());
    }

    /** Returns "1,200 people", or "a demand of 1,200". */
    public String weight(double weight) {
        return demand.isEmpty() ? "a demand of " + Numbers.readable(weight) : Numbers.readable(weight) + " " + demand;
    }

    /** Returns "People", or "Demand". */
    public String heading() {
        return capital(demand.isEmpty() ? "demand" : demand);
    }

    public static String capital(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** Returns a distance that was measured, to three digits. */
    public String distance(double distance) {
        return Double.isNaN(distance)
                ? "none"
                : Double.isInfinite(distance)
                        ? "unreachable"
                        : withUnit(Numbers.readable(Numbers.parse(Numbers.rounded(distance * scale, 3))));
    }

    /** Returns a distance that the user gave, with all its digits. */
    public String threshold(double distance) {
        double shown = Numbers.parse(Numbers.rounded(distance * scale, 9));
        return withUnit(shown == Math.rint(shown) ? Numbers.readable(shown) : Numbers.text(shown));
    }

    private String withUnit(String number) {
        return unit.isEmpty() ? number : number + " " + unit;
    }

    /** Returns a share with one decimal, and with more where it would otherwise pass for none or for all. */
    public static String share(double share) {
        if (Double.isNaN(share) || share <= 0 || share >= 1 - 1e-12) {
            return Double.isNaN(share) ? "none" : Numbers.rounded(100 * share, 3) + "%";
        }
        int decimals = 1;
        while (Math.min(share, 1 - share) * Math.pow(10, decimals + 2) < 0.5) {
            decimals++;
        }
        return BigDecimal.valueOf(100 * share)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString() + "%";
    }

    /** Returns a gap, which is rounded up since it is a promise. */
    public static String gap(double gap) {
        return BigDecimal.valueOf(100 * gap)
                        .round(new MathContext(2, RoundingMode.UP))
                        .stripTrailingZeros()
                        .toPlainString()
                + "%";
    }
}
