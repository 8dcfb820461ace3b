package dev.locus.osm.internal.file;

import com.carrotsearch.hppc.LongArrayList;
import dev.locus.io.spi.Input;
import java.io.Reader;
import java.util.HashMap;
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
    private long way;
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
                } else if (xml.isEndElement() && xml.getLocalName().equals("way")) {
                    extract.way(way, version, deleted ? Map.of() : tags, nodes::toArray);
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

    private void start(XMLStreamReader xml) throws XMLStreamException {
        switch (xml.getLocalName()) {
            case "node" -> {
                if (!isDeleted(xml)) {
                    extract.node(
                            number(xml, "id", Long::valueOf),
                            number(xml, "lon", Double::valueOf),
                            number(xml, "lat", Double::valueOf));
                }
            }
            case "way" -> {
                tags.clear();
                nodes.elementsCount = 0;
                deleted = isDeleted(xml);
                version = attribute(xml, "version").isEmpty() ? 0 : number(xml, "version", Integer::valueOf);
                way = version == 0 ? 0 : number(xml, "id", Long::valueOf);
            }
            case "nd" -> {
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
