package dev.locus.core.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1.1.0; 1.0; true",
                "1.1.0; 1; true",
                "1.1.0; 2.0; false",
                "1.0; >=1.0.0; true",
                "2.0; <2.0; false",
                "1.0.0; =1.0; true",
                "1.1.0; >=1.0 & <2.0; true",
                "2.0.0; >=1.0 & <2.0; false",
                "1.1.0; >= 1.0 < 2.0; true",
                "2.1.0; >=1.0, <2.0; false",
                "1.1.0; >=1.0 && <1.1; false",
                "1.1.0; [1.0,2.0); true",
                "2.0; [1.0,2.0); false",
                "2.0; [1.0,2.0]; true",
                "1.0; (1.0,); false",
                "0.3; (,1.0]; true",
                "1.0; [1.0]; true",
                "3.5; [1.0,2.0),[3.0,4.0); true",
                "2.5; [1.0,2.0),[3.0,4.0); false",
                "0.5; <1.0 | >=2.0 & <3.0; true",
                "1.5; <1.0 || >=2.0; false",
                "1.4; 1.x; true",
                "2.0; 1.*; false",
                "1.4; ^1.2; true",
                "1.4; ~1.2; false",
                "1.5; 1.0 - 2.0; true",
                "1.0-SNAPSHOT; >=1.0; true",
                "1.0.0.Final; >=1.0.0-SNAPSHOT; true",
                "latest; *; true",
                "latest; >=0; false"
            })
    void aVersionIsInARangeAsItsWriterMeans(String version, String range, boolean expected) {
        assertThat(Versions.satisfies(version, range)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"2.0, 1.0", "1.10, 1.9.5", "2, 1.9", "1.0, 1.0-SNAPSHOT", "0.1, latest"})
    void shortVersionsAreOrdered(String later, String earlier) {
        assertThat(Versions.isLater(later, earlier)).isTrue();
        assertThat(Versions.isLater(earlier, later)).isFalse();
    }

    @Test
    void whatIsNoRangeIsRefused() {
        assertThatThrownBy(() -> Versions.satisfies("1.0", "newest"))
                .hasMessageContaining("newest is not a version range");
    }
}
