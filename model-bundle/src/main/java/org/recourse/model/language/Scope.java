package org.recourse.model.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.model.reading.Origins;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Statement;
import org.recourse.model.syntax.Token;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;

/** The names that are known at a point of a file, and the explanations for those that are not. */
final class Scope {
    private static final long MOST_STEPS = 100_000_000;

    final Map<String, Family> families = new LinkedHashMap<>();
    final Map<String, Members> sets = new LinkedHashMap<>();
    final Map<String, Object> indices = new LinkedHashMap<>();

    final DataFiles data = new DataFiles();

    /** The words that are members of some set, which may be written without quotation marks. */
    final Set<String> members = new LinkedHashSet<>();

    final Origins origins = new Origins();
    long steps;

    private final Map<String, List<Declaration>> declarations = new HashMap<>();
    private final Set<Node> spellChecked = Collections.newSetFromMap(new IdentityHashMap<>());

    /**
     * Where a file declares a name.
     *
     * @param stage the heading of its stage, if it is a variable or an uncertain value
     */
    private record Declaration(Token name, @Nullable Statement stage) {
        boolean isInStageAfter(Token use) {
            return stage != null && stage.start().line() > use.line();
        }

        boolean repeats() {
            return stage != null && stage.parts().get(0).kind() == Node.Kind.IN;
        }
    }

    /** Notes all that a model declares, so that a name used too early is not called unknown. */
    void foresee(List<Statement> statements) {
        Statement stage = null;
        for (Statement statement : statements) {
            stage = statement.kind() == Statement.Kind.STAGE ? statement : stage;
            boolean staged =
                    statement.kind() == Statement.Kind.VARIABLE || statement.kind() == Statement.Kind.UNCERTAIN;
            for (Node head : statement.kind() == Statement.Kind.CONSTRAINT ? List.<Node>of() : statement.heads()) {
                declarations
                        .computeIfAbsent(head.name(), name -> new ArrayList<>())
                        .add(new Declaration(head.token(), staged ? stage : null));
            }
        }
    }

    void step(Node at) {
        Interruption.check(steps++);
        requireSteps(0, at);
    }

    /** Refuses a file that has no room for so many more steps. */
    void requireSteps(double more, Node at) {
        if (steps + more > MOST_STEPS) {
            throw at.fault(
                    "The file takes more than 100,000,000 steps to evaluate. Sum over smaller sets, such as a set"
                            + " of the pairs that matter.");
        }
    }

    /** Returns whether a formula has the same value whenever the indices in it do. */
    boolean isSettled(Node formula) {
        return !formula.mentions(name -> {
            Family family = families.get(name);
            return family != null && family.kind() != Statement.Kind.PARAMETER;
        });
    }

    /** Warns, once, of a word before {@code in} that is nearly a member's, or is meant as one but names a new index. */
    void checkSpelling(Node test, Members set, boolean isLoop) {
        if (!spellChecked.add(test) || set.tuples().isEmpty()) {
            return;
        }
        List<Node> parts = test.child(0).parts();
        IntStream.range(0, parts.size())
                .filter(place -> parts.get(place).kind() == Node.Kind.STRING || isLikeMember(parts, place, isLoop))
                .forEach(place -> doubt(
                                parts.get(place).token(),
                                set.tuples().stream()
                                        .map(member -> Members.key(member.subList(place, place + 1)))
                                        .collect(Collectors.toCollection(LinkedHashSet::new)))
                        .ifPresent(data.warnings::add));
    }

    private Optional<String> doubt(Token word, Set<String> known) {
        if (word.type() == Token.Type.NAME && known.contains(word.text())) {
            return Optional.of(word.located(word.quoted() + " is a new index here, which runs over all members."
                    + " Quote it to mean the member, or else rename it."));
        }
        boolean isStranger =
                word.type() == Token.Type.STRING && !known.contains(word.text()) && !members.contains(word.text());
        String hint = isStranger ? Messages.suggestion(word.text(), known) : "";
        return hint.isEmpty()
                ? Optional.empty()
                : Optional.of(word.located("No member of this set has " + word.quoted() + "." + hint));
    }

    private boolean isLikeMember(List<Node> parts, int place, boolean isLoop) {
        Node part = parts.get(place);
        return isLoop
                && parts.size() > 1
                && part.isBareName()
                && members.contains(part.name())
                && !indices.containsKey(part.name());
    }

    void requireUnused(Node name) {
        if (families.containsKey(name.name()) || sets.containsKey(name.name()) || indices.containsKey(name.name())) {
            throw name.fault(name.token().quoted() + " has a meaning already. Choose another name.");
        }
    }

    /** Returns the family that a declaration adds to. Several may add to one, as long as their indices differ. */
    Family family(Node head, Statement.Kind kind) {
        Family family = families.get(head.name());
        if (family == null
                || family.kind() != kind
                || head.isBareName()
                || family.values().containsKey("")) {
            requireUnused(head);
            family = new Family(head.name(), kind, new LinkedHashMap<>());
            families.put(head.name(), family);
        }
        return family;
    }

    InputException unknown(Node use) {
        String quoted = use.token().quoted();
        if (sets.containsKey(use.name())) {
            return use.fault(
                    quoted + " is a set, not a number. Go over its members, as in: sum(i in " + use.name() + ") ...");
        }
        for (Declaration declaration : declarations.getOrDefault(use.name(), List.of())) {
            if (declaration.name.line() >= use.token().line()) {
                return declaration.isInStageAfter(use.token())
                        ? tooEarly(use, quoted, declaration)
                        : use.fault(quoted + " is used before its declaration on line " + declaration.name.line()
                                + ". Declare it first.");
            }
        }
        if (members.contains(use.name()) || indices.containsKey(use.name())) {
            return use.fault(quoted + " is a word, not a number. Use it alone in square brackets, or in a condition."
                    + " To count dates, write: card(u in Days where u <= d)");
        }
        List<String> known = Stream.of(indices.keySet(), families.keySet(), sets.keySet(), members)
                .flatMap(Set::stream)
                .toList();
        return use.fault(quoted + " is not declared." + Messages.suggestion(use.name(), known)
                + " Correct the name, or declare it.");
    }

    InputException missing(Node use, Family family, String key) {
        Set<String> keys = family.values().keySet();
        String wanted = Messages.quote(Family.fullName(family.name(), key));
        if (keys.contains("")) {
            return use.fault(use.token().quoted() + " has no indices. Remove the square brackets.");
        }
        String example = keys.isEmpty() ? key : keys.iterator().next();
        if (key.isEmpty() || example.split(",", -1).length != key.split(",", -1).length) {
            return use.fault(wanted + " has the wrong number of indices. Write it like "
                    + Messages.quote(Family.fullName(family.name(), example)) + ".");
        }
        boolean grows = declarations.getOrDefault(family.name(), List.of()).stream()
                .anyMatch(declaration ->
                        declaration.name.file().equals(use.token().file())
                                && (declaration.isInStageAfter(use.token()) || declaration.repeats()));
        String nearest = Members.part(key) instanceof Double ? "" : Messages.suggestion(key, keys);
        return use.fault(
                grows
                        ? wanted + " is not known at this stage." + nearest
                                + " A stage can use only its own and earlier stages' values."
                        : wanted + " is outside the sets that " + use.token().quoted() + " is declared over." + nearest
                                + " Correct the index, or leave it out with where.");
    }

    private static InputException tooEarly(Node use, String quoted, Declaration declaration) {
        return use.fault(quoted + " belongs to a later stage (line " + declaration.name.line()
                + "), so it is not known when this one is decided. Move this to that stage.");
    }
}
