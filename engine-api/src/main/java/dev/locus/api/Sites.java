package dev.locus.api;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Where new facilities may go. */
public final class Sites {
    private static final Sites NODES = new Sites(Sites::all);
    private static final Sites ANYWHERE = new Sites(Sites::all);
    private static final Sites LEAVES = new Sites(space -> {
        if (space instanceof Network network) {
            return network.leaves();
        }
        throw new IllegalArgumentException("only a network has leaves; use nodes or a list of sites");
    });

    private final Function<Space, BitSet> members;

    private Sites(Function<Space, BitSet> members) {
        this.members = members;
    }

    /** Returns every node of a network, every given point, or every site of a cost table. */
    public static Sites nodes() {
        return NODES;
    }

    /** Returns the nodes of a network that have at most one neighbour. */
    public static Sites leaves() {
        return LEAVES;
    }

    /** Returns every place in the space: inside edges too, or at any coordinates. */
    public static Sites anywhere() {
        return ANYWHERE;
    }

    /** Returns the sites with these numbers. */
    public static Sites of(int... sites) {
        int[] copy = sites.clone();
        return new Sites(space -> {
            BitSet members = new BitSet();
            for (int site : copy) {
                if (site < 0 || site >= space.siteIds().size()) {
                    throw new IllegalArgumentException("there is no site " + site + "; sites are numbered from 0 to "
                            + (space.siteIds().size() - 1));
                }
                members.set(site);
            }
            return members;
        });
    }

    /** Returns the sites with these ids. Where sites share an id, it names the first. */
    public static Sites named(String... ids) {
        List<String> copy = List.of(ids);
        return new Sites(space -> {
            BitSet members = new BitSet();
            for (String id : copy) {
                int site = space.siteIds().indexOf(id);
                if (site < 0) {
                    throw new IllegalArgumentException("there is no site with the id " + id);
                }
                members.set(site);
            }
            return members;
        });
    }

    private static BitSet all(Space space) {
        BitSet members = new BitSet();
        members.set(0, space.siteIds().size());
        return members;
    }

    /** Returns these sites without some. What was anywhere is then at the nodes. */
    public Sites without(Sites excluded) {
        return new Sites(space -> {
            BitSet left = (BitSet) in(space).clone();
            left.andNot(excluded.in(space));
            return left;
        });
    }

    BitSet in(Space space) {
        return members.apply(space);
    }

    boolean isAnywhere() {
        return equals(ANYWHERE);
    }
}
