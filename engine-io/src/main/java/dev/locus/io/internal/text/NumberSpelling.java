package dev.locus.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as people write them. Every method returns NaN for text that is not a number in its spelling. */
public final class NumberSpelling {
    private static final Pattern POINT = grouped(',', '.');
    private static final Pattern COMMA = grouped('.', ',');
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?))?");
    private static final int LONGEST = 400;

    private NumberSpelling() {}

    /** Groups of three, or the Indian groups of two before the last three, parted by the mark, a space or an apostrophe. */
    private static Pattern grouped(char thousands, char decimal) {
        String gap = "[" + thousands + " '\\u2019\\u00A0\\u202F\\u2009]";
        return Pattern.compile("[-+]?(\\d*|[1-9]\\d{0,2}(" + gap + "\\d{3})+|[1-9]\\d?(,\\d\\d)+,\\d{3})([" + decimal
                + "]\\d*)?([eE][-+]?\\d+)?");
    }

    /** Reads digits with an optional sign, decimal point and exponent, and none of Java's other spellings. */
    public static double plain(String text) {
        boolean digits = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = true;
            } else if (".-+eE".indexOf(c) < 0) {
                return Double.NaN;
            }
        }
        try {
            return digits ? JavaDoubleParser.parseDouble(text) : Double.NaN;
        } catch (NumberFormatException misplaced) {
            return Double.NaN;
        }
    }

    /** Reads a number with a decimal point, such as {@code 1,200.5}. */
    public static double withPoint(String text) {
        double plain = plain(text);
        return Double.isNaN(plain) ? read(text, POINT, '.') : plain;
    }

    /** Reads a number with a decimal comma, such as {@code 1.200,5}. */
    public static double withComma(String text) {
        return read(text, COMMA, ',');
    }

    /** Returns whether text is a number in either spelling. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(withPoint(text)) || !Double.isNaN(withComma(text));
    }

    private static double read(String text, Pattern spelling, char decimal) {
        String signed = text.replace((char) 0x2212, '-');
        if (signed.length() > LONGEST || !spelling.matcher(signed).matches()) {
            return Double.NaN;
        }
        StringBuilder digits = new StringBuilder();
        for (int i = 0; i < signed.length(); i++) {
            char c = signed.charAt(i);
            if (c == decimal || Character.isLetterOrDigit(c) || c == '-' || c == '+') {
                digits.append(c == decimal ? '.' : c);
            }
        }
        return plain(digits.toString());
    }

    /** Returns a share written as {@code 0.01} or {@code 1%}, or NaN if it is neither. */
    public static double share(String text) {
        String number = text.strip();
        return number.endsWith("%")
                ? plain(number.substring(0, number.length() - 1).strip()) / 100
                : plain(number);
    }

    /** Reads a duration written as h:mm or h:mm:ss, in minutes. */
    public static double minutes(String text) {
        Matcher clock = text.indexOf(':') < 0 ? null : CLOCK.matcher(text);
        return clock == null || !clock.matches()
                ? Double.NaN
                : 60 * plain(clock.group(1))
                        + plain(clock.group(2))
                        + (clock.group(3) == null ? 0 : plain(clock.group(3)) / 60);
    }
}
