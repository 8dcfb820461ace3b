package dev.locus.io.internal.text;

import java.util.Optional;

/** The value that, as the user says, stands for "none" in a file. It is matched as text and, if it is one, as a number. */
public record NoData(Optional<String> text, double number) {
    public static final NoData NONE = new NoData(Optional.empty(), Double.NaN);

    public static NoData of(String text) {
        return new NoData(Optional.of(text), NumberSpelling.plain(text));
    }

    public boolean matches(String cell) {
        return text.isPresent()
                && (text.get().equalsIgnoreCase(cell)
                        || matches(NumberSpelling.withPoint(cell))
                        || (cell.contains(",") && matches(NumberSpelling.withComma(cell))));
    }

    /** The largest floats are written with any number of digits. */
    public boolean matches(double value) {
        return value == number
                || value == (float) number
                || (Math.abs(number) > 1e30 && Math.abs(value / number - 1) < 1e-4);
    }
}
