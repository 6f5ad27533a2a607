package org.recourse.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.program.Core;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.internal.outline.IndexedName;
import org.recourse.internal.outline.Labels;

/**
 * The variables of a decision that share a name, such as {@code acres[wheat]} and {@code acres[corn]}.
 *
 * @param isIndexed false for a pool of variables that stand alone, whose keys are their whole names
 */
record Family(String name, boolean isIndexed, boolean isYesOrNo, List<Member> members) {
    /** Further families join the variables that stand alone. */
    static final int MOST = 30;

    /** One variable, whose key has those indices that vary within its family. */
    record Member(List<String> key, double value) {
        String label() {
            return String.join(", ", key);
        }
    }

    private record Variable(String name, List<String> indices, double value, boolean isYesOrNo) {}

    /** Splits a decision into families, in the model's order. Helper columns are left out. */
    static List<Family> of(Map<String, Double> decision, Optional<Core> core, Labels labels) {
        Set<String> binary = core.stream()
                .flatMap(known -> names(known, known.linear()::isBinary))
                .collect(Collectors.toSet());
        List<String> names = AuxiliaryNames.without(core.map(known -> names(known, column -> true))
                .orElseGet(() -> decision.keySet().stream())
                .filter(decision::containsKey)
                .toList());

        Map<String, List<Variable>> byStem = new LinkedHashMap<>();
        for (String name : names) {
            double value = decision.getOrDefault(name, 0.0);
            IndexedName parts = IndexedName.of(name);
            List<String> indices = labels.indices(name);
            // The bracket keeps x[a] apart from x(a).
            String start = parts.family().isEmpty()
                    ? ""
                    : name.substring(0, parts.family().length() + 1);
            byStem.computeIfAbsent(start, stem -> new ArrayList<>())
                    .add(new Variable(
                            labels.caption(name), indices, value, binary.contains(name) && (value == 0 || value == 1)));
        }
        List<Family> families = new ArrayList<>();
        List<Variable> alone = new ArrayList<>();
        byStem.forEach((stem, variables) -> {
            if (stem.isEmpty() || variables.size() == 1 || families.size() == MOST) {
                alone.addAll(variables);
            } else {
                families.add(indexed(stem.substring(0, stem.length() - 1), variables, labels));
            }
        });
        boolean areOthers = !families.isEmpty();
        pool(areOthers ? "Other choices" : "Choices", true, alone).ifPresent(families::add);
        pool(areOthers ? "Other values" : "Values", false, alone).ifPresent(families::add);
        return families;
    }

    /** Returns whether keys count up in whole numbers, as hours or years do. */
    static boolean isSequence(Collection<String> keys) {
        long last = Long.MIN_VALUE;
        for (String key : keys) {
            if (!key.matches("-?[0-9]{1,18}") || Long.parseLong(key) <= last) {
                return false;
            }
            last = Long.parseLong(key);
        }
        return true;
    }

    int dimensions() {
        return members.get(0).key().size();
    }

    List<Member> nonzero() {
        return members.stream().filter(member -> member.value() != 0).toList();
    }

    List<Member> zeros() {
        return members.stream().filter(member -> member.value() == 0).toList();
    }

    private static Family indexed(String stem, List<Variable> variables, Labels labels) {
        boolean isYesOrNo = variables.stream().allMatch(Variable::isYesOrNo);
        List<String> first = variables.get(0).indices();
        if (variables.stream().anyMatch(variable -> variable.indices().size() != first.size())) {
            // A member has a comma of its own, so the indices cannot be told apart.
            List<Member> members = variables.stream()
                    .map(variable -> new Member(List.of(String.join(",", variable.indices())), variable.value()))
                    .toList();
            return new Family(labels.caption(stem), true, isYesOrNo, members);
        }
        List<Integer> varying = IntStream.range(0, first.size())
                .filter(at -> variables.stream()
                        .anyMatch(one -> !one.indices().get(at).equals(first.get(at))))
                .boxed()
                .toList();
        String fixed = IntStream.range(0, first.size())
                .mapToObj(at -> varying.contains(at) ? "…" : first.get(at))
                .collect(Collectors.joining(", ", "[", "]"));
        List<Member> members = variables.stream()
                .map(one -> new Member(varying.stream().map(one.indices()::get).toList(), one.value()))
                .toList();
        return new Family(
                labels.caption(varying.size() == first.size() ? stem : stem + fixed), true, isYesOrNo, members);
    }

    private static Optional<Family> pool(String name, boolean isYesOrNo, List<Variable> variables) {
        List<Member> members = variables.stream()
                .filter(variable -> variable.isYesOrNo() == isYesOrNo)
                .map(variable -> new Member(List.of(variable.name()), variable.value()))
                .toList();
        return members.isEmpty() ? Optional.empty() : Optional.of(new Family(name, false, isYesOrNo, members));
    }

    private static Stream<String> names(Core core, IntPredicate wanted) {
        return IntStream.range(0, core.stages().get(0).endColumn())
                .filter(wanted)
                .mapToObj(core.linear()::columnName);
    }
}
