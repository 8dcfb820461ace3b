package dev.locus.cli.option;

import dev.locus.io.InputException;
import java.util.ArrayList;
import java.util.List;

/** Splits a line into words as a POSIX shell does, with quotes, backslashes and comments but no expansion. */
public final class ShellWords {
    /** A backslash escapes only these, so that a Windows path needs no quotes. */
    private static final String ESCAPABLE = "\\\"' \t#$`()&;|<>*?[]{}!,=";

    private ShellWords() {}

    public static List<String> split(String line, String place) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean started = false;
        char quote = 0;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            String escapable = quote == 0 ? ESCAPABLE : quote == '"' ? "\\\"$`" : "";
            if (c == '\\' && i + 1 < line.length() && escapable.indexOf(line.charAt(i + 1)) >= 0) {
                word.append(line.charAt(++i));
            } else if (quote == 0 ? c == '\'' || c == '"' : c == quote) {
                quote = quote == 0 ? c : 0;
            } else if (quote == 0 && c == '#' && !started) {
                break;
            } else if (quote == 0 && (c <= ' ' || Character.isSpaceChar(c) || c == 0x200B)) {
                if (started) {
                    words.add(word.toString());
                }
                word.setLength(0);
                started = false;
                continue;
            } else {
                word.append(c);
            }
            started = true;
        }
        if (quote != 0) {
            throw new InputException(place + ": the quote " + quote + " is never closed; close it on the same line");
        }
        if (started) {
            words.add(word.toString());
        }
        return words;
    }
}
