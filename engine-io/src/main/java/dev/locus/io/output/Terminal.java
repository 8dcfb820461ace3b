package dev.locus.io.output;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Text that is safe to show on a terminal, and aligned tables of it. */
public final class Terminal {
    private Terminal() {}

    /** Returns one line's text with control and direction characters spelled out, so that an id cannot act. */
    public static String safe(String text) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isControl(c)) {
                safe.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    /** Returns the same for a message of several lines. */
    public static String safeLines(String text) {
        return Arrays.stream(text.split("\n", -1)).map(Terminal::safe).collect(Collectors.joining("\n"));
    }

    /** Returns whether a character moves the cursor, changes the direction of writing or is not allowed in XML. */
    public static boolean isControl(int c) {
        return Character.isISOControl(c)
                || (c >= 0x2028 && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069)
                || c == 0xFFFE
                || c == 0xFFFF;
    }

    /** Returns rows as indented lines with their columns aligned. A row's last cell may run long. */
    public static String table(List<List<String>> rows) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size() - 1; i++) {
                widths[i] = Math.max(widths[i], safe(row.get(i)).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String cell = safe(row.get(i));
                line.append("  ").append(cell).append(" ".repeat(Math.max(0, widths[i] - cell.length())));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
