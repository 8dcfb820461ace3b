package dev.locus.io.spi;

import java.io.IOException;
import java.util.List;

/** One format of file. The same reading serves for demand, sites, existing facilities and roads. */
public interface InputFormat {
    /** Returns the name by which a user chooses it. */
    String name();

    /** Returns the endings of its files, in lower case and with the dot. A file with one of them is taken to be in this format. */
    List<String> endings();

    /** Returns whether a file with some other name begins as this format's do. */
    default boolean recognises(Input input) {
        return false;
    }

    /** Reads a file. Whatever it throws is shown to the user as a fault of the file. */
    void read(Input input, Content content) throws IOException;
}
