package dev.locus.io.internal.text;

import dev.locus.api.spi.Numbers;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The one spelling under which ids are compared, and the words that stand for no value. */
public final class Names {
    private static final Set<String> NO_VALUE =
            Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "<null>", "<na>");

    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|NAME\\?|(DIV/0|VALUE|REF|NUM|NULL|SPILL|CALC)!)");

    private Names() {}

    /** Returns an id trimmed, with its accents composed and every kind of space as a plain one. */
    public static String tidy(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (id.charAt(i) > '~' || id.charAt(i) < ' ') {
                StringBuilder spaced = new StringBuilder();
                id.chars()
                        .filter(c -> c != 0x200B)
                        .forEach(c -> spaced.append(c == '\t' || Character.isSpaceChar(c) ? ' ' : (char) c));
                return Normalizer.normalize(Cursor.trim(spaced.toString()), Normalizer.Form.NFC);
            }
        }
        return Cursor.trim(id);
    }

    /** Returns what ids have in common that differ only in case, width or a last full stop, or as 7, 07 and 7.0 do. */
    public static String folded(String id) {
        String narrow = Normalizer.normalize(id, Normalizer.Form.NFKC);
        String bare = narrow.endsWith(".") ? narrow.substring(0, narrow.length() - 1) : narrow;
        double number = bare.length() > 15 ? Double.NaN : NumberSpelling.plain(bare);
        return Double.isFinite(number) ? Numbers.text(number) : bare.toLowerCase(Locale.ROOT);
    }

    /** Returns whether a cell is what a spreadsheet shows for a formula that failed. */
    public static boolean isSpreadsheetError(String cell) {
        return cell.startsWith("#") && SPREADSHEET_ERROR.matcher(cell).matches();
    }

    /** Returns whether a cell means what an empty one does. */
    public static boolean isMissing(String cell) {
        return cell.length() <= 6 && NO_VALUE.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Returns the one of some words that the fewest changes of a letter turn a word into. */
    public static String nearest(String word, Collection<String> known) {
        String plain = word.substring(0, Math.min(100, word.length())).toLowerCase(Locale.ROOT);
        return known.stream()
                .sorted()
                .min(Comparator.comparingInt(other -> editDistance(plain, other)))
                .orElse("");
    }

    /** Levenshtein's distance, in which two letters that have changed places are one change. */
    private static int editDistance(String one, String other) {
        int[][] changes = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                changes[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                changes[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1),
                                1 + Math.min(changes[i - 1][j], changes[i][j - 1]));
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    changes[i][j] = Math.min(changes[i][j], changes[i - 2][j - 2] + 1);
                }
            }
        }
        return changes[one.length()][other.length()];
    }
}
