package dev.locus.io.internal.text;

import dev.locus.io.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Reads gzip of any number of members to its very end, and refuses a file that expands out of all proportion. The JDK's
 * reader takes a pause in a pipe, or a damaged later member, for the end of the data.
 */
final class Unpacking extends InputStream {
    private static final int HEADER_CRC = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;

    private final String name;
    private final InputStream in;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 checksum = new CRC32();
    private final ByteBuffer input = ByteBuffer.allocate(1 << 16).limit(0);
    private boolean inMember;
    private long packed;
    private long unpacked;

    Unpacking(String name, InputStream in) {
        this.name = name;
        this.in = in;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = 0;
        while (read == 0 && length > 0) {
            if (!inMember && !beginMember()) {
                return -1;
            }
            read = inflate(buffer, offset, length);
            checksum.update(buffer, offset, read);
            if (inflater.finished()) {
                endMember();
            }
        }
        unpacked += read;
        if (unpacked > Limits.FREELY_EXPANDED && unpacked / Limits.EXPANSION > packed) {
            throw Faults.in(
                    name, "it expands more than " + Limits.EXPANSION + " times; if that is meant, unpack it first");
        }
        return read;
    }

    private int inflate(byte[] buffer, int offset, int length) throws IOException {
        require(hasInput());
        inflater.setInput(input);
        try {
            return inflater.inflate(buffer, offset, length);
        } catch (DataFormatException e) {
            throw damaged(String.valueOf(e.getMessage()));
        }
    }

    /** Reads a header, or returns false at the end. Tape archivers pad with zeros. */
    private boolean beginMember() throws IOException {
        while (hasInput() && input.get(input.position()) == 0) {
            input.get();
        }
        if (!hasInput()) {
            return false;
        }
        if (number(1) != 0x1F || number(2) != 0x088B) {
            throw damaged("something other than gzip follows");
        }
        long flags = number(1);
        number(6);
        for (long left = (flags & EXTRA) == 0 ? 0 : number(2); left > 0; left--) {
            number(1);
        }
        for (int text : new int[] {NAME, COMMENT}) {
            for (boolean more = (flags & text) != 0; more; ) {
                more = number(1) != 0;
            }
        }
        number((flags & HEADER_CRC) == 0 ? 0 : 2);
        inflater.reset();
        checksum.reset();
        inMember = true;
        return true;
    }

    private void endMember() throws IOException {
        if (number(4) != checksum.getValue() || number(4) != (inflater.getBytesWritten() & 0xFFFF_FFFFL)) {
            throw damaged("its checksum is wrong");
        }
        inMember = false;
    }

    /** Reads so many bytes, the lowest first. */
    private long number(int bytes) throws IOException {
        long value = 0;
        for (int k = 0; k < bytes; k++) {
            require(hasInput());
            value |= (input.get() & 0xFFL) << (Byte.SIZE * k);
        }
        return value;
    }

    private boolean hasInput() throws IOException {
        if (!input.hasRemaining()) {
            input.clear().limit(Math.max(0, in.read(input.array())));
            packed += input.limit();
        }
        return input.hasRemaining();
    }

    private void require(boolean more) {
        if (!more) {
            throw Faults.in(name, "the gzip data ends too early; copy or download the file again");
        }
    }

    private InputException damaged(String how) {
        return Faults.in(name, "the gzip data is damaged (" + how + "); copy or download the file again");
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        in.close();
    }
}
