package dev.locus.io.internal.intake;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** Files that people have and no installed format reads. Each is named for what it is, with a conversion. */
final class ForeignFormats {
    private static final String TO_LAYER = "ogr2ogr out.gpkg ";
    private static final String TO_RASTER = "gdal_translate -co COMPRESS=DEFLATE ";

    /** A format, its ending, text that only it has near its start, and what converts a file of that ending. */
    private record Foreign(String name, String ending, String mark, String conversion) {}

    private static final List<Foreign> ALL = List.of(
            layer("KML", ".kml", "<kml"),
            layer("zipped KML", ".kmz", "doc.kml"),
            layer("GPX", ".gpx", "<gpx"),
            layer("GML", ".gml", "opengis.net/gml"),
            layer("FlatGeobuf", ".fgb", "fgb\3fgb"),
            layer("MapInfo", ".mif", ""),
            new Foreign(
                    "an OpenDocument spreadsheet (ODS)",
                    ".ods",
                    "opendocument.spreadsheet",
                    "soffice --convert-to xlsx in.ods"),
            raster("an ERDAS Imagine raster", ".img", "EHFA_HEADER_TAG"),
            raster("netCDF", ".nc", ""),
            raster("an Esri binary grid", ".adf", "GRID1.2"),
            raster("a GDAL virtual raster", ".vrt", "<VRTDataset"));

    private ForeignFormats() {}

    private static Foreign layer(String name, String ending, String mark) {
        return new Foreign(name, ending, mark, TO_LAYER + "in" + ending);
    }

    private static Foreign raster(String name, String ending, String mark) {
        return new Foreign(name, ending, mark, TO_RASTER + "in" + ending + " out.tif");
    }

    static void refuse(Intake file) {
        String start = new String(file.start(), StandardCharsets.ISO_8859_1);
        boolean markup = file.source().looksBinary() || start.stripLeading().startsWith("<");
        for (Foreign format : ALL) {
            if (format.mark.isEmpty()
                    ? file.endsWith(format.ending)
                    : markup && (file.endsWith(format.ending) || start.contains(format.mark))) {
                throw file.fault("this is " + format.name + ", which locus does not read; convert it, as with: "
                        + format.conversion);
            }
        }
    }
}
