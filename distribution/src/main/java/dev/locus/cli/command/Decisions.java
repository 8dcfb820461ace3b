package dev.locus.cli.command;

import dev.locus.api.spi.ProblemKind;
import dev.locus.io.Instance;
import dev.locus.io.Question;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A question with the sites that the user has required, vetoed and closed. Closing a site leaves the question as it was. That takes care, since
 * {@code --close} by itself means that no new facility opens.
 *
 * @param texts the question's own options
 */
record Decisions(
        ProblemKind kind,
        Map<String, List<String>> texts,
        List<String> required,
        List<String> vetoed,
        List<String> closed,
        boolean byGroup) {
    /** Whether money, and no count, limits the new facilities. */
    private boolean isLimitedByMoney() {
        return !texts.containsKey("p") && (texts.containsKey("budget") || texts.containsKey("opening-cost"));
    }

    /** A question for the fewest facilities can close none, and a group can close only its own. Those are asked without the closed ones. */
    private boolean removes() {
        boolean fewest = !texts.containsKey("p")
                && !isLimitedByMoney()
                && ((kind.name().equals("cover") && !texts.containsKey("decay") && !texts.containsKey("busy"))
                        || (kind.name().equals("compete") && texts.containsKey("share")));
        return !closed.isEmpty() && (byGroup || fewest);
    }

    /** Returns the question as far as it is known before any file is read. */
    Question question() {
        return questionWith(Map.of());
    }

    private Question questionWith(Map<String, List<String>> more) {
        Map<String, List<String>> all = new HashMap<>(texts);
        if (!closed.isEmpty() && !removes()) {
            all.put("close", List.of(Integer.toString(Set.copyOf(closed).size())));
        }
        all.putAll(more);
        return Question.ofLists(kind, all);
    }

    Job applyTo(Job job) {
        if (required.isEmpty() && vetoed.isEmpty() && closed.isEmpty()) {
            return job;
        }
        Instance decided = job.instance().deciding(required, vetoed, removes() ? List.of() : closed);
        if (removes()) {
            return job.with(job.question(), decided.withoutExisting(closed));
        }
        String everySite = Integer.toString(decided.space().siteIds().size());
        return job.with(
                !closed.isEmpty() && isLimitedByMoney()
                        ? questionWith(Map.of("p", List.of(everySite)))
                        : job.question(),
                decided);
    }

    List<String> warnings() {
        return removes()
                ? List.of("the figures for today leave out what is closed: " + String.join(", ", closed))
                : List.of();
    }
}
