package dev.locus.core;

import static dev.locus.core.Scripted.PROBLEM;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.Result;
import dev.locus.api.spi.Solver;
import dev.locus.core.internal.plugin.PluginJar;
import jakarta.inject.Inject;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pf4j.Extension;
import org.slf4j.Logger;

@Timeout(120)
class PluginLoadingTest {
    @TempDir
    Path scratch;

    @TempDir
    Path folder;

    private JarMaker plugin(String id) {
        return new JarMaker(scratch, id);
    }

    private Engine open() {
        return Engine.builder().pluginFolder(folder).build();
    }

    private static List<String> ids(Engine engine) {
        return engine.solvers().stream().map(SolverInfo::id).toList();
    }

    private static Object said(Engine engine, String solver) {
        return engine.solve(PROBLEM, SolveOptions.defaults().withSolver(solver))
                .details()
                .get("said");
    }

    @Test
    void eachBadJarIsSkippedWithItsNameAndCauseAndTheGoodOneLoads() throws IOException {
        plugin("good")
                .manifest("Plugin-Requires", ">=1.0.0-SNAPSHOT & <2.0.0")
                .solver("A")
                .writeTo(folder.resolve("good.jar"));
        plugin("a").solver("A").without(PluginJar.INDEX).writeTo(folder.resolve("unindexed.jar"));
        plugin("b").solver("A").without(JarFile.MANIFEST_NAME).writeTo(folder.resolve("bare.jar"));
        plugin("c").manifest("Plugin-Requires", ">=9.0.0").solver("A").writeTo(folder.resolve("future.jar"));
        plugin("d").manifest("Plugin-Dependencies", "absent").solver("A").writeTo(folder.resolve("needy.jar"));
        Files.writeString(folder.resolve("corrupt.jar"), "not a zip");
        try (Engine engine = open()) {
            assertThat(ids(engine)).containsExactly("good/A");
            assertThat(engine.faults().stream().map(PluginFault::toString))
                    .hasSize(5)
                    .anyMatch(fault -> fault.matches(".*unindexed.jar.*annotation processor.*"))
                    .anyMatch(fault -> fault.matches(".*bare.jar.*no manifest.*"))
                    .anyMatch(fault -> fault.matches(".*future.jar.*>=9.0.0.*"))
                    .anyMatch(fault -> fault.matches(".*needy.jar.*absent.*"))
                    .anyMatch(fault -> fault.matches(".*corrupt.jar.*not a readable jar.*"));
        }
    }

    @Test
    void aDependencyMustHaveAVersionThatFits() throws IOException {
        plugin("base")
                .manifest("Plugin-Version", "1.0")
                .manifest("Plugin-Requires", "1.0.x")
                .solver("A")
                .writeTo(folder.resolve("base.jar"));
        plugin("fits")
                .manifest("Plugin-Dependencies", "base@[1.0,2.0), absent?")
                .solver("A")
                .writeTo(folder.resolve("fits.jar"));
        plugin("needy")
                .manifest("Plugin-Dependencies", "fits, base@2.0")
                .solver("A")
                .writeTo(folder.resolve("needy.jar"));
        try (Engine engine = open()) {
            assertThat(ids(engine)).containsExactly("base/A", "fits/A");
            assertThat(engine.faults())
                    .singleElement()
                    .asString()
                    .contains("needy.jar", "base in version 2.0", "has version 1.0");
        }
    }

    @Test
    void theEnginesPackagesComeFromTheHostEvenIfBundled() throws IOException {
        plugin("fat")
                .solver(
                        "A",
                        "@jakarta.inject.Inject public A(Settings settings) {}",
                        "org.slf4j.Logger.class.getClassLoader() != getClass().getClassLoader()")
                .bundling(Solver.class, MedianProblem.class, Logger.class, Extension.class, Inject.class)
                .writeTo(folder.resolve("fat.jar"));
        try (Engine engine = open()) {
            assertThat(said(engine, "fat/A")).isEqualTo(true);
        }
    }

