package dev.locus.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.locus.io.InputException;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An open file or standard input, unpacked, whose beginning can be looked at before it is read as bytes or as text. */
public final class Source implements Closeable {
    private static final int HEAD = 1 << 16;
    private static final int START = 4096;

    private final String name;
    private final Optional<Path> file;
    private final PushbackInputStream bytes;
    private final byte[] start;
    private final Optional<Charset> encoding;
    private final Consumer<String> warnings;
    private @Nullable Text text;
    private boolean sheet;

    private record Text(PushbackReader reader, String head, boolean asciiCompatible, boolean utf8) {}

    private Source(
            String name, Optional<Path> file, InputStream in, Optional<Charset> encoding, Consumer<String> warnings)
            throws IOException {
        this.name = name;
        this.file = file;
        this.encoding = encoding;
        this.warnings = warnings;
        bytes = pushingBack(in);
        start = bytes.readNBytes(START);
        bytes.unread(start);
    }

    private static PushbackInputStream pushingBack(InputStream in) {
        return new PushbackInputStream(in, START) {
            @Override
            public int available() {
                return 0; // A file channel would seek to find out, which a pipe cannot.
            }
        };
    }

    private Text text() {
        if (text == null) {
            if (isArchive()) {
                throw fault(
                        "this is a spreadsheet or a zip archive that no plugin reads; save the table as CSV, or unpack it");
            }
            try {
                Decoding decoded = new Decoding(name, bytes, encoding, warnings);
                char[] first = new char[HEAD];
                int length = 0;
                int read;
                while (length < HEAD && (read = decoded.read(first, length, HEAD - length)) >= 0) {
                    length += read;
                }
                text = new Text(
                        new PushbackReader(decoded, HEAD),
                        new String(first, 0, length),
                        decoded.isAsciiCompatible(),
                        decoded.isUtf8());
                text.reader().unread(first, 0, length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return text;
    }

    private boolean isArchive() {
        String signature = new String(start, StandardCharsets.ISO_8859_1);
        return signature.startsWith("PK\3\4") || signature.startsWith("\320\317\21\340");
    }

    /** Returns whether it may well be no text. */
    public boolean looksBinary() {
        return isArchive() || new String(start, StandardCharsets.ISO_8859_1).indexOf(0) >= 0;
    }

    /** Returns the first bytes. */
    public byte[] start() {
        return start.clone();
    }

    /** Returns the bytes from the start. */
    public InputStream bytes() {
        return bytes;
    }

    /** Returns the file, if it holds these very bytes and can be read at any offset. */
    public Optional<Path> file() {
        return file;
    }

    /** Returns rows of cells as a source of text under the same name, with each row on the line of its number. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
    public Source ofRows(Iterator<List<String>> rows) throws IOException {
        Enumeration<InputStream> lines = new Enumeration<>() {
            @Override
            public boolean hasMoreElements() {
                return rows.hasNext();
            }

            @Override
            public InputStream nextElement() {
                return new ByteArrayInputStream(rows.next().stream()
                        .map(cell -> '"'
                                + cell.replace("\"", "\"\"").replace('\r', ' ').replace('\n', ' ')
                                + '"')
                        .collect(Collectors.joining("\t", "", "\n"))
                        .getBytes(UTF_8));
            }
        };
        Source cells = new Source(name, Optional.empty(), new SequenceInputStream(lines), Optional.of(UTF_8), warnings);
        cells.sheet = true;
        return cells;
    }

    /** Returns whether it came as cells, so that tabs and nothing else separate its fields. */
    public boolean isSheet() {
        return sheet;
    }

    /** Returns whether the text began as UTF-8. */
    public boolean isUtf8() {
        return text().utf8();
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
        PushbackInputStream in = pushingBack(raw);
        byte[] magic = in.readNBytes(2);
        in.unread(magic);
        boolean packed = Arrays.equals(magic, new byte[] {0x1F, (byte) 0x8B});
        boolean plain = !packed && !path.toString().equals("-") && Files.isRegularFile(path);
        return new Source(
                name,
                plain ? Optional.of(path) : Optional.empty(),
                packed ? new Unpacking(name, in) : in,
                encoding,
                warnings);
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
        return text().head();
    }

    /** Returns whether the head is all there is. */
    public boolean isShort() {
        return head().length() < HEAD;
    }

    /** Returns the characters from the start. */
    public Reader reader() {
        return text().reader();
    }

    /** Returns the whole text of a file that is small by nature. */
    public String text(int mostCharacters) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] block = new char[HEAD];
        for (int read = reader().read(block); read >= 0; read = reader().read(block)) {
            if (text.append(block, 0, read).length() > mostCharacters) {
                throw fault("it has more than " + mostCharacters + " characters; is it the right file?");
            }
        }
        return text.toString();
    }

    /** Returns the file, if its ASCII characters are its bytes and it can be read at any offset. */
    public Optional<Path> plainFile() {
        return file.filter(path -> text().asciiCompatible());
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
        bytes.close();
    }
}
