package dev.locus.api.spi;

import dev.locus.api.Study;
import java.util.Arrays;
import java.util.Optional;

/** An amount for each site or demand, as a user wrote it: one number for all, the name of a column, or {@code none}. */
public final class Amounts {
    private final String text;
    private final double number;
    private final Option.Rows rows;

    Amounts(String text, Option.Rows rows) {
        this.text = text;
        this.rows = rows;
        number = Numbers.parse(text);
        if (number < 0 || text.isBlank()) {
            throw new IllegalArgumentException("it must be 0 or more, or a column's name");
        }
    }

    /** Returns whether the user wants none, whatever the files bring. */
    public boolean isNone() {
        return text.equals("none");
    }

    /** Returns the column's name, if it is one. */
    public Optional<String> column() {
        return Double.isNaN(number) && !isNone() ? Optional.of(text) : Optional.empty();
    }

    /** Returns the amount for each site or node, and NaN where the column has none. */
    public double[] in(Study study) {
        double[] all = new double
                [rows == Option.Rows.SITES
                        ? study.space().siteIds().size()
                        : study.space().size()];
        Arrays.fill(all, number);
        return column().map(name -> study.values(name, rows)).orElse(all);
    }
}
