package dev.locus.osm.internal.file;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A turn restriction: a relation of the ways that it is from and to, and the node or the ways in between. */
record Restriction(Map<String, String> tags, List<Member> members) {
    record Member(String role, boolean isWay, long id) {}

    /** Returns each turn as the nodes that a car passes, given the open ways by id. Members that do not join end to end give none. */
    List<long[]> turns(LongObjectHashMap<long[]> ways) {
        List<long[]> turns = new ArrayList<>();
        for (long[] from : bothWays("from", ways)) {
            LongArrayList path = LongArrayList.from(from[from.length - 2], from[from.length - 1]);
            if (followVia(path, ways)) {
                for (long[] to : bothWays("to", ways)) {
                    if (to[0] == path.get(path.size() - 1)) {
                        turns.add(LongStream.concat(Arrays.stream(path.toArray()), LongStream.of(to[1]))
                                .toArray());
                    }
                }
            }
        }
        return turns;
    }

    /** Extends a path along the via members, in whatever order they are listed, and returns whether it could. */
    private boolean followVia(LongArrayList path, LongObjectHashMap<long[]> ways) {
        List<Member> left = new ArrayList<>(
                members.stream().filter(member -> member.role.equals("via")).toList());
        if (left.size() == 1 && !left.get(0).isWay) {
            return left.get(0).id == path.get(1);
        }
        for (int k = 0; k < left.size(); k++) {
            Optional<long[]> onward = directions(left.get(k), ways)
                    .filter(nodes -> nodes[0] == path.get(path.size() - 1))
                    .findFirst();
            if (onward.isPresent()) {
                path.add(onward.get(), 1, onward.get().length - 1);
                left.remove(k);
                k = -1;
            }
        }
        return left.isEmpty() && path.size() > 2;
    }

    private List<long[]> bothWays(String role, LongObjectHashMap<long[]> ways) {
        return members.stream()
                .filter(member -> member.role.equals(role))
                .flatMap(member -> directions(member, ways))
                .toList();
    }

    private static Stream<long[]> directions(Member member, LongObjectHashMap<long[]> ways) {
        long[] nodes = member.isWay ? ways.get(member.id) : null;
        return nodes == null || nodes.length < 2
                ? Stream.empty()
                : Stream.of(
                        nodes,
                        IntStream.range(0, nodes.length)
                                .mapToLong(k -> nodes[nodes.length - 1 - k])
                                .toArray());
    }
}
