package dev.locus.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Reads gzip, and refuses a file that expands out of all proportion. */
final class Unpacking extends GZIPInputStream {
    private final String name;
    private long packed;
    private long unpacked;

    Unpacking(String name, InputStream in) throws IOException {
        super(in, 1 << 16);
        this.name = name;
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        packed += len;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        unpacked += Math.max(0, read);
        if (unpacked > Limits.FREELY_EXPANDED && unpacked / Limits.EXPANSION > packed) {
            throw Faults.in(
                    name, "it expands more than " + Limits.EXPANSION + " times; if that is meant, unpack it first");
        }
        return read;
    }
}