    @Test
    void ofTwoJarsWithOneIdTheNewerLoadsAndBothAreNamed() throws IOException {
        plugin("twin").solver("Old").writeTo(folder.resolve("first.jar"));
        plugin("twin").manifest("Plugin-Version", "1.10.0").solver("New").writeTo(folder.resolve("second.jar"));
        try (Engine engine = open()) {
            assertThat(ids(engine)).containsExactly("twin/New");
            assertThat(engine.faults().toString()).contains("first.jar", "second.jar");
        }
    }

    @Test
    void aSolverThatCannotBeInitialisedOrLinkedTakesNoOtherDown() throws IOException {
        plugin("mixed")
                .solver("Fine")
                .solver("Static", "static final int X = Integer.parseInt(\"boom\");", "X")
                .solver("Unlinked", "final Object library = new Gone();", "true")
                .source("p.Gone", "package p; class Gone {}")
                .without("p/Gone.class")
                .writeTo(folder.resolve("mixed.jar"));
        try (Engine engine = open()) {
            assertThat(ids(engine)).containsExactly("mixed/Fine");
            assertThat(engine.faults().toString()).contains("p.Static", "boom", "p.Unlinked", "Gone");
        }
    }

    @Test
    void zipsAndPf4jSystemPropertiesChangeNothing() throws IOException {
        plugin("zipped").solver("A").writeTo(folder.resolve("zipped.zip"));
        Path kept = Files.writeString(
                Files.createDirectory(folder.resolve("zipped")).resolve("notes.txt"), "mine");
        plugin("good").solver("A").writeTo(folder.resolve("good.jar"));
        plugin("elsewhere").solver("A").writeTo(scratch.resolve("elsewhere.jar"));
        System.setProperty("pf4j.mode", "development");
        System.setProperty("pf4j.pluginsDir", scratch.toString());
        try (Engine engine = open()) {
            assertThat(ids(engine)).containsExactly("good/A");
            assertThat(kept).hasContent("mine");
        } finally {
            System.clearProperty("pf4j.mode");
            System.clearProperty("pf4j.pluginsDir");
        }
    }

    @Test
    void classPathSolversAreUsedWhenAskedForAndNeverLoadedTwice() throws IOException {
        Path jar = plugin("both").solver("A").writeTo(folder.resolve("both.jar"));
        try (URLClassLoader host = new URLClassLoader(
                        new URL[] {jar.toUri().toURL()}, getClass().getClassLoader());
                Engine twice = Engine.builder()
                        .classLoader(host)
                        .pluginFolder(folder)
                        .pluginFolder(folder)
                        .build();
                Engine neither = Engine.builder()
                        .classLoader(host)
                        .classPathSolvers(false)
                        .build()) {
            assertThat(twice.solvers())
                    .singleElement()
                    .extracting(SolverInfo::source)
                    .isEqualTo("class path");
            assertThat(neither.solvers()).isEmpty();
        }
    }

    @Test
    void twoPluginsBundleDifferentVersionsOfALibraryAndSeeTheirOwnContextLoader() throws IOException {
        for (String version : List.of("v1", "v2")) {
            plugin(version)
                    .source(
                            "lib.Library",
                            "package lib; public class Library { public static String version() { return \"" + version
                                    + "\"; } }")
                    .solver(
                            "A",
                            "",
                            "lib.Library.version() + (Thread.currentThread().getContextClassLoader() == getClass().getClassLoader())")
                    .writeTo(folder.resolve(version + ".jar"));
        }
        try (Engine engine = open()) {
            assertThat(List.of(said(engine, "v1/A"), said(engine, "v2/A"))).containsExactly("v1true", "v2true");
        }
    }

    @Test
    void aConstructorReceivesItsSettingsAndAWrongOneIsRefused() throws IOException {
        plugin("set")
                .solver(
                        "A",
                        "final int depth; @jakarta.inject.Inject public A(Settings s) { depth = s.getInt(\"depth\", 1, 1, 9); }",
                        "depth")
                .writeTo(folder.resolve("set.jar"));
        BiFunction<String, Object, Engine> with = (key, value) -> Engine.builder()
                .pluginFolder(folder)
                .configuration(
                        Configuration.builder().setting("set/A", key, value).build())
                .build();
        try (Engine engine = with.apply("depth", 7)) {
            assertThat(said(engine, "set/A")).isEqualTo(7);
        }
        assertThatThrownBy(() -> with.apply("depth", 70))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("from 1 to 9");
        assertThatThrownBy(() -> with.apply("dept", 7)).hasMessageContainingAll("unknown key dept", "depth");
    }

