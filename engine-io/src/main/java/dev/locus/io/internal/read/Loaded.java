package dev.locus.io.internal.read;

import dev.locus.api.Column;
import dev.locus.api.Constraint;
import dev.locus.api.Network;
import dev.locus.api.Space;
import dev.locus.api.Unit;
import dev.locus.io.internal.crs.CoordinateSystem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A space as its files give it, with all that they say beside. It is filled in while they are read, and never changed after. */
public final class Loaded {
    public Space space;
    public String format;
    public boolean inDegrees;

    /** The system of the space's coordinates, and that of the file, which differs if they were turned into degrees. */
    public Optional<CoordinateSystem> system = Optional.empty();

    public Optional<CoordinateSystem> fileSystem = Optional.empty();

    /** The name that the file gives a system that is not in degrees, known or not. */
    public Optional<String> projection = Optional.empty();

    /** Why the system that the file declares is not known. */
    public Optional<String> unknownSystem = Optional.empty();

    /** Where a cost table's demand is, if a file of nodes says so. */
    public List<Column> demandPlaces = List.of();

    public Optional<Unit> unit = Optional.empty();

    /** A phylogeny's leaves, which unlike the network's never include the root. */
    public Optional<int[]> leaves = Optional.empty();

    public OptionalInt p = OptionalInt.empty();
    public List<Constraint> constraints = List.of();
    public Attributes attributes = Attributes.NONE;

    public Loaded(Space space, Object format) {
        this.space = space;
        this.format = format.toString();
    }

    /** Gives the nodes of a network or a cost table their places on the map. */
    public void place(List<Column> axes, Frame frame) {
        if (space instanceof Network network) {
            space = network.withAxes(axes);
        } else {
            demandPlaces = axes;
        }
        adopt(frame);
    }

    /** Takes a frame as that of the space's coordinates. */
    public void adopt(Frame frame) {
        inDegrees = frame.degrees();
        system = frame.known();
        fileSystem = system;
        projection = frame.declared().filter(name -> !inDegrees);
    }

    /** Returns a copy that can be filled in further. */
    public Loaded copy() {
        Loaded copy = new Loaded(space, format);
        copy.inDegrees = inDegrees;
        copy.system = system;
        copy.projection = projection;
        copy.unit = unit;
        copy.leaves = leaves;
        copy.p = p;
        copy.fileSystem = fileSystem;
        copy.unknownSystem = unknownSystem;
        copy.demandPlaces = demandPlaces;
        copy.constraints = constraints;
        copy.attributes = attributes;
        return copy;
    }
}
