package dev.locus.api.spi;

import dev.locus.api.Study;
import dev.locus.api.Unit;
import java.util.Optional;

/** A distance as a user wrote it, such as {@code 10} or {@code 500m}. */
public final class Distance {
    private final String given;
    private final double amount;
    private final Optional<Unit> unit;

    private Distance(String given, double amount, Optional<Unit> unit) {
        this.given = given;
        this.amount = amount;
        this.unit = unit;
    }

    /** Reads an option's text. */
    public static Distance parse(String option, String text) {
        int end = text.length();
        while (end > 0 && Character.isLetter(text.charAt(end - 1))) {
            end--;
        }
        double amount = Numbers.parse(text.substring(0, end));
        Optional<Unit> unit = end == text.length() ? Optional.empty() : Unit.named(text.substring(end));
        if (!(amount >= 0) || (end < text.length() && unit.isEmpty())) {
            throw new IllegalArgumentException(
                    "it must be a number of 0 or more, alone or with m, km, mi, ft, s, min or h");
        }
        return new Distance("`" + option + "` is " + text, amount, unit);
    }

    /** Returns the distance in a study's unit, or says why it has none there. */
    public double in(Study study) {
        if (unit.isEmpty()) {
            return amount;
        }
        Unit own = study.unit()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                given
                                        + ", but the input does not say what unit its distances are in; give `unit`, or a plain number"));
        return unit.get()
                .convert(amount, own)
                .orElseThrow(() -> new IllegalArgumentException(given + ", but distances are in " + own
                        + ", and the two do not convert; "
                        + (own == Unit.DEGREE
                                ? "give `metric` geo, which measures kilometres"
                                : "give it in " + own + ", or along `roads` choose the other `cost`")));
    }
}
