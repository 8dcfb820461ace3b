package dev.locus.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.Column;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SelectionTest {
    @Test
    void agreesWithSortingOnEverySmallSizeWithTies() {
        SplittableRandom random = new SplittableRandom(1);
        for (int size = 1; size < 120; size++) {
            double[] keys = random.ints(size, 0, 1 + size % 17).asDoubleStream().toArray();
            double[] sorted = Arrays.stream(keys).sorted().toArray();
            int rank = random.nextInt(size);
            assertThat(Selection.select(keys.clone(), size, rank)).isEqualTo(sorted[rank]);
            assertThat(Selection.weighted(keys.clone(), Column.filled(size, 2).toArray(), size, 2.0 * rank + 1))
                    .isEqualTo(sorted[rank]);
            int[] payload = IntStream.range(0, size).toArray();
            Selection.sort(keys.clone(), payload, 0, size);
            assertThat(Arrays.stream(payload).mapToDouble(i -> keys[i]).toArray())
                    .isEqualTo(sorted);
        }
    }
}
