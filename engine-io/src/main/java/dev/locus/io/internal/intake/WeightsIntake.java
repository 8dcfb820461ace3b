package dev.locus.io.internal.intake;

import dev.locus.io.InputException;
import dev.locus.io.internal.format.table.NodeLists;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Source;
import java.io.IOException;

/** A table of weights, and perhaps of coordinates, for the nodes of the input. */
final class WeightsIntake extends Intake {
    private final Loaded loaded;
    private boolean hadWeights;

    WeightsIntake(Source source, Reading reading, Loaded loaded) {
        super(source, reading);
        this.loaded = loaded;
    }

    boolean hadWeights() {
        return hadWeights;
    }

    @Override
    void takeTable(Source table) throws IOException {
        hadWeights = NodeLists.weigh(table, loaded, reading());
    }

    @Override
    InputException unfit() {
        return fault("this is no table; `nodes` takes rows of id,weight");
    }
}
