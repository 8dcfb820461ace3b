package dev.locus.cli.command;

import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.cli.option.OutputOptions;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Progress;
import dev.locus.cli.runtime.Session;
import dev.locus.io.Report;
import java.io.IOException;
import java.util.List;

/** Hands a report to the user: its files, its warnings, its answer and an exit code. */
record Delivery(OutputOptions output, Session session) {
    Asking.Needs needs(boolean details) {
        return new Asking.Needs(
                details || output.wantsDetails(), output.wantsOwnData(), output.explains(), output::requireFit);
    }

    /** Takes the warnings that the user has seen already. */
    int write(Asking.Answered answered, List<String> told, Progress progress) throws IOException {
        // An interrupted thread cannot write to a file channel.
        boolean interrupted = Thread.interrupted();
        List<Result<?>> results = answered.report().parts().values().stream()
                .<Result<?>>map(Report::result)
                .toList();
        boolean solved = results.stream().anyMatch(result -> result.solution().isPresent());
        // A thread that was left behind matters only while the process lives on.
        Report report = answered.report()
                .withWarnings(output.warnings())
                .withWarnings(
                        !solved && output.writesFiles()
                                ? List.of("there is no solution, so no file was written")
                                : List.of())
                .withWarnings(results.stream()
                        .filter(result -> session.isBatch())
                        .flatMap(result -> result.warnings().stream())
                        .toList());
        progress.show("writing");
        if (solved) {
            output.writeFiles(report);
        }
        List<String> untold = report.warnings().stream()
                .filter(warning -> !told.contains(warning) && !output.warnings().contains(warning))
                .toList();
        progress.clear();
        session.warn(untold);
        output.print(report);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return results.stream().anyMatch(result -> result.status() == Status.UNKNOWN)
                ? Exit.NO_ANSWER
                : answered.worstFailure();
    }
}
