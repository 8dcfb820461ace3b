package dev.locus.service;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.http.HttpStatus;

/** The studies and plans that the service holds, within its limits. */
final class Holdings<P> {
    private final Limits limits;
    private final AtomicLong numbers = new AtomicLong();
    private final Map<String, Held<P>> studies = new HashMap<>();

    /** A study and its plans, of which the one that has been unused for longest is first. */
    private record Held<P>(Planner.Study<P> study, Map<String, Solving<P>> plans) {}

    Holdings(Limits limits) {
        this.limits = limits;
    }

    synchronized void requireRoom() {
        if (studies.size() >= limits.studies()) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS_429,
                    "the service holds " + studies.size()
                            + " studies, which is its limit; drop one, or start it with a larger --max-studies");
        }
    }

    synchronized String add(Planner.Study<P> study) {
        requireRoom();
        String id = "s" + numbers.incrementAndGet();
        studies.put(id, new Held<>(study, new LinkedHashMap<>(16, 0.75f, true)));
        return id;
    }

    private Held<P> held(String id) {
        Held<P> held = studies.get(id);
        if (held == null) {
            throw new Refusal(
                    HttpStatus.NOT_FOUND_404, "there is no study " + id + "; it was dropped, or never loaded");
        }
        return held;
    }

    synchronized Planner.Study<P> study(String id) {
        return held(id).study();
    }

    synchronized List<String> studies() {
        return studies.keySet().stream().sorted().toList();
    }

    /** Drops a study and its plans, and ends those that are still being solved. */
    synchronized void drop(String id) {
        held(id).plans().values().forEach(Solving::cancel);
        studies.remove(id);
    }

    /** Returns the new plan's id, which starts with its study's. */
    synchronized String add(String study, Solving<P> plan) {
        Map<String, Solving<P>> plans = held(study).plans();
        plans.entrySet().stream()
                .filter(entry -> entry.getValue().isDone())
                .limit(Math.max(0, plans.size() + 1 - limits.plans()))
                .map(Map.Entry::getKey)
                .toList()
                .forEach(plans::remove);
        String id = study + "-p" + numbers.incrementAndGet();
        plans.put(id, plan);
        return id;
    }

    synchronized Solving<P> plan(String id) {
        Solving<P> plan = plansBeside(id).get(id);
        if (plan == null) {
            throw new Refusal(
                    HttpStatus.NOT_FOUND_404,
                    "there is no plan " + id + "; a study holds the " + limits.plans()
                            + " that were used last, so ask again");
        }
        return plan;
    }

    synchronized void dropPlan(String id) {
        plan(id).cancel();
        plansBeside(id).remove(id);
    }

    private Map<String, Solving<P>> plansBeside(String plan) {
        return held(plan.replaceFirst("-.*", "")).plans();
    }
}
