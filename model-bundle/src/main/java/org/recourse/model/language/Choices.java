package org.recourse.model.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.internal.outline.IndexedName;
import org.recourse.model.Expression;
import org.recourse.model.Uncertain;
import org.recourse.model.random.Operation;
import org.recourse.model.reading.Glossary;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Token;
import org.recourse.model.text.Messages;

/** Uncertain values that choose a member of a set, and the references that they index, as in {@code price[regime]}. */
final class Choices {
    /** What each case adds to the count of those that apply. With 1 it would not be seen as a table to look up. */
    private static final double MARK = 2;

    private final Evaluator evaluator;

    /** The numbers in each family's keys, by its name and size. */
    private final Map<List<Object>, List<Object>> numbers = new HashMap<>();

    Choices(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Notes the set of an uncertain family. Numbers stand for themselves. */
    void declare(String family, Node set) {
        Members members = evaluator.sets.members(set);
        members.requireArity(1, set);
        List<Object> parts =
                members.tuples().stream().map(tuple -> tuple.get(0)).toList();
        if (parts.stream().map(Object::getClass).distinct().count() != 1) {
            throw set.fault("This set is empty, or has both words and numbers. Give it one or the other.");
        }
        List<String> words = members.tuples().stream().map(Members::key).toList();
        Glossary glossary = evaluator.scope.origins.glossary();
        Map<String, List<String>> sets = parts.get(0) instanceof Double ? glossary.numbers : glossary.words;
        if (!sets.computeIfAbsent(family, first -> words).equals(words)) {
            throw set.fault(Messages.quote(family) + " is in another set above. Use one for all its members.");
        }
    }

    /** Returns the words that a value can be, or none if it is a number. */
    List<String> wordsOf(Object value) {
        return value instanceof Uncertain uncertain ? wordsOf(IndexedName.stem(uncertain.name())) : List.of();
    }

    List<String> wordsOf(String family) {
        return evaluator.scope.origins.glossary().words.getOrDefault(family, List.of());
    }

    /** Returns the number that a word has as an outcome of a value. Anything else stays as it is. */
    Object coded(Object word, Object value, Token at) {
        List<String> words = wordsOf(value);
        if (!words.isEmpty() && !wordsOf(word).isEmpty() && !wordsOf(word).equals(words)) {
            throw at.fault("These values are words of different sets. Declare both in one, such as the union.");
        }
        if (!(word instanceof String text) || words.isEmpty()) {
            return word;
        }
        if (!words.contains(text)) {
            throw at.fault(Messages.quote(text) + " is not in the set of " + Messages.quote(value.toString()) + "."
                    + Messages.suggestion(text, words) + " Use one of " + Messages.list(words) + ".");
        }
        return words.indexOf(text) + 1.0;
    }

    /**
     * Returns a family's value at indices of which some are uncertain: the sum of all that may apply, each times 0 or
     * 1. It is undefined in a scenario in which none does.
     */
    Object select(Node use, Family family, List<Object> indices) {
        return find(use, family, indices)
                .orElseThrow(() -> use.fault("No member of " + use.token().quoted() + " fits this uncertain index. If"
                        + " its outcomes are words, declare their set, as in: uncertain regime in Regimes"));
    }

    private Optional<Object> find(Node use, Family family, List<Object> indices) {
        int place = IntStream.range(0, indices.size())
                .filter(k -> indices.get(k) instanceof Expression)
                .findFirst()
                .orElse(-1);
        if (place < 0) {
            return Optional.ofNullable(family.values().get(Members.key(indices)));
        }
        Expression selector = (Expression) indices.get(place);
        List<String> words = wordsOf(selector);
        List<Object> terms = new ArrayList<>();
        List<Object> marks = new ArrayList<>();
        for (Object member : words.isEmpty() ? numbersIn(family) : words) {
            evaluator.scope.step(use);
            List<Object> chosen = new ArrayList<>(indices);
            chosen.set(place, member);
            find(use, family, chosen).ifPresent(value -> {
                Expression gate = gate(selector, coded(member, selector, use.token()), use);
                terms.add(gate.times(Arithmetic.expression(value)));
                marks.add(gate.times(MARK));
            });
        }
        return Optional.of(terms).filter(some -> !some.isEmpty()).map(some -> {
            Expression count = Arithmetic.expression(Arithmetic.sum(use.token(), marks));
            return Arithmetic.expression(Arithmetic.sum(use.token(), some)).times(count.dividedBy(count));
        });
    }

    private static Expression gate(Expression selector, Object code, Node use) {
        try {
            return selector.combine(Arithmetic.expression(code), Operation.EQUAL);
        } catch (InputException holdsVariable) {
            throw use.fault("An index cannot depend on a variable. Add a binary variable for each choice.");
        }
    }

    private List<Object> numbersIn(Family family) {
        return numbers.computeIfAbsent(
                List.of(family.name(), family.values().size()),
                absent -> family.values().keySet().stream()
                        .flatMap(key -> Stream.of(key.split(",")))
                        .distinct()
                        .map(Members::part)
                        .filter(Double.class::isInstance)
                        .toList());
    }
}
