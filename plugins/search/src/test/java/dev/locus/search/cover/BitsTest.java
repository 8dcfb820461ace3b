package dev.locus.search.cover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BitsTest {
    @ParameterizedTest
    @CsvSource({"0, 3", "3, 0", "1, 1", "63, 65", "64, 64", "65, 128", "200, 130"})
    void aTransposeHasEveryBitMirrored(int sets, int members) {
        Random random = new Random(1);
        double[][] costs = IntStream.range(0, sets)
                .mapToObj(set -> random.doubles(members).toArray())
                .toArray(double[][]::new);
        // The first sets are all but empty, and so shorter than the others.
        List<BitSet> holders = Bits.transpose(
                IntStream.range(0, sets)
                        .mapToObj(set -> Bits.within(costs[set], members, set / 100.0))
                        .toList(),
                members);
        assertThat(holders).hasSize(members);
        IntStream.range(0, members)
                .forEach(member -> assertThat(holders.get(member).stream().toArray())
                        .isEqualTo(IntStream.range(0, sets)
                                .filter(set -> costs[set][member] <= set / 100.0)
                                .toArray()));
    }
}
