package dev.locus.io.spi;

import dev.locus.io.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Optional;

/** An open file or pipe, unpacked if it is gzip. Read it in one way only. Only the host implements this. */
public interface Input {
    /** Returns the name for messages. */
    String name();

    /** Returns the first few thousand bytes, without reading past them. */
    byte[] start();

    /** Returns the bytes. */
    InputStream stream();

    /** Returns the text, decoded as any other, with each line end as one line feed. */
    Reader reader();

    /** Returns a file with the bytes, for reading at any offset. For a pipe or gzip it is a temporary copy. */
    Path file() throws IOException;

    /** Returns the user's value for {@code layer}, {@code sheet}, {@code band}, {@code nodata}, {@code mode} or {@code cost}. */
    Optional<String> setting(String name);

    /** Tells the user what was assumed. */
    void warn(String warning);

    /** Returns an error about the file, which gives the value and the way out. */
    InputException fault(String problem);
}