    @Test
    void reloadingPicksUpJarsAndLeavesASolveUnderWayAlone() throws IOException {
        Path old = plugin("old")
                .source("p.Late", "package p; class Late {}")
                .solver("A", "", "new Late().getClass().getName()")
                .writeTo(folder.resolve("old.jar"));
        try (Engine engine = open()) {
            CompletableFuture<Boolean> started = new CompletableFuture<>();
            CompletableFuture<Boolean> reloaded = new CompletableFuture<>();
            CompletableFuture<Result<Placement>> underWay = CompletableFuture.supplyAsync(() ->
                    engine.solve(PROBLEM, SolveOptions.defaults().withProgress((solver, best) -> {
                        started.complete(true);
                        reloaded.join();
                    })));
            started.join();
            plugin("new").solver("A").writeTo(folder.resolve("new.jar"));
            Files.delete(old);
            engine.reload();
            reloaded.complete(true);
            assertThat(underWay.join().details()).containsEntry("said", "p.Late");
            assertThat(ids(engine)).containsExactly("new/A");
        }
    }

    @Test
    void aHostAndItsPluginAddAKindOfProblemWithAPropertyThatRulesCanName() throws IOException {
        plugin("roots").bundling(Root.class).source("p.A", """
                package p;
                import dev.locus.api.spi.*;
                import java.util.*;
                @org.pf4j.Extension
                public class A implements Solver<dev.locus.core.Root, Integer> {
                    public String id() { return "roots/A"; }
                    public String description() { return "a test"; }
                    public Class<dev.locus.core.Root> problemType() { return dev.locus.core.Root.class; }
                    public Assessment assess(dev.locus.core.Root problem, Profile profile) { return Assessment.estimate(0, 0); }
                    public Answer<Integer> solve(dev.locus.core.Root problem, SolveContext<Integer> context) {
                        return Answer.feasible((int) Math.sqrt(problem.square()));
                    }
                    public List<Property<?>> properties() {
                        return List.of(Property.of("roots/square", Integer.class, profile -> Optional.of(((dev.locus.core.Root) profile.problem()).square())));
                    }
                }
                """).writeTo(folder.resolve("roots.jar"));
        Configuration rule = Configuration.builder()
                .route(Rule.use("roots/A").forProblem("root").when("roots/square", "> 40"))
                .build();
        try (Engine engine = Engine.builder()
                .pluginFolder(folder)
                .sharePackage("dev.locus.core")
                .configuration(rule)
                .build()) {
            Result<Integer> result = engine.solve(new Root(49));
            assertThat(result.solution()).contains(7);
            assertThat(result.plan().reason()).contains("rule 1");
        }
    }

    @Test
    void twoHundredEnginesLeaveNoClassLoaderThreadOrOpenFile() throws IOException, InterruptedException {
        plugin("leak")
                .solver(
                        "A",
                        "@jakarta.inject.Inject public A(Settings s) { System.getProperties().put(\"loader\", getClass().getClassLoader()); }",
                        "true")
                .writeTo(folder.resolve("leak.jar"));
        List<WeakReference<Object>> loaders = new ArrayList<>();
        List<Result<Placement>> kept = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            try (Engine engine = open()) {
                kept.add(engine.solve(PROBLEM));
                loaders.add(new WeakReference<>(
                        requireNonNull(System.getProperties().remove("loader"))));
            }
        }
        assertThat(openFiles()).noneMatch(file -> file.endsWith("leak.jar"));
        for (int round = 0; round < 50 && loaders.stream().anyMatch(loader -> loader.get() != null); round++) {
            System.gc();
            Thread.sleep(20);
        }
        assertThat(loaders).hasSize(kept.size()).allMatch(loader -> loader.get() == null);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("locus-"));
    }

    /** Only Linux lists them; elsewhere an open jar would keep the temporary folder from being deleted. */
    private static List<String> openFiles() throws IOException {
        List<String> files = new ArrayList<>();
        for (File descriptor : Objects.requireNonNullElse(new File("/proc/self/fd").listFiles(), new File[0])) {
            files.add(descriptor.getCanonicalPath());
        }
        return files;
    }
}
