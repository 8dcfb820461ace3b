package dev.locus.gis.internal.workbook;

import dev.locus.gis.internal.Parts;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** What a workbook's sheets share: their names, their texts and the formats of their numbers. */
public final class Workbook {
    /** The formats that Excel has built in for times without a date. */
    private static final Set<String> CLOCK_FORMATS = Set.of("20", "21", "45", "46", "47");

    final ZipFile zip;
    final List<String> texts = new ArrayList<>();

    /** The format of numbers in each style. */
    final List<NumberFormat> styles = new ArrayList<>();

    /** Whether the program that wrote it left the formulas to be calculated when it is opened. */
    boolean awaitsCalculation;

    private final List<Sheet> sheets = new ArrayList<>();

    private record Sheet(String name, String part, boolean visible) {}

    /**
     * How a number is shown, as far as that changes its meaning.
     *
     * @param digits the width to which a whole number is filled with zeros
     * @param duration whether it is a share of a day, shown as hours and minutes
     */
    record NumberFormat(int digits, boolean duration) {
        static NumberFormat of(String code) {
            String bare = code.split(";", 2)[0]
                    .replaceAll("\"[^\"]*\"|\\\\.|\\[\\$[^]]*]", "")
                    .toLowerCase(Locale.ROOT);
            return new NumberFormat(
                    bare.matches("0+") ? bare.length() : 0, bare.matches("\\[?(h+]?:mm(:ss)?|m+]?:ss)(\\.0+)?\\s*"));
        }
    }

    private Workbook(ZipFile zip) throws IOException {
        this.zip = zip;
        String main = targets("_rels/.rels", "").entrySet().stream()
                .filter(target -> target.getKey().endsWith("/officeDocument"))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("xl/workbook.xml");
        String folder = main.substring(0, main.lastIndexOf('/') + 1);
        Map<String, String> parts = targets(folder + "_rels/" + main.substring(folder.length()) + ".rels", folder);
        try (Part book = new Part(zip, main)) {
            book.each("", name -> {
                if (name.equals("sheet")) {
                    sheets.add(new Sheet(
                            book.attribute("name"),
                            parts.getOrDefault(book.attribute("id"), ""),
                            !book.attribute("state").matches("(?i).*hidden")));
                }
                awaitsCalculation |= name.equals("calcPr")
                        && book.attribute("fullCalcOnLoad").matches("1|true");
            });
        }
        try (Part strings = new Part(zip, ofType(parts, "/sharedStrings", folder + "sharedStrings.xml"))) {
            strings.each("", name -> {
                if (name.equals("si")) {
                    texts.add(strings.richText("si"));
                }
            });
        }
        readStyles(ofType(parts, "/styles", folder + "styles.xml"));
    }

    /** Hands over the sheet that the user names, or the only one that can be seen and has cells. */
    public static void read(Input input, Content content) throws IOException {
        try (ZipFile zip = new ZipFile(input.file().toFile())) {
            Workbook book = new Workbook(zip);
            List<Sheet> candidates = new ArrayList<>();
            for (Sheet sheet : book.sheets) {
                if (input.setting("sheet").isPresent() || (sheet.visible && book.hasCells(sheet))) {
                    candidates.add(sheet);
                }
            }
            Sheet chosen = candidates.get(Parts.choose(
                    input, "sheet", candidates.stream().map(Sheet::name).toList()));
            try (SheetRows rows = new SheetRows(book, chosen.part, input)) {
                content.table(rows);
            }
        }
    }

    /** Returns each related part by its id and by its type. */
    private Map<String, String> targets(String relations, String folder) throws IOException {
        Map<String, String> targets = new HashMap<>();
        try (Part part = new Part(zip, relations)) {
            part.each("", name -> {
                String target = part.attribute("Target");
                Stream.of("Id", "Type")
                        .forEach(key -> targets.put(
                                part.attribute(key), target.startsWith("/") ? target.substring(1) : folder + target));
            });
        }
        return targets;
    }

    private static String ofType(Map<String, String> parts, String type, String usual) {
        return parts.keySet().stream()
                .filter(key -> key.endsWith(type))
                .findFirst()
                .map(parts::get)
                .orElse(usual);
    }

    private void readStyles(String name) throws IOException {
        Map<String, String> codes = new HashMap<>();
        try (Part part = new Part(zip, name)) {
            part.each("", element -> {
                if (element.equals("numFmt")) {
                    codes.putIfAbsent(part.attribute("numFmtId"), part.attribute("formatCode"));
                } else if (element.equals("cellXfs")) {
                    part.each("cellXfs", style -> {
                        if (style.equals("xf")) {
                            String id = part.attribute("numFmtId");
                            styles.add(
                                    NumberFormat.of(codes.getOrDefault(id, CLOCK_FORMATS.contains(id) ? "h:mm" : "")));
                        }
                    });
                }
            });
        }
    }

    private boolean hasCells(Sheet sheet) throws IOException {
        try (Part part = new Part(zip, sheet.part)) {
            return Stream.generate(() -> part.next(""))
                    .takeWhile(name -> !name.isEmpty())
                    .anyMatch(name -> name.equals("v") || name.equals("is"));
        }
    }
}
