package dev.locus.gis.internal.raster;

import dev.locus.io.spi.Input;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One band of one image in a TIFF file, read row by row from the top. Only the blocks that the present row crosses are open. */
final class Band implements Closeable {
    private static final String CONVERT = "; convert it, as with: gdal_translate -co COMPRESS=DEFLATE in.tif out.tif";
    private static final double MOST_CELLS = 4e9;
    private static final int MOST_IN_A_ROW = 1 << 22;
    private static final int SIGNED = 2;
    private static final int FLOATING = 3;

    final int width;
    final int height;
    private final FileChannel file;
    private final long compression;
    private final long predictor;
    private final int format;
    private final int bits;
    private final int blockWidth;
    private final int blockHeight;
    private final double[] starts;
    private final double[] lengths;

    /** The samples that a block has for each cell, and which of them is this band's. */
    private final int stride;

    private final int sample;

    /** The first of this band's blocks, where each band has its own. */
    private final int firstBlock;

    /** The present row's blocks from left to right; null for one that a sparse file leaves out. */
    private final @Nullable InputStream[] blocks;

    private final ByteBuffer line;
    private final byte[] spare;
    private int row;

    /** Opens a band, counted from 0. */
    Band(Path path, TiffTags tags, int band, Input input) throws IOException {
        long columns = tags.number(TiffTags.WIDTH, 0);
        long rows = tags.number(TiffTags.HEIGHT, 0);
        if (columns < 1
                || rows < 1
                || (double) columns * rows > MOST_CELLS
                || columns > MOST_IN_A_ROW
                || rows > Integer.MAX_VALUE) {
            throw input.fault("it has " + columns + " x " + rows
                    + " cells, and the limit is 4 billion; cut out the area of the study, or make the cells larger");
        }
        width = (int) columns;
        height = (int) rows;
        compression = tags.number(TiffTags.COMPRESSION, 1);
        predictor = tags.number(TiffTags.PREDICTOR, 1);
        format = (int) tags.number(TiffTags.SAMPLE_FORMAT, 1);
        bits = (int) tags.number(TiffTags.BITS, 1);
        boolean tiled = tags.numbers(TiffTags.TILE_OFFSETS).length > 0;
        blockWidth = (int) tags.number(TiffTags.TILE_WIDTH, width);
        long stripHeight = tags.number(tiled ? TiffTags.TILE_HEIGHT : TiffTags.ROWS_PER_STRIP, height);
        blockHeight = stripHeight < 1 ? height : (int) Math.min(height, stripHeight);
        starts = tags.numbers(tiled ? TiffTags.TILE_OFFSETS : TiffTags.STRIP_OFFSETS);
        lengths = tags.numbers(tiled ? TiffTags.TILE_BYTES : TiffTags.STRIP_BYTES);
        boolean planar = tags.number(TiffTags.PLANES, 1) == 2;
        stride = planar ? 1 : (int) tags.number(TiffTags.BANDS, 1);
        sample = planar ? 0 : band;
        requireSupported(Files.size(path), input);
        blocks = new InputStream[(width - 1) / blockWidth + 1];
        firstBlock = planar ? band * blocks.length * ((height - 1) / blockHeight + 1) : 0;
        line = ByteBuffer.allocate((int) (((long) blockWidth * stride * bits + 7) / 8));
        spare = new byte[line.capacity()];
        file = FileChannel.open(path);
        file.read(ByteBuffer.wrap(spare, 0, 1), 0);
        line.order(spare[0] == 'I' && predictor != FLOATING ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    private void requireSupported(long fileBytes, Input input) {
        Compression.unsupported(compression).ifPresent(name -> {
            throw input.fault("its compression is " + name + ", which is not read" + CONVERT);
        });
        boolean whole = bits == 8 || bits == 16 || bits == 32 || bits == 64;
        if (format > FLOATING
                || (format == FLOATING
                        ? bits != 32 && bits != 64
                        : !whole && (bits < 1 || bits > 32 || predictor != 1))) {
            throw input.fault("its cells are numbers of " + bits + " bits of a kind that is not read"
                    + CONVERT.replace("-co", "-ot Float32 -co"));
        }
        if (blockWidth < 1
                || stride < 1
                || (double) blockWidth * stride > 16.0 * MOST_IN_A_ROW
                || starts.length != lengths.length) {
            throw input.fault("it is damaged, since its blocks have no sensible size; copy it again");
        }
        for (int k = 0; k < starts.length; k++) {
            if (starts[k] + lengths[k] > fileBytes) {
                throw input.fault("it is cut off in block " + (k + 1) + " of " + starts.length + "; copy it again");
            }
        }
    }

    /** The largest value that a cell can hold, which is often used for "no data". */
    double largest() {
        return format == FLOATING
                ? (bits == 32 ? Float.MAX_VALUE : Double.MAX_VALUE)
                : Math.pow(2, format == SIGNED ? bits - 1 : bits) - 1;
    }

    /** Writes the next row's values as they are stored, with NaN where the file has no block. */
    void next(double[] values) throws IOException {
        for (int block = 0; block < blocks.length; block++) {
            if (row % blockHeight == 0) {
                open(block, firstBlock + row / blockHeight * blocks.length + block);
            }
            int left = block * blockWidth;
            int count = Math.min(blockWidth, width - left);
            InputStream in = blocks[block];
            if (in == null) {
                Arrays.fill(values, left, left + count, Double.NaN);
            } else if (in.readNBytes(line.array(), 0, line.capacity()) < line.capacity()) {
                throw new EOFException("a block ends in row " + (row + 1));
            } else {
                decode(values, left, count);
            }
        }
        row++;
    }

    private void open(int slot, int block) throws IOException {
        InputStream before = blocks[slot];
        if (before != null) {
            before.close();
        }
        blocks[slot] = lengths[block] == 0
                ? null
                : Compression.unpacking(compression, new Stretch(file, (long) starts[block], (long) lengths[block]));
    }

    private void decode(double[] values, int left, int count) {
        if (predictor == FLOATING) {
            undoByteDifferences();
        }
        long stored = 0;
        for (int k = 0; k < count; k++) {
            stored = (predictor == 2 ? stored : 0) + bitsAt(k * stride + sample);
            values[left + k] = valueOf(stored);
        }
    }

    /** Floats are stored as all first bytes, then all second bytes and so on, each as the difference from its neighbour. */
    private void undoByteDifferences() {
        byte[] bytes = line.array();
        for (int k = 0; k < bytes.length; k++) {
            spare[k] = (byte) (bytes[k] + (k < stride ? 0 : spare[k - stride]));
        }
        int size = bits / 8;
        int samples = bytes.length / size;
        for (int place = 0; place < size; place++) {
            for (int k = 0; k < samples; k++) {
                bytes[k * size + place] = spare[place * samples + k];
            }
        }
    }

    private long bitsAt(int index) {
        return switch (bits) {
            case 8 -> line.get(index);
            case 16 -> line.getShort(2 * index);
            case 32 -> line.getInt(4 * index);
            case 64 -> line.getLong(8 * index);
            default -> {
                long value = 0;
                for (long bit = (long) index * bits; bit < (index + 1L) * bits; bit++) {
                    value = value << 1 | (line.get((int) (bit >> 3)) >> (7 - (bit & 7)) & 1);
                }
                yield value;
            }
        };
    }

    private double valueOf(long stored) {
        int unused = Long.SIZE - bits;
        if (format == FLOATING) {
            return bits == 32 ? Float.intBitsToFloat((int) stored) : Double.longBitsToDouble(stored);
        }
        return format == SIGNED
                ? (double) (stored << unused >> unused)
                : (double) (stored << unused >>> unused) + (bits == 64 && stored < 0 ? 0x1p64 : 0);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** Some bytes of a file, read without moving its position. */
    private static final class Stretch extends InputStream {
        private final FileChannel file;
        private final ByteBuffer buffer;
        private final long end;
        private long at;

        Stretch(FileChannel file, long start, long length) {
            this.file = file;
            at = start;
            end = start + length;
            buffer = ByteBuffer.allocate((int) Math.min(length, 1 << 15)).limit(0);
        }

        private boolean fill() throws IOException {
            if (!buffer.hasRemaining() && at < end) {
                at += Math.max(0, file.read(buffer.clear().limit((int) Math.min(buffer.capacity(), end - at)), at));
                buffer.flip();
            }
            return buffer.hasRemaining();
        }

        @Override
        public int read() throws IOException {
            return fill() ? buffer.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, buffer.remaining());
            buffer.get(bytes, offset, count);
            return count;
        }
    }
}
