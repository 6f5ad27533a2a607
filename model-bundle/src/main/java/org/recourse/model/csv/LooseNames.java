package org.recourse.model.csv;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.recourse.api.InputException;
import org.recourse.model.text.Messages;

/** Finds the name that a cell means, when people have changed its letter case or spacing. */
public final class LooseNames {
    private final Set<String> names;
    private final Map<String, List<String>> byLooseForm = new HashMap<>();

    public LooseNames(Set<String> names) {
        this.names = names;
        for (String name : names) {
            byLooseForm.computeIfAbsent(loose(name), form -> new ArrayList<>()).add(name);
        }
    }

    /** Returns whether a cell may mean one of the names. */
    public boolean knows(String cell) {
        return byLooseForm.containsKey(loose(cell));
    }

    /**
     * Returns the name that a cell means, if any.
     *
     * @throws InputException if it may mean several
     */
    public Optional<String> find(String cell, Function<String, InputException> fault) {
        List<String> found = names.contains(cell) ? List.of(cell) : byLooseForm.getOrDefault(loose(cell), List.of());
        if (found.size() > 1) {
            throw fault.apply(Messages.quote(cell) + " is ambiguous: it may mean " + Messages.quote(found.get(0))
                    + " or " + Messages.quote(found.get(1)) + ". Spell it exactly as the model does.");
        }
        return found.stream().findFirst();
    }

    private static String loose(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).replace(" ", "").toLowerCase(Locale.ROOT);
    }
}
