package dev.locus.io.internal.text;

import dev.locus.io.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;

/** Makes input errors, each with the place, the value and the way out. */
public final class Faults {
    private static final int MOST_QUOTED = 80;

    private Faults() {}

    /** Returns an error about a whole file. */
    public static InputException in(String file, String problem) {
        return new InputException(file + ": " + problem);
    }

    /** Returns an error about one line. */
    public static InputException at(String file, long line, String problem) {
        return in(file + " line " + line, problem);
    }

    /** Returns a value from a file as a message shows it: shortened, and visible even if empty. */
    public static String show(String value) {
        if (value.isEmpty()) {
            return "empty";
        }
        return "\"" + (value.length() > MOST_QUOTED ? value.substring(0, MOST_QUOTED) + "..." : value) + "\"";
    }

    /** Returns why a file could not be read or written, in a user's words. */
    public static String describe(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file or folder; check the path";
        }
        if (e instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (e instanceof ZipException || e instanceof EOFException) {
            return "the compressed data is damaged or cut short; copy the file again";
        }
        return String.valueOf(e instanceof FileSystemException system ? system.getReason() : e.getMessage());
    }
}
