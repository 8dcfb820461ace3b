package dev.locus.endtoend;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureIT {
    private static final JavaClasses LOCUS = new ClassFileImporter()
            .withImportOption(place -> !place.contains("/endtoend/") && !place.contains("/internal/hppc/"))
            .importPackages("dev.locus");

    private static void onlyUses(String own, String... others) {
        String[] allowed = Stream.concat(
                        Stream.of(own, "java..", "javax..", "org.jspecify..", "dev.locus.api.."), Arrays.stream(others))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(own)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(LOCUS);
    }

    @Test
    void theEngineModulesKeepToTheirDependenciesAndNameNoPlugin() {
        onlyUses("dev.locus.api..");
        onlyUses("dev.locus.core..", "org.slf4j..", "org.pf4j..", "com.github.zafarkhaja..", "com.google.inject..");
        onlyUses(
                "dev.locus.io..",
                "dev.locus.core",
                "de.siegmar..",
                "ch.randelshofer..",
                "com.carrotsearch..",
                "org.locationtech.proj4j..",
                "mil.nga.crs..",
                "tools.jackson..");
        onlyUses("dev.locus.testkit");
        onlyUses("dev.locus.testkit.suite", "dev.locus.testkit", "org.junit..");
        onlyUses("dev.locus.service", "dev.locus.core", "dev.locus.io..", "org.eclipse.jetty..", "tools.jackson..");
        onlyUses(
                "dev.locus.cli..",
                "dev.locus.core",
                "dev.locus.io..",
                "dev.locus.service",
                "picocli..",
                "org.slf4j..",
                "ch.qos.logback..");
    }

    @Test
    void aFormatPluginUsesOnlyTheFacadeAndItsOwnLibraries() {
        onlyUses(
                "dev.locus.osm..",
                "dev.locus.io..",
                "com.carrotsearch..",
                "crosby.binary",
                "com.google.protobuf",
                "org.apache.commons.compress..");
        onlyUses("dev.locus.parquet..", "dev.locus.io..", "blue.strategic..", "org.apache.parquet..");
        onlyUses(
                "dev.locus.gis..",
                "dev.locus.io..",
                "com.carrotsearch..",
                "com.twelvemonkeys..",
                "com.linuxense..",
                "io.airlift..",
                "org.sqlite..",
                "org.dhatim..",
                "org.locationtech.jts..");
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "core", "io", "discrete", "largemaps", "osm", "gis"})
    void noModuleUsesAnothersInternals(String module) {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.locus." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.locus." + module + ".internal..")
                .check(LOCUS);
    }

    /** A module's public packages are left out. Their types, which keep their places for good, both use its internals and are used by them. */
    @Test
    void noPackagesDependOnEachOtherInACycle() {
        slices().matching("dev.locus.(**)")
                .should()
                .beFreeOfCycles()
                .check(LOCUS.that(not(
                        resideInAnyPackage("dev.locus.api", "dev.locus.core", "dev.locus.io", "dev.locus.io.spi"))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tree2median",
                "mesh2median",
                "linfcenter",
                "treeselection",
                "treepmedian",
                "discrete",
                "largemaps"
            })
    void aPluginUsesOnlyThePublicApiAndWhatItBundles(String plugin) {
        onlyUses(
                "dev.locus." + plugin + "..",
                "org.pf4j",
                "jakarta.inject",
                "org.slf4j",
                plugin.equals("discrete") ? "com.google.ortools.." : "java..",
                plugin.equals("discrete") ? "com.google.protobuf.." : "java..",
                "com.sun.jna");
    }

    @Test
    void onlyTheCommandLinePrintsOrExitsAndTheEngineKeepsNoStaticState() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.locus.cli..", "dev.locus.io.internal.text")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(LOCUS);
        noFields()
                .that()
                .areDeclaredInClassesThat()
                .resideInAnyPackage("dev.locus.api..", "dev.locus.core..")
                .and()
                .areStatic()
                .should()
                .notBeFinal()
                .check(LOCUS);
    }
}
