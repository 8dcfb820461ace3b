package dev.locus.io.internal.text;

import dev.locus.io.InputException;
import java.io.IOException;
import java.util.function.IntPredicate;

/** Reads a source character by character or word by word, and knows the line. */
public final class Cursor {
    /** What {@link #peek} returns at the end. */
    public static final int END = -1;

    private final Source source;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder token = new StringBuilder();
    private int position;
    private int limit;
    private long line = 1;

    /** Starts at the beginning of a source. */
    public Cursor(Source source) {
        this.source = source;
    }

    /** Returns the next character without consuming it. */
    public int peek() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, source.reader().read(buffer));
        }
        return position < limit ? buffer[position] : END;
    }

    /** Consumes and returns the next character. */
    public int next() throws IOException {
        int c = peek();
        position += c == END ? 0 : 1;
        line += c == '\n' ? 1 : 0;
        return c;
    }

    /** Consumes characters up to, but without, the first that ends a token. */
    public String until(IntPredicate ends) throws IOException {
        token.setLength(0);
        while (peek() != END && !ends.test(peek())) {
            if (token.append((char) next()).length() > Limits.FIELD) {
                throw fault("a word has more than " + Limits.FIELD + " characters; is it the right format?");
            }
        }
        return token.toString();
    }

    /** Skips white space, and comments from a {@code #} to the end of its line. */
    public void skipBlanks() throws IOException {
        for (boolean comment = false; peek() != END; next()) {
            comment = peek() == '#' || (comment && peek() != '\n');
            if (!comment && !isBlank(peek())) {
                return;
            }
        }
    }

    /** Returns the next word between blanks, or an empty one at the end. */
    public String word() throws IOException {
        skipBlanks();
        return until(Cursor::isBlank);
    }

    /** Returns the next word as a number. */
    public double number(String what) throws IOException {
        return number(what, word());
    }

    /** Returns a word as a number. These formats have no thousands separators, so a comma is a decimal comma. */
    public double number(String what, String word) {
        double value = NumberSpelling.plain(word.replace(',', '.'));
        if (!Double.isFinite(value)) {
            throw fault(
                    what + " is " + (word.isEmpty() ? "missing" : Faults.show(word)) + "; it must be a finite number");
        }
        return value;
    }

    /** Returns a word as a count of at least {@code least}. */
    public int count(String what, String word, int least) {
        double value = number(what, word);
        if (value != Math.rint(value) || value < least || value > Limits.SIZE) {
            throw fault(what + " is " + word + "; it must be a whole number from " + least + " to " + Limits.SIZE);
        }
        return (int) value;
    }

    /** Returns whether a character is white space, the no-break kinds included. */
    public static boolean isBlank(int c) {
        return c <= ' ' ? c >= 0 : c > '~' && (Character.isSpaceChar(c) || c == 0x200B);
    }

    /** Returns text without the blanks at its ends. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Returns the current line, counted from 1. */
    public long line() {
        return line;
    }

    /** Returns an error about the current line. */
    public InputException fault(String problem) {
        return source.fault(line, problem);
    }
}
