package dev.locus.io.internal.text;

import static java.util.Objects.requireNonNull;

import dev.locus.io.InputException;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** An open text file or standard input, unpacked and decoded, whose beginning can be looked at before it is read. */
public final class Source implements Closeable {
    private static final int HEAD = 1 << 16;

    private final String name;
    private final Optional<Path> plainFile;
    private final PushbackReader reader;
    private final String head;

    private Source(String name, Optional<Path> plainFile, Reader decoded) throws IOException {
        this.name = name;
        this.plainFile = plainFile;
        char[] first = new char[HEAD];
        int length = 0;
        int read;
        while (length < HEAD && (read = decoded.read(first, length, HEAD - length)) >= 0) {
            length += read;
        }
        head = new String(first, 0, length);
        reader = new PushbackReader(decoded, HEAD);
        reader.unread(first, 0, length);
    }

    /** What is done with an open source. */
    public interface Use<T> {
        /** Reads from the source. */
        T apply(Source source) throws IOException;
    }

    /** Opens a file, or standard input for {@code -}, and closes it after use. A failure to read becomes an input error. */
    public static <T> T read(Path path, Optional<Charset> encoding, Consumer<String> warnings, Use<T> use) {
        boolean piped = path.toString().equals("-");
        String name = piped ? "standard input" : path.toString();
        if (!piped && Files.isDirectory(path)) {
            throw Faults.in(name, "this is a folder; name a file");
        }
        try (InputStream raw = piped ? unclosable(System.in) : Files.newInputStream(path);
                Source source = open(name, path, raw, encoding, warnings)) {
            return use.apply(source);
        } catch (IOException e) {
            throw Faults.in(name, Faults.describe(e));
        } catch (UncheckedIOException e) {
            throw Faults.in(name, Faults.describe(requireNonNull(e.getCause())));
        } catch (OutOfMemoryError e) {
            throw Faults.in(name, "memory ran out while reading it; " + Limits.heapAdvice());
        }
    }

    private static Source open(
            String name, Path path, InputStream raw, Optional<Charset> encoding, Consumer<String> warnings)
            throws IOException {
        PushbackInputStream in = new PushbackInputStream(raw, 4) {
            @Override
            public int available() {
                return 0; // A file channel would seek to find out, which a pipe cannot.
            }
        };
        byte[] magic = in.readNBytes(4);
        in.unread(magic);
        String signature = new String(magic, StandardCharsets.ISO_8859_1);
        if (signature.equals("PK\3\4") || signature.equals("\320\317\21\340")) {
            throw Faults.in(name, "this is a spreadsheet or a zip archive; save the table as CSV, or unpack it");
        }
        boolean packed = signature.startsWith("\37\213");
        Decoding text = new Decoding(name, packed ? new Unpacking(name, in) : in, encoding, warnings);
        boolean plain =
                !packed && text.isAsciiCompatible() && !path.toString().equals("-") && Files.isRegularFile(path);
        return new Source(name, plain ? Optional.of(path) : Optional.empty(), text);
    }

    private static InputStream unclosable(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public void close() {
                // Standard input belongs to the process.
            }
        };
    }

    /** Returns the name for messages. */
    public String name() {
        return name;
    }

    /** Returns the first characters. */
    public String head() {
        return head;
    }

    /** Returns whether the head is all there is. */
    public boolean isShort() {
        return head.length() < HEAD;
    }

    /** Returns the characters from the start. */
    public Reader reader() {
        return reader;
    }

    /** Returns the whole text of a file that is small by nature. */
    public String text(int mostCharacters) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] block = new char[HEAD];
        for (int read = reader.read(block); read >= 0; read = reader.read(block)) {
            if (text.append(block, 0, read).length() > mostCharacters) {
                throw fault("it has more than " + mostCharacters + " characters; is it the right file?");
            }
        }
        return text.toString();
    }

    /** Returns the file, if its ASCII characters are its bytes and it can be read at any offset. */
    public Optional<Path> plainFile() {
        return plainFile;
    }

    /** Returns an error about the whole file. */
    public InputException fault(String problem) {
        return Faults.in(name, problem);
    }

    /** Returns an error about one line. */
    public InputException fault(long line, String problem) {
        return Faults.at(name, line, problem);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
