package dev.locus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Options and lists that do not fit the input are never applied, or dropped, in silence. */
class ContradictionsTest {
    @TempDir
    Path folder;

    private Path homes() throws IOException {
        return Files.writeString(folder.resolve("homes.csv"), "lon,lat,zone\n10,50,North\n11,49,South\n");
    }

    @Test
    void aUnitOrAProjectionDoesNotRelabelDegrees() {
        assertThatThrownBy(() -> Instance.reader().unit(Unit.METRE).read(homes()))
                .hasMessageContaining("`unit` is m, but the distances are in km");
        assertThatThrownBy(() -> Instance.reader().crs("EPSG:32632").read(homes()))
                .hasMessageContaining("`crs` is EPSG:32632, which is projected");
    }

    @Test
    void aFacilityInAGroupWithoutDemandIsNamed() throws IOException {
        Path built = Files.writeString(folder.resolve("built.csv"), "lon,lat,zone\n10,50,North\n10,51,\n11,49,Suoth\n");
        assertThat(Instance.reader()
                        .existing(built)
                        .groupBy("zone")
                        .read(homes())
                        .warnings())
                .singleElement()
                .asString()
                .contains("line 4", "Suoth");
    }

    @Test
    void aLongTableThatStartsWithItsCostsIsNotReadAsAWideOne() throws IOException {
        Path table = Files.writeString(
                folder.resolve("trips.csv"),
                "distance,store,tract,people\n1.5,a,7,10\n2.5,a,8,20\n3.5,b,7,10\n4.5,b,8,20\n");
        assertThatThrownBy(() -> Instance.reader().format("matrix").read(table))
                .hasMessageContaining("demand=A,site=B");
    }
}
