package dev.locus.api.spi;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as people and programs read them, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** Returns a whole number without fraction or exponent, and any other so that it reads back exactly. */
    public static String text(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
            return Long.toString((long) value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(value) >= 1e-6 ? decimal.toPlainString() : decimal.toString();
    }

    /** Returns a number rounded to so many significant digits, though never inside its whole part. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value) || Math.abs(value) >= Math.pow(10, digits)) {
            return text(Math.rint(value));
        }
        return text(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue());
    }

    /** Returns an amount of memory, such as {@code 1.5 GB}. */
    public static String bytes(double bytes) {
        String[] units = {"bytes", "kB", "MB", "GB", "TB", "PB"};
        int unit = 0;
        double amount = bytes;
        for (; amount >= 1000 && unit < units.length - 1; unit++) {
            amount /= 1024;
        }
        return rounded(amount, 2) + " " + units[unit];
    }

    /** Returns a duration in the unit that suits it, such as {@code 12 ms}. */
    public static String seconds(double seconds) {
        if (seconds < 1) {
            return rounded(seconds * 1e3, 2) + " ms";
        }
        if (seconds < 600) {
            return rounded(seconds, 3) + " s";
        }
        if (seconds < 86_400) {
            return rounded(seconds / 3600, 2) + " h";
        }
        return seconds < 3e7 ? rounded(seconds / 86_400, 2) + " days" : "over a year";
    }

    /** Reads a finite decimal number, with or without an exponent. Returns NaN for any other text. */
    public static double parse(String text) {
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException other) {
            return Double.NaN;
        }
    }

    /** Returns a part of a whole as a percentage of three digits, such as {@code 9.73%}. It has more where it would otherwise pass for 100%. */
    public static String share(double part, double whole) {
        double percent = whole == 0 ? 0 : 100 * part / whole;
        int digits = 3;
        while (rounded(percent, digits).equals("100") && Math.abs(percent - 100) > 1e-9) {
            digits++;
        }
        return rounded(percent, digits) + "%";
    }

    /** Returns a number for a reader: from 1,000 on whole and with commas, and below that with up to four significant digits. */
    public static String readable(double value) {
        StringBuilder text = new StringBuilder(rounded(value, 4));
        boolean whole = Math.abs(value) >= 999 && text.chars().allMatch(c -> c == '-' || Character.isDigit(c));
        for (int at = text.length() - 3; whole && at > (value < 0 ? 1 : 0); at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }
}
