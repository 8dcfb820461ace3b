package dev.locus.osm.internal.file;

import com.carrotsearch.hppc.LongArrayList;
import dev.locus.io.spi.Input;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads an extract in XML, without document types or external entities. */
public final class Xml {
    private final Input input;
    private final Extract extract;
    private final Map<String, String> tags = new HashMap<>();
    private final LongArrayList nodes = new LongArrayList();
    private boolean deleted;
    private final List<Restriction.Member> members = new ArrayList<>();

    /** The id of the node, way or relation that is being read. */
    private long id;

    private int version;

    public Xml(Input input, Extract extract) {
        this.input = input;
        this.extract = extract;
    }

    /** Reads the input's text, or what it was compressed from. */
    public void read(Reader text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(text);
            while (xml.hasNext()) {
                xml.next();
                if (xml.isStartElement()) {
                    start(xml);
                } else if (xml.isEndElement()) {
                    end(xml.getLocalName(), deleted ? Map.of() : tags);
                }
            }
        } catch (XMLStreamException e) {
            throw input.fault("it is not a whole extract in PBF or XML"
                    + (e.getLocation() == null
                            ? ""
                            : ", from line " + e.getLocation().getLineNumber())
                    + "; if it is truncated, fetch it again");
        }
    }

    private void end(String element, Map<String, String> own) {
        switch (element) {
            case "node" -> extract.tags(id, own);
            case "way" -> extract.way(id, version, own, nodes::toArray);
            case "relation" -> extract.relation(id, own, () -> List.copyOf(members));
            default -> {}
        }
    }

    private void begin(XMLStreamReader xml) {
        tags.clear();
        deleted = isDeleted(xml);
        id = attribute(xml, "id").isEmpty() && !xml.getLocalName().equals("node")
                ? 0
                : number(xml, "id", Long::valueOf);
    }

    private void start(XMLStreamReader xml) throws XMLStreamException {
        switch (xml.getLocalName()) {
            case "node" -> {
                begin(xml);
                if (!deleted) {
                    extract.node(id, number(xml, "lon", Double::valueOf), number(xml, "lat", Double::valueOf));
                }
            }
            case "way" -> {
                begin(xml);
                nodes.elementsCount = 0;
                version = attribute(xml, "version").isEmpty() ? 0 : number(xml, "version", Integer::valueOf);
            }
            case "relation" -> {
                begin(xml);
                members.clear();
            }
            case "member" ->
                members.add(new Restriction.Member(
                        attribute(xml, "role"),
                        attribute(xml, "type").equals("way"),
                        number(xml, "ref", Long::valueOf)));
            case "nd" -> {
                // Overpass lists the corners of a relation's members without ids.
                if (attribute(xml, "ref").isEmpty() && !members.isEmpty()) {
                    return;
                }
                long node = number(xml, "ref", Long::valueOf);
                nodes.add(node);
                if (!attribute(xml, "lat").isEmpty()) {
                    extract.node(node, number(xml, "lon", Double::valueOf), number(xml, "lat", Double::valueOf));
                }
            }
            case "tag" -> tags.put(attribute(xml, "k"), attribute(xml, "v"));
            case "remark" -> {
                String remark = xml.getElementText().strip();
                if (remark.contains("error")) {
                    throw input.fault("the server that made it gave up (" + remark + "); fetch a smaller area");
                }
            }
            default -> {}
        }
    }

    /** Editors keep what was deleted in the file. */
    private static boolean isDeleted(XMLStreamReader xml) {
        return attribute(xml, "action").equals("delete")
                || attribute(xml, "visible").equals("false");
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.toString(xml.getAttributeValue(null, name), "");
    }

    private <N> N number(XMLStreamReader xml, String name, Function<String, N> parser) {
        try {
            return parser.apply(attribute(xml, name).strip());
        } catch (NumberFormatException e) {
            throw input.fault("in line " + xml.getLocation().getLineNumber() + ", " + name + " is \""
                    + attribute(xml, name) + "\"; it must be a number");
        }
    }
}
