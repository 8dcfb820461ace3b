package dev.locus.api;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** What distances are measured in. Later releases may add units. */
public enum Unit {
    /** Metres. */
    METRE("m", 1, "length"),
    /** Kilometres. */
    KILOMETRE("km", 1000, "length"),
    /** Statute miles. */
    MILE("mi", 1609.344, "length"),
    /** International feet. */
    FOOT("ft", 0.3048, "length"),
    /** The feet of many US state plane systems. */
    SURVEY_FOOT("us-ft", 1200.0 / 3937, "length"),
    /** Seconds of travel. */
    SECOND("s", 1, "time"),
    /** Minutes of travel. */
    MINUTE("min", 60, "time"),
    /** Hours of travel. */
    HOUR("h", 3600, "time"),
    /** Degrees taken as plain coordinates, which have no one length. */
    DEGREE("degrees", 1, "angle");

    private final String symbol;
    private final double size;
    private final String quantity;

    Unit(String symbol, double size, String quantity) {
        this.symbol = symbol;
        this.size = size;
        this.quantity = quantity;
    }

    /** Returns the unit with a symbol or an English name, such as {@code km} or {@code minutes}, in any case. */
    public static Optional<Unit> named(String name) {
        String word = name.toLowerCase(Locale.ROOT)
                .replace("meter", "metre")
                .replace("feet", "foot")
                .replaceFirst("^sec(?!ond)", "second")
                .replaceFirst("^hr", "hour");
        return Arrays.stream(values())
                .filter(unit -> word.matches(
                        "(" + unit.name().toLowerCase(Locale.ROOT) + "|" + unit.symbol + "(?<=..))s?|" + unit.symbol))
                .findFirst();
    }

    /** Returns an amount of this unit in another, if both measure the same thing. */
    public OptionalDouble convert(double amount, Unit other) {
        return quantity.equals(other.quantity)
                ? OptionalDouble.of(this == other ? amount : amount * size / other.size)
                : OptionalDouble.empty();
    }

    /** Returns the symbol. */
    @Override
    public String toString() {
        return symbol;
    }
}
