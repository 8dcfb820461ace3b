package example.farsite;

import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.InputFormat;
import dev.locus.io.spi.Shape;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The waypoints of a GPS file. They serve as demand, sites or existing facilities alike. */
public final class GpxFormat implements InputFormat {
    @Override
    public String name() {
        return "gpx";
    }

    @Override
    public List<String> endings() {
        return List.of(".gpx");
    }

    @Override
    public void read(Input input, Content content) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        content.coordinateSystem("EPSG:4326");
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(input.reader());
            Shape place = new Shape();
            String name = "";
            for (long count = 0; xml.hasNext(); xml.next()) {
                if (xml.isStartElement() && xml.getLocalName().equals("wpt")) {
                    place = new Shape()
                            .point(
                                    Double.parseDouble(xml.getAttributeValue(null, "lon")),
                                    Double.parseDouble(xml.getAttributeValue(null, "lat")));
                    name = "";
                } else if (xml.isStartElement() && xml.getLocalName().equals("name")) {
                    name = xml.getElementText();
                } else if (xml.isEndElement() && xml.getLocalName().equals("wpt")) {
                    content.feature(place, Map.of("name", name), ++count);
                }
            }
        } catch (XMLStreamException e) {
            throw input.fault("it is not well-formed XML; export it again");
        }
    }
}
