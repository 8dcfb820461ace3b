package dev.locus.io.internal.intake;

import dev.locus.api.Rounding;
import dev.locus.io.InputException;
import dev.locus.io.internal.format.geo.EsriGrid;
import dev.locus.io.internal.format.table.Tables;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Places;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.Optional;

/** The input of a study, which gives the space. */
final class DemandIntake extends Intake {
    private Optional<Loaded> loaded = Optional.empty();

    DemandIntake(Source source, Reading reading) {
        super(source, reading);
    }

    Loaded loaded() {
        Loaded found = loaded.orElseThrow(this::unfit);
        found.unit = unit().or(() -> found.unit);
        return found;
    }

    @Override
    void take(Loaded found) {
        loaded = Optional.of(found);
    }

    @Override
    void take(Places places) {
        take(places.toPoints(reading(), format(), Optional.empty(), Rounding.NONE));
    }

    @Override
    void takeGrid(Places cells) {
        take(EsriGrid.toPoints(cells, reading()));
    }

    @Override
    void takeTable(Source table) throws IOException {
        take(Tables.read(table, reading()));
    }

    @Override
    boolean isDemand() {
        return true;
    }

    @Override
    InputException unfit() {
        return fault("there are no points in it");
    }
}
