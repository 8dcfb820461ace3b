package dev.locus.io;

import dev.locus.io.internal.text.Source;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a file that people write by hand, in whatever encoding their editor saved it. */
public final class TextFile {
    private TextFile() {}

    /**
     * Returns the text, with each line end as one line feed. The path {@code -} is standard input.
     *
     * @throws InputException if it cannot be read, or has more characters than allowed
     */
    public static String read(Path file, int mostCharacters, Consumer<String> warnings) {
        return Source.read(file, Optional.empty(), warnings, source -> source.text(mostCharacters));
    }
}
