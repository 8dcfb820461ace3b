package dev.locus.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes text in the encoding that is given, marked or evident: UTF-8, UTF-16 or UTF-32. Text that was plain ASCII
 * until a byte that cannot be UTF-8 is read as Windows-1252, with a warning. Every line end becomes one line feed.
 */
final class Decoding extends Reader {
    private final String name;
    private final InputStream in;
    private final Consumer<String> warnings;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).limit(0);
    private CharsetDecoder decoder;
    private boolean mayFallBack;
    private boolean ended;
    private char previous = '\n';
    private long line = 1;

    Decoding(String name, InputStream in, Optional<Charset> given, Consumer<String> warnings) throws IOException {
        this.name = name;
        this.in = in;
        this.warnings = warnings;
        bytes.limit(0);
        ended = !fill();
        Optional<Charset> known = marked().or(() -> given).or(this::wide).or(this::declared);
        decoder = known.orElse(UTF_8).newDecoder();
        mayFallBack = known.isEmpty();
    }

    boolean isUtf8() {
        return decoder.charset().equals(UTF_8);
    }

    boolean isAsciiCompatible() {
        return new String(new byte[] {'a', ',', '1', '\n'}, decoder.charset()).equals("a,1\n");
    }

    private Optional<Charset> marked() {
        String start = new String(bytes.array(), 0, Math.min(4, bytes.limit()), StandardCharsets.ISO_8859_1);
        if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        return start.startsWith("\357\273\277") ? Optional.of(UTF_8) : Optional.empty();
    }

    /** In UTF-16 without a mark, every other byte of a table's digits and separators is zero. */
    private Optional<Charset> wide() {
        int pairs = Math.min(512, bytes.limit() / 2);
        int[] zeros = new int[2];
        for (int i = 0; i < 2 * pairs; i++) {
            zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
        }
        if (3 * Math.abs(zeros[0] - zeros[1]) <= pairs) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    /** XML names its own encoding. One that claims UTF-8 may still fall back, as other text does. */
    private Optional<Charset> declared() {
        if (bytes.limit() < 5 || bytes.get(0) != '<' || bytes.get(1) != '?') {
            return Optional.empty();
        }
        Matcher declaration = Pattern.compile("[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)")
                .matcher(new String(bytes.array(), 0, Math.min(200, bytes.limit()), StandardCharsets.ISO_8859_1));
        return Optional.of(declaration)
                .filter(Matcher::lookingAt)
                .map(found -> found.group(1))
                .filter(named -> !named.toUpperCase(Locale.ROOT).startsWith("UTF") && Charset.isSupported(named))
                .map(Charset::forName);
    }

    private boolean fill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int read = in.readNBytes(bytes.array(), bytes.position(), wanted);
        bytes.position(bytes.position() + read).flip();
        return read == wanted;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(buffer, offset, count);
        return count;
    }

    private void decodeMore() throws IOException {
        CoderResult result = decoder.decode(bytes, chars.clear(), ended);
        tidy();
        if (result.isUnderflow() && !ended) {
            ended = !fill();
        } else if (result.isError() && mayFallBack) {
            warnings.accept(name + " line " + line + ": the text is not UTF-8, so it is read as Windows-1252;"
                    + " if names look wrong, give `encoding`");
            decoder = Charset.forName("windows-1252").newDecoder();
            mayFallBack = false;
        } else if (result.isError()) {
            throw Faults.at(
                    name,
                    line,
                    "the text is not valid " + decoder.charset() + "; save it as UTF-8, or give `encoding`");
        }
    }

    /** Unifies line ends, and drops byte-order marks and the end-of-file mark of DOS. */
    private void tidy() {
        char[] text = chars.array();
        int kept = 0;
        for (int i = 0; i < chars.position(); i++) {
            char c = text[i];
            boolean dropped = false;
            if (c < ' ' || c > '~') {
                if (c == 0) {
                    throw Faults.at(name, line, "there is a zero byte, so this is not text; export it as a text file");
                }
                dropped = c == 0xFEFF || c == 0x1A || (c == '\n' && previous == '\r');
                mayFallBack &= c < 0x80;
                line += !dropped && (c == '\n' || c == '\r') ? 1 : 0;
            }
            if (!dropped) {
                text[kept++] = c == '\r' ? '\n' : c;
            }
            previous = c;
        }
        chars.position(0).limit(kept);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
