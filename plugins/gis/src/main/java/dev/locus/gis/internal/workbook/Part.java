package dev.locus.gis.internal.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks the elements of one XML part of a workbook, without document types or external entities. */
final class Part implements Closeable {
    private final InputStream in;
    private final XMLStreamReader xml;

    /** A part that the workbook lacks has no elements. */
    Part(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.stream()
                .filter(own -> own.getName().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
        in = entry == null ? new ByteArrayInputStream("<none/>".getBytes(UTF_8)) : zip.getInputStream(entry);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            xml = factory.createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** Moves to the next element and returns its name; or returns nothing at the end of the one that is named, or of the part. */
    String next(String within) {
        try {
            while (xml.hasNext()) {
                xml.next();
                if (xml.isStartElement()) {
                    return xml.getLocalName();
                }
                if (xml.isEndElement() && xml.getLocalName().equals(within)) {
                    break;
                }
            }
            return "";
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** Shows a visitor the name of each element up to the end of the one that is named. */
    void each(String within, Consumer<String> visitor) {
        for (String name = next(within); !name.isEmpty(); name = next(within)) {
            visitor.accept(name);
        }
    }

    String attribute(String name) {
        return Objects.toString(xml.getAttributeValue(null, name), "");
    }

    /** The text of the present element, which is then left behind. */
    String text() {
        try {
            return xml.getElementText();
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** The text of a string that may come in runs of several styles, without the readings that Japanese text carries. */
    String richText(String element) {
        StringBuilder text = new StringBuilder();
        each(element, name -> {
            if (name.equals("rPh")) {
                each("rPh", reading -> {});
            } else if (name.equals("t")) {
                text.append(text());
            }
        });
        return text.toString().replace("_x000D_", " ");
    }

    private static IllegalStateException damaged(XMLStreamException e) {
        return new IllegalStateException("its XML is damaged", e);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
