package dev.locus.io.internal.format.phylo;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Network;
import dev.locus.io.Format;
import dev.locus.io.InputException;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NumberSpelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Parses one Newick tree without recursion. Nodes are numbered as they open, so the root is 0 and parents come first. */
final class Newick {
    private final Cursor in;
    private final IntArrayList parents = new IntArrayList();
    private final DoubleArrayList lengths = new DoubleArrayList();
    private final LongArrayList lines = new LongArrayList();
    private final List<String> labels = new ArrayList<>();
    private final BitSet inner = new BitSet();

    /** Reads up to and including the tree's semicolon. */
    Newick(Cursor in) throws IOException {
        this.in = in;
        int node = descend(add(-1));
        while (true) {
            describe(node);
            int parent = parents.get(node);
            int mark = in.peek();
            if (mark == ',' && parent >= 0) {
                in.next();
                node = descend(add(parent));
            } else if (mark == ')' && parent >= 0) {
                in.next();
                node = parent;
            } else if ((mark == ';' || mark == Cursor.END) && parent < 0) {
                in.next();
                return;
            } else {
                throw unexpected(mark, node);
            }
        }
    }

    private InputException unexpected(int mark, int node) {
        String after = labels.get(node).isEmpty() ? "" : " after " + Faults.show(labels.get(node));
        if (mark == ';' || mark == Cursor.END) {
            return in.fault(
                    "the tree ends" + (mark == ';' ? " at the \";\"" : "") + after + " with a bracket still open;"
                            + " close it, or put a label that holds a semicolon in single quotes");
        }
        String advice = mark == ')' || mark == ','
                ? "the brackets are unbalanced"
                : "put a label that holds it in single quotes";
        return in.fault("there is a stray \"" + (char) mark + "\"" + after + "; " + advice);
    }

    private int add(int parent) {
        if (parents.size() == Limits.SIZE) {
            throw in.fault("the tree has more than " + Limits.SIZE + " nodes; that is the limit");
        }
        parents.add(parent);
        lengths.add(Double.NaN);
        lines.add(in.line());
        labels.add("");
        return parents.size() - 1;
    }

    /** Opens brackets down to the next leaf. */
    private int descend(int from) throws IOException {
        int node = from;
        for (skip(in); in.peek() == '('; skip(in)) {
            in.next();
            inner.set(node);
            node = add(node);
        }
        return node;
    }

    private void describe(int node) throws IOException {
        labels.set(node, Names.tidy(unwrapped(label(in, c -> "(),:;[".indexOf(c) >= 0))));
        lines.set(node, in.line());
        skip(in);
        if (in.peek() == ':') {
            in.next();
            skip(in);
            String length = unwrapped(Cursor.trim(in.until(c -> "(),:;[".indexOf(c) >= 0)));
            double value = NumberSpelling.plain(length);
            lengths.set(node, Double.isFinite(value) ? value : in.number("the length of " + name(node), length));
            skip(in);
        }
    }

    /** Programs break long lines anywhere, and may indent what follows. */
    private static String unwrapped(String text) {
        return text.indexOf('\n') < 0 ? text : text.replaceAll("\n[ \t]*+", "");
    }

    /** Reads a label. A quote opens only at its start, since real files have bare apostrophes; underscores are kept. */
    static String label(Cursor in, IntPredicate ends) throws IOException {
        skip(in);
        int quote = in.peek();
        if (quote != '\'' && quote != '"') {
            return Cursor.trim(in.until(ends));
        }
        long line = in.line();
        StringBuilder label = new StringBuilder();
        while (in.peek() == quote && label.length() <= Limits.FIELD) {
            in.next();
            label.append((char) quote).append(in.until(c -> c == quote));
            if (in.next() == Cursor.END) {
                throw in.fault("the quote opened on line " + line
                        + " is never closed; write an apostrophe inside quotes twice");
            }
        }
        return label.substring(1);
    }

    /** Skips white space and comments in square brackets, which may nest. */
    static void skip(Cursor in) throws IOException {
        long line = in.line();
        for (long depth = 0; depth > 0 || in.peek() == '[' || Cursor.isBlank(in.peek()); ) {
            line = depth == 0 ? in.line() : line;
            int c = in.next();
            if (c == Cursor.END) {
                throw in.fault("the comment opened with \"[\" on line " + line + " is never closed; add a \"]\"");
            }
            depth += c == '[' ? 1 : c == ']' ? -1 : 0;
        }
    }

    private String name(int node) {
        int named = IntStream.range(node, labels.size())
                .filter(below -> !labels.get(below).isEmpty())
                .findFirst()
                .orElse(-1);
        return named == node
                ? Faults.show(labels.get(node))
                : "an unlabelled node" + (named < 0 ? "" : " near " + Faults.show(labels.get(named)));
    }

    /** Returns the tree as a network in which leaves weigh 1 and inner nodes 0. */
    Loaded toNetwork(String file, UnaryOperator<String> translate, Reading reading) {
        int size = parents.size();
        int[] leaves = IntStream.range(0, size).filter(node -> !inner.get(node)).toArray();
        double[] weights = new double[size];
        for (int leaf : leaves) {
            weights[leaf] = 1;
            labels.set(leaf, Names.tidy(translate.apply(labels.get(leaf))));
        }
        Network network = reading.network(
                ids(file, leaves),
                IntStream.range(1, size).toArray(),
                Arrays.copyOfRange(parents.buffer, 1, size),
                edgeLengths(file, reading),
                Column.wrap(weights),
                edge -> file + " line " + lines.get(edge + 1) + ", above " + name(edge + 1));
        Loaded loaded = new Loaded(network, Format.NEWICK);
        loaded.leaves = Optional.of(leaves);
        return loaded;
    }

    private double[] edgeLengths(String file, Reading reading) {
        double[] given = Arrays.copyOfRange(lengths.buffer, 1, lengths.size());
        int[] missing = IntStream.range(0, given.length)
                .filter(edge -> Double.isNaN(given[edge]))
                .toArray();
        if (missing.length > 0 && missing.length < given.length) {
            throw Faults.at(
                    file,
                    lines.get(missing[0] + 1),
                    name(missing[0] + 1) + " has no length, though other branches do;"
                            + " give every branch one, or none");
        }
        return missing.length == 0 ? given : reading.unitLengths(file, given.length, "");
    }

    /** A node with no label, or an inner one with a repeated label such as a support value, is named by its number. */
    private Ids ids(String file, int[] leaves) {
        Map<String, Integer> uses = new HashMap<>();
        for (int leaf : leaves) {
            if (uses.merge(labels.get(leaf), 1, Integer::sum) > 1
                    && !labels.get(leaf).isEmpty()) {
                throw Faults.at(
                        file,
                        lines.get(leaf),
                        "the leaf " + name(leaf) + " occurs twice; give each leaf its own label");
            }
        }
        inner.stream().forEach(node -> uses.merge(labels.get(node), 1, Integer::sum));
        List<String> ids = new ArrayList<>(labels);
        for (int node = 0; node < ids.size(); node++) {
            if (ids.get(node).isEmpty() || (inner.get(node) && uses.getOrDefault(ids.get(node), 0) > 1)) {
                String id = (inner.get(node) ? "inner-" : "leaf-") + node;
                while (uses.containsKey(id)) {
                    id += "_";
                }
                ids.set(node, id);
            }
        }
        return Ids.of(ids);
    }
}
