package dev.locus.io.internal.format.graph;

import dev.locus.api.Column;
import dev.locus.api.Network;
import dev.locus.api.Unit;
import dev.locus.io.Format;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.NamedValues;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads GraphML. Nested graphs are flattened, and no DTD or external entity is ever followed. */
public final class GraphMl {
    private final Source source;
    private final Reading reading;
    private final Map<String, String> keyNames = new HashMap<>();
    private final Map<String, String> nodeDefaults = new LinkedHashMap<>();
    private final Map<String, String> edgeDefaults = new LinkedHashMap<>();
    private final Deque<Element> open = new ArrayDeque<>();
    private final Map<String, Integer> nodes = new LinkedHashMap<>();
    private final Set<String> groups = new HashSet<>();
    private final List<String> ends = new ArrayList<>();
    private final NamedValues nodeData;
    private final NamedValues edgeData;
    private final Cells nodeLines;
    private final Cells edgeLines;
    private boolean directed;

    /** The edges that say that they go both ways, whatever the graph does. */
    private final BitSet twoWay = new BitSet();

    private Optional<String> system = Optional.empty();

    private record Element(
            String name, long line, Map<String, String> attributes, Map<String, String> data, StringBuilder text) {
        String attribute(String key) {
            return attributes.getOrDefault(key, "");
        }
    }

    public GraphMl(Source source, Reading reading) {
        this.source = source;
        this.reading = reading;
        nodeData = new NamedValues(reading, source.name(), Role.WEIGHT, Role.ID, Role.X, Role.Y, Role.LAT, Role.LON);
        edgeData = new NamedValues(reading, source.name(), Role.LENGTH);
        nodeLines = new Cells(source.name());
        edgeLines = new Cells(source.name());
    }

