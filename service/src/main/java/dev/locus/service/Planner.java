package dev.locus.service;

import dev.locus.core.ProgressListener;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the service asks of the program that it runs in. Options come as their texts by name, as on the command line. Any thread may call.
 *
 * @param <P> its type of plan
 */
public interface Planner<P> {
    /** Returns the kinds of question and their options, as maps and lists. */
    Object questions();

    /** Reads a study's files. Only with {@code ownColumns} does it keep the columns that a workbook would repeat. */
    Study<P> load(Map<String, List<String>> options, boolean ownColumns);

    /** Writes a plan in a format. */
    void write(P plan, String format, OutputStream out) throws IOException;

    /** Returns the id of the candidate site that is nearest to a place. */
    String siteNear(P plan, double x, double y);

    /** Returns the status and the message for something that went wrong. */
    Refusal refusalOf(Throwable thrown);

    /** Files that have been read, and the options that hold unless a question says otherwise. */
    interface Study<P> {
        /** Returns its options, scenarios and warnings, as maps and lists. */
        Map<String, Object> description();

        /** Reads whatever else a question needs, and refuses it unless it can be solved. */
        Posed<P> pose(Map<String, List<String>> options);

        /** Returns a plan that sets others side by side, under their names. */
        P compare(Map<String, P> plans);

        /** Adds a scenario to its study file, without writing that. */
        void keep(String name, Map<String, List<String>> options);

        /** Writes its study file, or a plan in the format of the name's ending, beside the study. Returns the path. */
        String save(String name, Optional<P> plan, boolean overwrite);
    }

    /** A question that is ready to be solved. */
    interface Posed<P> {
        /** Solves it. An interrupt ends that with the best plan so far. */
        P solve(Optional<P> start, ProgressListener listener);
    }
}
