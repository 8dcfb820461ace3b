package dev.locus.io.internal.table;

import dev.locus.io.internal.text.Faults;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The user's choice of columns for one file, and the search for each role among a file's column names. */
public final class Columns {
    private final Map<Role, String> chosen;
    private final Set<Role> ofThisFile;
    private final Consumer<Role> use;

    /**
     * Takes the choices by role.
     *
     * @param ofThisFile the roles whose choice names this file, rather than any that has the column
     * @param use is told of each choice that is used
     */
    public Columns(Map<Role, String> chosen, Set<Role> ofThisFile, Consumer<Role> use) {
        this.chosen = Map.copyOf(chosen);
        this.ofThisFile = ofThisFile;
        this.use = use;
    }

    /** Returns the choices that name this file or pass a test. */
    public Columns keeping(BiPredicate<Role, String> test) {
        Map<Role, String> kept = new HashMap<>(chosen);
        kept.entrySet()
                .removeIf(choice ->
                        !ofThisFile.contains(choice.getKey()) && !test.test(choice.getKey(), choice.getValue()));
        return new Columns(kept, ofThisFile, use);
    }

    /** Returns whether the user chose the column for a role. */
    public boolean isChosen(Role role) {
        return chosen.containsKey(role);
    }

    /** Returns whether the column with this name and index could turn out to have a role. */
    public boolean mayMean(Role role, String name, int index) {
        String choice = chosen.get(role);
        return choice == null
                ? role.headers().contains(Role.simplify(name))
                : indexOf(choice, List.of(name)) == 0 || (isNumber(choice) && Integer.parseInt(choice) == index + 1);
    }

    /** Returns whether a choice is a column's number rather than its name. */
    public static boolean isNumber(String choice) {
        return !choice.isEmpty() && choice.length() < 8 && choice.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    /** Returns the index of the name that a choice means, trying the exact spelling first, or -1. */
    public static int indexOf(String choice, List<String> names) {
        int index = names.indexOf(choice);
        for (int i = 0; index < 0 && i < names.size(); i++) {
            index = names.get(i).equalsIgnoreCase(choice) ? i : -1;
        }
        for (int i = 0; index < 0 && i < names.size(); i++) {
            index = Role.simplify(names.get(i)).equals(Role.simplify(choice)) ? i : -1;
        }
        return index;
    }

    /** Returns the simplified names that the user chose for these roles. */
    Set<String> chosenNames(Set<Role> roles) {
        Set<String> names = new HashSet<>();
        chosen.forEach((role, choice) -> {
            if (roles.contains(role) && !isNumber(choice)) {
                names.add(Role.simplify(choice));
            }
        });
        return names;
    }

    /** Returns the column for a role, the chosen one or else one with a usual header, or -1. */
    public int find(Role role, List<String> names, String file) {
        return find(role, role.headers(), names, file);
    }

    /** Returns the column for a role, the chosen one or else one with one of these simplified headers, or -1. */
    public int find(Role role, List<String> headers, List<String> names, String file) {
        String choice = chosen.get(role);
        if (choice != null) {
            use.accept(role);
            int index =
                    isNumber(choice) && !names.contains(choice) ? Integer.parseInt(choice) - 1 : indexOf(choice, names);
            if (index < 0 || index >= names.size()) {
                throw Faults.in(file, "there is no column " + choice + " for " + role + "; " + listing(names));
            }
            return index;
        }
        List<String> simple = names.stream().map(Role::simplify).collect(Collectors.toCollection(ArrayList::new));
        // A column that the user gave to another role is not also this one by its header.
        chosen.values().stream()
                .map(other -> indexOf(other, names))
                .filter(i -> i >= 0)
                .forEach(i -> simple.set(i, ""));
        for (String header : headers) {
            int first = simple.indexOf(header);
            if (first != simple.lastIndexOf(header)) {
                throw Faults.in(
                        file,
                        "both " + Faults.show(names.get(first)) + " and "
                                + Faults.show(names.get(simple.lastIndexOf(header))) + " could be " + role
                                + "; choose with `columns` " + role + "=NAME or a column's number");
            }
            if (first >= 0) {
                return first;
            }
        }
        return -1;
    }

    /** Returns the names for a message. */
    public static String listing(List<String> names) {
        String shown = names.stream().filter(name -> !name.isEmpty()).limit(30).collect(Collectors.joining(", "));
        return shown.isEmpty() ? "no columns are named" : "the columns are " + shown;
    }
}
