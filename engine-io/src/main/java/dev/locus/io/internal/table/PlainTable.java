package dev.locus.io.internal.table;

import com.carrotsearch.hppc.LongArrayList;
import dev.locus.api.spi.Parallel;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The fast path for large tables that machines wrote: one row to a line, no quotes, comments or gaps. It reads pieces of
 * the file on several threads straight into the final columns. On meeting anything else it declines, and words no error.
 */
final class PlainTable {
    private static final int PIECE = 1 << 20;

    private final FileChannel file;
    private final Layout layout;
    private final List<Field> fields;
    private final PlainRows.Marks marks;
    private final int threads;
    private final Deque<byte[]> spareBuffers = new ConcurrentLinkedDeque<>();
    /** Piece k is the whole lines from starts[k] until starts[k + 1]; its first row is firstRows[k]. */
    private long[] starts = new long[0];

    private int[] firstRows = new int[0];

    private PlainTable(FileChannel file, Layout layout, List<Field> fields, PlainRows.Marks marks, int threads) {
        this.file = file;
        this.layout = layout;
        this.fields = fields;
        this.marks = marks;
        this.threads = threads;
    }

    static Optional<Cells> read(Source source, Layout layout, List<Field> fields, PlainRows.Marks marks, int threads)
            throws IOException {
        try (FileChannel file = FileChannel.open(source.plainFile().orElseThrow())) {
            PlainTable table = new PlainTable(file, layout, fields, marks, threads);
            return table.divide() ? table.parse(source.name()) : Optional.empty();
        }
    }

    /** Cuts the data into pieces at line ends and counts the rows of each. */
    private boolean divide() throws IOException {
        byte[] buffer = new byte[1 << 18];
        int at = 0;
        int length = load(0, Math.min(buffer.length, file.size()), buffer);
        for (long line = 1; line < layout.sample().get(0).line(); at++) {
            if (at + 1 >= length) {
                return false;
            }
            line += buffer[at] == '\n' || (buffer[at] == '\r' && buffer[at + 1] != '\n') ? 1 : 0;
        }
        long begin = at == 0 && buffer[0] == (byte) 0xEF && buffer[1] == (byte) 0xBB ? 3 : at;
        long end = file.size();
        for (length = load(Math.max(begin, end - 4096), end, buffer);
                length > 0 && isLineEnd(buffer[length - 1]);
                length--) {
            end--;
        }
        LongArrayList cuts = LongArrayList.from(begin);
        for (long cut = begin + PIECE; cut < end; cut += PIECE) {
            long lineEnd = nextLineEnd(cut, end, buffer);
            if (lineEnd < 0) {
                return false;
            }
            if (lineEnd < end) {
                cuts.add(lineEnd + 1);
            }
        }
        cuts.add(end);
        starts = cuts.toArray();
        int[] rows = new int[starts.length];
        forEachPiece(threads, (piece, bytes, size) -> {
            rows[piece + 1] = PlainRows.countLines(bytes, size);
            return true;
        });
        if (Arrays.stream(rows).asLongStream().sum() > Limits.SIZE) {
            return false;
        }
        for (int piece = 1; piece < rows.length; piece++) {
            rows[piece] += rows[piece - 1];
        }
        firstRows = rows;
        return true;
    }

    /** Returns the offset of the next line feed, the end if the last line has none, or -1 if the line is very long. */
    private long nextLineEnd(long from, long end, byte[] buffer) throws IOException {
        for (int window : new int[] {256, buffer.length}) {
            int length = load(from, Math.min(end, from + window), buffer);
            for (int i = 0; i < length; i++) {
                if (buffer[i] == '\n') {
                    return from + i;
                }
            }
        }
        return from + buffer.length >= end ? end : -1;
    }

    private Optional<Cells> parse(String name) {
        int rows = firstRows[firstRows.length - 1];
        int width = layout.sample().get(0).fields().size();
        if (width != layout.names().size()) {
            return Optional.empty();
        }
        PlainRows parser = new PlainRows((byte) layout.separator(), layout.names(), marks);
        Cells cells = new Cells(name);
        cells.noteLine(0, layout.sample().get(0).line());
        fields.forEach(field -> parser.want(field, rows, cells));
        // Ids that are numbers are their own codes. Texts are numbered in order of first mention, which takes one
        // thread.
        boolean read = forEachPiece(threads, (piece, bytes, size) -> parser.parse(bytes, size, firstRows[piece], false))
                || (parser.hasIds()
                        && forEachPiece(1, (piece, bytes, size) -> parser.parse(bytes, size, firstRows[piece], true)));
        return read ? Optional.of(cells) : Optional.empty();
    }

    private interface PieceTask {
        boolean run(int piece, byte[] bytes, int size);
    }

    /** Gives the task each piece, ending in a line feed and followed by slack, until it declines one. */
    private boolean forEachPiece(int workers, PieceTask task) {
        AtomicBoolean accepted = new AtomicBoolean(true);
        Parallel.run(starts.length - 1, workers, piece -> {
            if (accepted.get()) {
                byte[] bytes = Objects.requireNonNullElseGet(spareBuffers.poll(), () -> new byte[2 * PIECE]);
                int size = load(starts[piece], starts[piece + 1], bytes);
                if (size == 0 || bytes[size - 1] != '\n') {
                    bytes[size++] = '\n';
                }
                if (!task.run(piece, bytes, size)) {
                    accepted.set(false);
                }
                spareBuffers.push(bytes);
            }
        });
        return accepted.get();
    }

    private int load(long from, long to, byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, (int) (to - from));
        try {
            while (buffer.hasRemaining()) {
                if (file.read(buffer, from + buffer.position()) < 0) {
                    throw new IOException("the file became shorter while it was being read");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return buffer.position();
    }

    private static boolean isLineEnd(byte b) {
        return b == '\n' || b == '\r';
    }
}
