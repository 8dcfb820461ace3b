package dev.locus.treepmedian;

import dev.locus.api.spi.SolveContext;

/**
 * A node with some of its subtrees, and for each count of new facilities in it the ways to serve it.
 *
 * @param inside with the top served from inside: x is the distance to that facility
 * @param outside with help from a facility outside: x is the weight that goes to it, and the cost is counted up to the top
 */
record Part(Hull[] inside, Hull[] outside) {

    static Part of(int position, double weight, Roles roles) {
        if (roles.hasExisting(position)) {
            return new Part(new Hull[] {Hull.of(0, Opened.NONE)}, new Hull[] {Hull.of(0, Opened.NONE)});
        }
        if (roles.isSite(position)) {
            Opened here = Opened.at(position);
            double fee = roles.fee(position);
            return roles.counts(position)
                    ? new Part(
                            new Hull[] {Hull.EMPTY, Hull.paid(fee, here)},
                            new Hull[] {Hull.of(weight, Opened.NONE), Hull.paid(fee, here)})
                    : new Part(new Hull[] {Hull.paid(fee, here)}, new Hull[] {
                        new HullBuilder().union(Hull.of(weight, Opened.NONE), Hull.paid(fee, here))
                    });
        }
        return new Part(new Hull[] {Hull.EMPTY}, new Hull[] {Hull.of(weight, Opened.NONE)});
    }

    /** Joins another part with the same top. */
    Part and(Part other, int p, HullBuilder builder, SolveContext<?> context) {
        int counts = (int) Math.min(p + 1L, inside.length + other.inside.length - 1);
        Part joined = new Part(new Hull[counts], new Hull[counts]);
        for (int count = 0; count < counts; count++) {
            if (count % 16 == 0) {
                context.checkpoint();
            }
            int least = Math.max(0, count - other.inside.length + 1);
            int most = Math.min(count, inside.length - 1);
            for (int own = least; own <= most; own++) {
                builder.addInsideServing(inside[own], other.outside[count - own]);
                builder.addInsideServing(other.inside[count - own], outside[own]);
            }
            joined.inside[count] = builder.build();
            builder.addSelfServed(joined.inside[count]);
            for (int own = least; own <= most; own++) {
                builder.addBothOutside(outside[own], other.outside[count - own]);
            }
            joined.outside[count] = builder.build();
        }
        return joined;
    }

    /** Moves the top up an edge, beyond which lies only so much weight, and no facility farther than so far. */
    void climb(double length, double weightOutside, double farthestOutside) {
        for (int count = 0; count < inside.length; count++) {
            inside[count].move(0, 0, length);
            inside[count].limitPrice(weightOutside);
            outside[count].move(length, 0, 0);
            outside[count].limitPrice(farthestOutside);
        }
    }

    int points() {
        int points = 0;
        for (int count = 0; count < inside.length; count++) {
            points += inside[count].size() + outside[count].size();
        }
        return points;
    }

    /**
     * Returns the ways that can go with a facility in a stretch above, which is at most its reach away. Whatever is sent out
     * need go no farther. And a facility inside that is farther serves nothing beyond the stretch, so at most its weight.
     */
    Part near(double reach, double weight) {
        Part near = new Part(new Hull[inside.length], new Hull[inside.length]);
        for (int count = 0; count < inside.length; count++) {
            near.inside[count] = inside[count].ends(reach, weight);
            near.outside[count] = outside[count].ends(Double.NEGATIVE_INFINITY, reach);
        }
        return near;
    }

    /** Adds the ways of a part that lies below a stretch of this one, with no facility in that stretch. It uses that part up. */
    void addFromBelow(Part below, Stretch stretch, HullBuilder builder) {
        for (int count = 0; count < below.inside.length; count++) {
            below.inside[count].move(stretch.weight(), stretch.costDown(), stretch.length());
            inside[count] = builder.union(inside[count], below.inside[count]);
            below.outside[count].move(stretch.length(), stretch.costUp(), stretch.weight());
            outside[count] = builder.union(outside[count], below.outside[count]);
        }
    }
}
