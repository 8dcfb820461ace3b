package dev.locus.osm.internal.file;

import com.google.protobuf.InvalidProtocolBufferException;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import dev.locus.io.InputException;
import dev.locus.io.spi.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Reads the blocks of a PBF file. The library's own loop takes a cut-off file for a whole one, so the framing is checked here. */
public final class Pbf {
    /** The format's own limits. */
    private static final int MOST_HEADER_BYTES = 64 << 10;

    private static final int MOST_BLOCK_BYTES = 32 << 20;
    private static final Set<String> KNOWN_FEATURES =
            Set.of("OsmSchema-V0.6", "DenseNodes", "HistoricalInformation", "LocationsOnWays");

    private final Input input;
    private final InputStream in;
    private final Extract extract;
    private int number;

    public Pbf(Input input, Extract extract) {
        this.input = input;
        this.extract = extract;
        in = input.stream();
    }

    public void read() throws IOException {
        try {
            for (int first = in.read(); first >= 0; first = in.read()) {
                number++;
                int length =
                        ByteBuffer.allocate(4).put((byte) first).put(take(3, 3)).getInt(0);
                Fileformat.BlobHeader header = Fileformat.BlobHeader.parseFrom(take(length, MOST_HEADER_BYTES));
                byte[] block = unpack(Fileformat.Blob.parseFrom(take(header.getDatasize(), MOST_BLOCK_BYTES)));
                switch (header.getType()) {
                    case "OSMHeader" -> requireKnown(Osmformat.HeaderBlock.parseFrom(block));
                    case "OSMData" -> read(Osmformat.PrimitiveBlock.parseFrom(block));
                    default -> throw damaged("is of an unknown type");
                }
            }
        } catch (InvalidProtocolBufferException | DataFormatException | IndexOutOfBoundsException e) {
            throw damaged("is damaged");
        }
    }

    private InputException damaged(String how) {
        return input.fault("block " + number + " " + how + "; fetch the extract again");
    }

    private byte[] take(int length, int most) throws IOException {
        if (length < 0 || length > most) {
            throw damaged("claims a length of " + length + " bytes");
        }
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw damaged("is cut off, so the file is truncated");
        }
        return bytes;
    }

    private byte[] unpack(Fileformat.Blob blob) throws DataFormatException {
        if (blob.hasRaw()) {
            return blob.getRaw().toByteArray();
        }
        if (!blob.hasZlibData()) {
            throw input.fault("block " + number
                    + " is not compressed with zlib; convert it, as with: osmium cat in.osm.pbf -o out.osm.pbf");
        }
        if (blob.getRawSize() < 0 || blob.getRawSize() > MOST_BLOCK_BYTES) {
            throw new DataFormatException();
        }
        Inflater inflater = new Inflater();
        try {
            byte[] block = new byte[blob.getRawSize() + 1];
            inflater.setInput(blob.getZlibData().toByteArray());
            if (inflater.inflate(block) != blob.getRawSize() || !inflater.finished()) {
                throw new DataFormatException();
            }
            return Arrays.copyOf(block, blob.getRawSize());
        } finally {
            inflater.end();
        }
    }

    private void requireKnown(Osmformat.HeaderBlock header) {
        for (String feature : header.getRequiredFeaturesList()) {
            if (!KNOWN_FEATURES.contains(feature)) {
                throw input.fault("it needs the feature " + feature + "; use a plain extract of today's map");
            }
        }
    }

    private void read(Osmformat.PrimitiveBlock block) {
        for (Osmformat.PrimitiveGroup group : block.getPrimitivegroupList()) {
            group.getNodesList().stream()
                    .filter(node -> isVisible(node.getInfo()))
                    .forEach(node -> {
                        node(block, node.getId(), node.getLon(), node.getLat());
                        extract.tags(node.getId(), tags(block, node.getKeysCount(), node::getKeys, node::getVals));
                    });
            Osmformat.DenseNodes dense = group.getDense();
            long id = 0;
            long east = 0;
            long north = 0;
            // The nodes' keys and values come in turn in one list, with a 0 after each node's.
            for (int k = 0, at = 0; k < dense.getIdCount(); k++, at++) {
                int first = at;
                while (at < dense.getKeysValsCount() && dense.getKeysVals(at) != 0) {
                    at += 2;
                }
                id += dense.getId(k);
                east += dense.getLon(k);
                north += dense.getLat(k);
                if (k >= dense.getDenseinfo().getVisibleCount()
                        || dense.getDenseinfo().getVisible(k)) {
                    node(block, id, east, north);
                    extract.tags(
                            id,
                            tags(
                                    block,
                                    (at - first) / 2,
                                    tag -> dense.getKeysVals(first + 2 * tag),
                                    tag -> dense.getKeysVals(first + 2 * tag + 1)));
                }
            }
            group.getWaysList().forEach(way -> way(block, way));
            group.getRelationsList().forEach(relation -> relation(block, relation));
        }
    }

    private void node(Osmformat.PrimitiveBlock block, long id, long east, long north) {
        extract.node(
                id,
                (block.getLonOffset() + block.getGranularity() * east) / 1e9,
                (block.getLatOffset() + block.getGranularity() * north) / 1e9);
    }

    private static boolean isVisible(Osmformat.Info info) {
        return !info.hasVisible() || info.getVisible();
    }

    private static Map<String, String> tags(
            Osmformat.PrimitiveBlock block, int count, IntUnaryOperator key, IntUnaryOperator value) {
        Map<String, String> tags = count == 0 ? Map.of() : new HashMap<>();
        for (int k = 0; k < count; k++) {
            tags.put(text(block, key.applyAsInt(k)), text(block, value.applyAsInt(k)));
        }
        return tags;
    }

    private static String text(Osmformat.PrimitiveBlock block, int index) {
        return block.getStringtable().getS(index).toStringUtf8();
    }

    private void relation(Osmformat.PrimitiveBlock block, Osmformat.Relation relation) {
        extract.relation(
                relation.getId(),
                tags(
                        block,
                        isVisible(relation.getInfo()) ? relation.getKeysCount() : 0,
                        relation::getKeys,
                        relation::getVals),
                () -> {
                    List<Restriction.Member> members = new ArrayList<>();
                    long id = 0;
                    for (int k = 0; k < relation.getMemidsCount(); k++) {
                        id += relation.getMemids(k);
                        members.add(new Restriction.Member(
                                text(block, relation.getRolesSid(k)),
                                relation.getTypes(k) == Osmformat.Relation.MemberType.WAY,
                                id));
                    }
                    return members;
                });
    }

    private void way(Osmformat.PrimitiveBlock block, Osmformat.Way way) {
        Map<String, String> tags = tags(block, way.getKeysCount(), way::getKeys, way::getVals);
        long[] nodes = new long[way.getRefsCount()];
        Arrays.setAll(nodes, k -> way.getRefs(k) + (k == 0 ? 0 : nodes[k - 1]));
        boolean street = extract.way(
                way.getId(), way.getInfo().getVersion(), isVisible(way.getInfo()) ? tags : Map.of(), () -> nodes);
        long east = 0;
        long north = 0;
        for (int k = 0; street && k < way.getLonCount(); k++) {
            east += way.getLon(k);
            north += way.getLat(k);
            // A way may carry its nodes' places, with the largest integer for a node that the extract lacks.
            if (east != Integer.MAX_VALUE) {
                node(block, nodes[k], east, north);
            }
        }
    }
}
