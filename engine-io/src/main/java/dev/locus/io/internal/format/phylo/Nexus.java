package dev.locus.io.internal.format.phylo;

import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Picks one tree from a file of Newick trees, bare or in the TREES blocks of a NEXUS file. */
public final class Nexus {

    private final Cursor in;
    private final int wanted;
    private final List<String> taxa = new ArrayList<>();
    private final Map<String, String> translation = new HashMap<>();
    private Optional<Newick> chosen = Optional.empty();
    private Map<String, String> chosenNames = Map.of();
    private int trees;

    private Nexus(Source source, int wanted) {
        this.in = new Cursor(source);
        this.wanted = wanted;
    }

    public static Loaded read(Source source, Reading reading) throws IOException {
        Nexus file = new Nexus(source, reading.tree().orElse(1));
        if (source.head().stripLeading().regionMatches(true, 0, "#nexus", 0, 6)) {
            file.in.until(c -> c == '#');
            file.in.until(c -> c == '[' || Cursor.isBlank(c));
            // The rest of that line is a remark, unless it holds commands.
            if (!source.head().stripLeading().lines().findFirst().orElse("").matches("(?is).*(\\[|begin\\s).*")) {
                file.in.until(c -> c == '\n');
            }
            file.readCommands();
        } else {
            file.in.skipBlanks();
            file.readBareTrees();
        }
        Newick tree = file.chosen.orElseThrow(() -> source.fault(
                file.trees == 0
                        ? "there is no tree in it"
                        : "there is no tree " + file.wanted + "; give `tree` from 1 to " + file.trees));
        if (file.trees > 1 && reading.tree().isEmpty()) {
            reading.warn(source.name() + ": there are " + file.trees
                    + " trees and the first is used; `tree` N chooses another");
        }
        return tree.toNetwork(source.name(), label -> file.chosenNames.getOrDefault(label, label), reading);
    }

    private static boolean endsWord(int c) {
        return ",;=[(".indexOf(c) >= 0 || Cursor.isBlank(c);
    }

    private void readBareTrees() throws IOException {
        for (Newick.skip(in); in.peek() != Cursor.END; Newick.skip(in)) {
            if (in.peek() != '(' && trees > 0) {
                throw in.fault("there is text after the end of the tree: " + Faults.show(in.until(c -> c == '\n'))
                        + "; remove it, or put a label that holds a semicolon in single quotes");
            }
            readTree();
            in.skipBlanks();
        }
    }

    private void readTree() throws IOException {
        Newick tree = new Newick(in);
        if (++trees == wanted) {
            chosen = Optional.of(tree);
            chosenNames = names();
        }
    }

    /** A leaf is a key of the Translate table, or else a taxon's name, or else its number in the TAXA block. */
    private Map<String, String> names() {
        Map<String, String> names = new HashMap<>();
        for (int i = 0; i < taxa.size(); i++) {
            names.put(Integer.toString(i + 1), taxa.get(i));
        }
        taxa.forEach(names::remove);
        names.putAll(translation);
        return names;
    }

    private void readCommands() throws IOException {
        String block = "";
        for (Newick.skip(in); in.peek() != Cursor.END; Newick.skip(in)) {
            String command = Newick.label(in, Nexus::endsWord).toLowerCase(Locale.ROOT);
            if (block.equals("trees") && (command.equals("tree") || command.equals("utree"))) {
                words('=');
                readTree();
            } else if (command.equals("begin")) {
                block = String.join(" ", words(';')).toLowerCase(Locale.ROOT);
                translation.clear();
            } else if (block.equals("taxa") && command.equals("taxlabels")) {
                taxa.clear();
                taxa.addAll(words(';'));
            } else if (block.equals("trees") && command.equals("translate")) {
                translate(words(';'));
            } else {
                skipCommand();
            }
        }
    }

    private void translate(List<String> words) {
        if (words.size() % 2 != 0) {
            throw in.fault(
                    "the Translate table does not hold pairs of a key and a name; put names with blanks in single quotes");
        }
        for (int i = 0; i < words.size(); i += 2) {
            translation.put(words.get(i), words.get(i + 1));
        }
    }

    /** Returns the words up to a mark, which it consumes. */
    private List<String> words(char end) throws IOException {
        List<String> words = new ArrayList<>();
        for (Newick.skip(in); in.peek() != end; Newick.skip(in)) {
            if (in.peek() == Cursor.END || in.peek() == ';') {
                throw in.fault("a command ends without its \"" + end + "\"; is the file whole?");
            }
            if (endsWord(in.peek())) {
                in.next();
            } else {
                words.add(Newick.label(in, Nexus::endsWord));
            }
        }
        in.next();
        return words;
    }

    /** Passes over a command of any length, such as a matrix of sequences. */
    private void skipCommand() throws IOException {
        boolean wordStart = true;
        while (in.peek() != Cursor.END && in.peek() != ';') {
            if (in.peek() == '[') {
                Newick.skip(in);
            } else if (wordStart && in.peek() == '\'') {
                Newick.label(in, Nexus::endsWord);
            } else {
                wordStart = endsWord(in.next());
            }
        }
        in.next();
    }
}