    public Loaded read() throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // XML allows nothing before its declaration, but editors and mail leave blank lines there.
        int blanks = source.head().length() - source.head().stripLeading().length();
        long skippedLines = source.head()
                .chars()
                .limit(source.reader().skip(blanks))
                .filter(c -> c == '\n')
                .count();
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(source.reader());
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    start(xml, skippedLines + xml.getLocation().getLineNumber());
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    end(open.pop());
                } else if (xml.isCharacters()
                        && !open.isEmpty()
                        && open.element().text().length() < Limits.FIELD) {
                    open.element().text().append(xml.getText());
                }
            }
        } catch (XMLStreamException | MissingResourceException e) {
            // The JDK's parser lacks the message for some faults in a DTD, and throws that instead.
            long line = e instanceof XMLStreamException xml && xml.getLocation() != null
                    ? xml.getLocation().getLineNumber()
                    : 1;
            throw source.fault(
                    skippedLines + line,
                    "this is not well-formed XML: "
                            + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        }
        return toNetwork();
    }

    private void start(XMLStreamReader xml, long line) {
        String name = xml.getLocalName();
        if (open.isEmpty() && !name.equals("graphml")) {
            throw source.fault(
                    line, "the root element is " + Faults.show(name) + "; of XML formats only GraphML is read");
        }
        if (open.size() >= Limits.NESTING) {
            throw source.fault(line, "elements are nested more than " + Limits.NESTING + " deep; that is the limit");
        }
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        // Whatever is inside a data element belongs to some extension, even if it is called node.
        boolean foreign = !open.isEmpty()
                && List.of("data", "default", "").contains(open.element().name());
        open.push(new Element(foreign ? "" : name, line, attributes, new LinkedHashMap<>(), new StringBuilder()));
    }

    private void end(Element element) {
        directed |= element.attribute("edgedefault").equals("directed")
                || element.attribute("directed").equals("true");
        switch (element.name()) {
            case "default" ->
                open.element().data().put("default", element.text().toString());
            case "graph" -> {
                groups.add(open.element().attribute("id"));
                system = system.or(() -> Optional.ofNullable(element.data().get("crs")));
            }
            case "key" -> declare(element);
            case "data" ->
                open.element()
                        .data()
                        .put(
                                keyNames.getOrDefault(element.attribute("key"), element.attribute("key")),
                                element.text().toString());
            case "node" -> {
                nodeLines.noteLine(nodes.size(), element.line());
                if (element.attribute("id").isEmpty()
                        || nodes.putIfAbsent(Names.tidy(element.attribute("id")), nodes.size()) != null) {
                    throw source.fault(
                            element.line(),
                            "a node's id is " + Faults.show(element.attribute("id")) + "; each needs one of its own");
                }
                nodeData.add(withDefaults(element, nodeDefaults));
            }
            case "edge" -> {
                edgeLines.noteLine(ends.size() / 2, element.line());
                twoWay.set(
                        ends.size() / 2,
                        element.attribute("directed").equals("false")
                                || (element.attribute("directed").isEmpty()
                                        && open.element()
                                                .attribute("edgedefault")
                                                .equals("undirected")));
                ends.add(element.attribute("source"));
                ends.add(element.attribute("target"));
                edgeData.add(withDefaults(element, edgeDefaults));
            }
            case "hyperedge" ->
                throw source.fault(element.line(), "a hyperedge has no length between two nodes; replace it by edges");
            default -> {}
        }
    }

    private void declare(Element key) {
        String name = key.attributes().getOrDefault("attr.name", key.attribute("id"));
        keyNames.put(key.attribute("id"), name);
        String domain = key.attributes().getOrDefault("for", "all");
        String value = key.data().get("default");
        if (value != null && (domain.equals("node") || domain.equals("all"))) {
            nodeDefaults.put(name, value);
        }
        if (value != null && (domain.equals("edge") || domain.equals("all"))) {
            edgeDefaults.put(name, value);
        }
    }

    private static Map<String, String> withDefaults(Element element, Map<String, String> defaults) {
        defaults.forEach(element.data()::putIfAbsent);
        return element.data();
    }

    private Loaded toNetwork() {
        if (directed && !reading.distances().directed()) {
            reading.warn(source.name()
                    + ": the graph is directed, but its edges are used in both directions; `directed` keeps to theirs");
        }
        int edges = ends.size() / 2;
        List<String> names = List.copyOf(nodes.keySet());
        int unweighed = nodeData.zeroMissing(Role.WEIGHT);
        if (unweighed > 0) {
            reading.warn(source.name() + ": " + unweighed + " of " + names.size()
                    + " nodes have no weight, so they weigh 0");
        }
        Network network = reading.network(
                nodeData.ids(List.of(), names::get),
                IntStream.range(0, edges).map(edge -> node(2 * edge)).toArray(),
                IntStream.range(0, edges).map(edge -> node(2 * edge + 1)).toArray(),
                edgeData.numbers(Role.LENGTH, edgeLines::place)
                        .orElseGet(() -> reading.unitLengths(
                                source.name(), edges, "; `columns` length=NAME names their attribute")),
                nodeData.weights(nodeLines::place).orElseGet(this::usualWeights),
                edgeLines::place);
        Loaded loaded = new Loaded(
                directed && reading.distances().directed() ? withWaysBack(network) : network, Format.GRAPHML);
        loaded.attributes = nodeData.attributes(false, nodeLines::place);
        addMap(loaded);
        return loaded;
    }

    private Network withWaysBack(Network network) {
        int given = network.edgeCount();
        int[] edges =
                IntStream.concat(IntStream.range(0, given), twoWay.stream()).toArray();
        return Network.wrap(
                network.ids(),
                IntStream.range(0, edges.length)
                        .map(k -> k < given ? network.from(k) : network.to(edges[k]))
                        .toArray(),
                IntStream.range(0, edges.length)
                        .map(k -> k < given ? network.to(k) : network.from(edges[k]))
                        .toArray(),
                Column.wrap(
                        Arrays.stream(edges).mapToDouble(network.lengths()::get).toArray()),
                network.weights());
    }

    /** OSMnx gives x and y, with the system on the graph and lengths in metres. */
    private void addMap(Loaded loaded) {
        Optional<List<Column>> degrees = nodeData.complete(Role.LON)
                .flatMap(x -> nodeData.complete(Role.LAT).map(y -> List.of(x, y)));
        degrees.or(() -> nodeData.complete(Role.X)
                        .flatMap(x -> nodeData.complete(Role.Y).map(y -> List.of(x, y))))
                .ifPresent(axes -> loaded.place(
                        axes,
                        degrees.isPresent()
                                ? Frame.DEGREES
                                : system.or(reading::system)
                                        .map(Frame::declared)
                                        .orElse(Frame.PLAIN)));
        if (system.isPresent()
                && keyNames.containsValue("osmid")
                && !reading.columns().isChosen(Role.LENGTH)) {
            loaded.unit = Optional.of(Unit.METRE);
        }
    }

    /** A node that holds a graph only groups others, so it is no demand. */
    private Column usualWeights() {
        return Column.wrap(nodes.keySet().stream()
                .mapToDouble(id -> groups.contains(id) ? 0 : 1)
                .toArray());
    }

    private int node(int end) {
        Integer node = nodes.get(Names.tidy(ends.get(end)));
        if (node == null) {
            throw edgeLines.fault(
                    end / 2, "an edge ends at " + Faults.show(ends.get(end)) + ", which is no node; declare it");
        }
        return node;
    }
}
