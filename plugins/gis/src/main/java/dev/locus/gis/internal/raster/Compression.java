package dev.locus.gis.internal.raster;

import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.InflaterInputStream;

/** The ways in which a TIFF's blocks are packed, by their codes. */
final class Compression {
    private static final Map<Long, String> NOT_READ =
            Map.of(6L, "JPEG", 7L, "JPEG", 34887L, "LERC", 34925L, "LZMA", 50001L, "WebP");

    private Compression() {}

    /** Returns the name of a compression that is not read. */
    static Optional<String> unsupported(long code) {
        return Set.of(1L, 5L, 8L, 32946L, 32773L, 50000L).contains(code)
                ? Optional.empty()
                : Optional.of(NOT_READ.getOrDefault(code, "number " + code));
    }

    /** Returns a block's bytes as a stream, so that a strip as large as the whole raster need not fit in memory. */
    static InputStream unpacking(long code, InputStream packed) {
        return switch ((int) code) {
            case 1 -> packed;
            case 5 -> new Lzw(packed);
            case 32773 -> new DecoderStream(packed, new PackBitsDecoder());
            case 50000 -> new ZstdInputStream(packed);
            default -> new InflaterInputStream(packed);
        };
    }

    /** TIFF's variant of LZW: codes of 9 to 12 bits, the highest bit first, which widen one code early. */
    private static final class Lzw extends InputStream {
        private static final int CLEAR = 256;
        private static final int END = 257;
        private static final int CODES = 4096;

        private final InputStream in;
        private final int[] prefix = new int[CODES];
        private final byte[] suffix = new byte[CODES];

        /** The bytes of the last code that are yet to be read, the next one last. */
        private final byte[] pending = new byte[CODES + 1];

        private int waiting;
        private int free = END + 1;
        private int previous = -1;
        private byte first;
        private int bits;
        private int bitCount;

        Lzw(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            return waiting > 0 || expand() ? pending[--waiting] & 0xFF : -1;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = 0;
            while (count < length && (waiting > 0 || expand())) {
                buffer[offset + count++] = pending[--waiting];
            }
            return count == 0 && length > 0 ? -1 : count;
        }

        private boolean expand() throws IOException {
            int code = nextCode();
            for (; code == CLEAR; code = nextCode()) {
                free = END + 1;
                previous = -1;
            }
            if (code == END || code > free || (code == free && previous < 0)) {
                return false;
            }
            int at = code;
            if (code == free) {
                pending[waiting++] = first;
                at = previous;
            }
            for (; at > END; at = prefix[at]) {
                pending[waiting++] = suffix[at];
            }
            first = (byte) at;
            pending[waiting++] = first;
            if (previous >= 0 && free < CODES) {
                prefix[free] = previous;
                suffix[free++] = first;
            }
            previous = code;
            return true;
        }

        private int nextCode() throws IOException {
            int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free + 1));
            for (; bitCount < width; bitCount += Byte.SIZE) {
                int next = in.read();
                if (next < 0) {
                    return END;
                }
                bits = bits << Byte.SIZE | next;
            }
            bitCount -= width;
            return bits >>> bitCount & ((1 << width) - 1);
        }
    }
}
