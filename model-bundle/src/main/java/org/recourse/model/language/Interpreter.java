package org.recourse.model.language;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.recourse.model.Domain;
import org.recourse.model.Expression;
import org.recourse.model.Model;
import org.recourse.model.ModelBuilder;
import org.recourse.model.Relation;
import org.recourse.model.StageBuilder;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Parser;
import org.recourse.model.syntax.Statement;
import org.recourse.model.syntax.Token;
import org.recourse.model.text.Messages;
import org.recourse.model.text.TextInput;

/** Carries out a model's statements on the public builder. */
final class Interpreter {
    private static final int MOST_STAGES = 100_000;
    private static final int MOST_ITEMS = 5_000_000;

    final Scope scope = new Scope();

    /** Where each uncertain value is declared. */
    final Map<String, Token> uncertain = new HashMap<>();

    private final Path file;
    private final ModelBuilder builder;
    private final Evaluator evaluator = new Evaluator(scope);
    private final ParameterValues parameters;
    private final Map<Integer, Integer> unnamedByLine = new HashMap<>();
    private @Nullable StageBuilder stage;
    private int stageCount;
    private int itemCount;
    private int rowCount;
    private int columnCount;

    Interpreter(Path file, String name, Map<String, String> overrides) {
        this.file = file;
        builder = Model.builder(name);
        parameters = new ParameterValues(evaluator, overrides);
    }

    Model run() {
        List<Statement> all = Parser.model(file);
        List<Statement> statements = all.stream()
                .filter(each -> each.kind() != Statement.Kind.TITLE && each.kind() != Statement.Kind.LABEL)
                .toList();
        scope.foresee(statements);
        parameters.requireDeclared(file, statements);
        boolean repeats =
                !statements.isEmpty() && statements.get(statements.size() - 1).kind() == Statement.Kind.REPEAT;
        int count = statements.size() - (repeats ? 1 : 0);
        int start = 0;
        for (int end = 1; end <= count; end++) {
            if (end == count || statements.get(end).kind() == Statement.Kind.STAGE) {
                runBlock(statements.subList(start, end));
                start = end;
            }
        }
        if (repeats) {
            repeat(statements.get(count), statements);
        }
        parameters.requireUsed(file);
        IndexHeadings.note(all, scope);
        Captions.note(all, evaluator);
        if (statements.isEmpty()) {
            throw TextInput.fault(file, 1, "The model is empty. Start it with: stage 1");
        }
        return statements.get(statements.size() - 1).start().blame(builder::build);
    }

    /** Runs what comes before the first stage, or a stage's heading and body, once for each of its numbers. */
    private void runBlock(List<Statement> block) {
        if (block.get(0).kind() != Statement.Kind.STAGE) {
            block.forEach(this::execute);
            return;
        }
        Node heading = block.get(0).parts().get(0);
        evaluator.sets.forEach(List.of(heading), number -> {
            if (!number.equals(List.of(stageCount + 1.0))) {
                throw heading.fault("Stage " + (stageCount + 1) + " comes next, not "
                        + Messages.quote(Members.key(number)) + ". Number the stages in order from 1.");
            }
            if (++stageCount > MOST_STAGES) {
                throw heading.fault("The model has more than " + "100,000 stages. Use fewer.");
            }
            stage = builder.stage();
            block.subList(1, block.size()).forEach(this::execute);
        });
    }

    private void execute(Statement statement) {
        switch (statement.kind()) {
            case SET -> defineSet(statement.heads().get(0), statement.parts().get(0));
            case PARAMETER -> parameters.define(statement);
            case LET ->
                declare(
                        statement,
                        (head, name) -> scope.origins.named(
                                evaluator.value(statement.parts().get(0)), name));
            case VARIABLE ->
                declare(statement, (head, name) -> {
                    StageBuilder current = stage(statement);
                    Domain domain = domain(statement.parts());
                    columnCount++;
                    return head.blame(() -> current.variable(name, domain));
                });
            case UNCERTAIN ->
                declare(statement, (head, name) -> {
                    StageBuilder current = stage(statement);
                    uncertain.put(name, head);
                    statement.parts().forEach(set -> evaluator.choices.declare(head.text(), set));
                    return head.blame(() -> current.uncertain(name));
                });
            case OBJECTIVE -> setObjective(statement);
            case CONSTRAINT -> require(statement);
            case REPEAT -> throw statement.start().fault("A model has one repeat, at its end. Move this there.");
            case STAGE, DISTRIBUTION, TITLE, LABEL ->
                throw new IllegalStateException(statement.kind() + " is not part of a stage.");
        }
    }

    private void repeat(Statement repeat, List<Statement> all) {
        double first = evaluator.number(repeat.parts().get(0));
        double discount = evaluator.number(repeat.parts().get(1));
        repeat.start().blame(() -> builder.repeat(first == Math.rint(first) ? (int) first : 0, discount));
        all.forEach(statement -> statement.parts().forEach(part -> requireNoLaggedFormula(part, statement)));
    }

    /** A formula is put in where it is used, so its last value could not reach the next round. */
    private void requireNoLaggedFormula(Node node, Statement user) {
        Family family = node.kind() == Node.Kind.REFERENCE ? scope.families.get(node.name()) : null;
        if (family != null
                && family.kind() == Statement.Kind.LET
                && (node.children().stream().anyMatch(index -> index.kind() == Node.Kind.ARITHMETIC)
                        || (user.kind() == Statement.Kind.LET
                                && user.heads().stream()
                                        .anyMatch(head -> head.name().equals(node.name()))))
                && family.values().values().stream().anyMatch(Expression.class::isInstance)) {
            throw node.fault("When stages repeat, a let cannot be taken from another stage. Make "
                    + node.token().quoted() + " a variable of each stage, with an equation.");
        }
        node.children().forEach(child -> requireNoLaggedFormula(child, user));
    }

    private void defineSet(Node head, Node value) {
        if (!head.isBareName()) {
            throw head.fault("A set has no indices. Use a set of pairs, like {(a, b), (a, c)}.");
        }
        scope.requireUnused(head);
        scope.sets.put(head.name(), parameters.members(head, value));
    }

    private void declare(Statement statement, BiFunction<Token, String, Object> value) {
        for (Node head : statement.heads()) {
            Family family = scope.family(head, statement.kind());
            if (statement.kind() == Statement.Kind.VARIABLE) {
                scope.origins.columnsFrom(columnCount, statement, head.name());
            }
            evaluator.sets.foresee(head.children(), statement.parts(), size -> requireRoom(size, head.token()));
            evaluator.sets.forEach(head.children(), tuple -> {
                String key = Members.key(tuple);
                String name = Family.fullName(head.name(), key);
                count(head.token());
                if (family.values().put(key, value.apply(head.token(), name)) != null) {
                    throw head.fault(Messages.quote(name) + " is declared twice. Keep one.");
                }
            });
        }
    }

    private Domain domain(List<Node> attributes) {
        Domain domain = Domain.FREE;
        for (Node attribute : attributes) {
            Domain wider = domain;
            if (attribute.children().isEmpty()) {
                domain = attribute.token().is("binary")
                        ? wider.atLeast(0).atMost(1).integer()
                        : wider.integer();
            } else {
                Expression limit = evaluator.expression(attribute.child(0));
                boolean lower = attribute.token().is(">=");
                domain = attribute.child(0).token().blame(() -> lower ? wider.atLeast(limit) : wider.atMost(limit));
            }
        }
        return domain;
    }

    private void setObjective(Statement statement) {
        StageBuilder current = stage(statement);
        Expression objective = evaluator.expression(statement.parts().get(0));
        scope.origins.objective(statement);
        statement.start().blame(() -> {
            if (statement.start().is("minimize")) {
                current.minimize(objective);
            } else {
                current.maximize(objective);
            }
            return current;
        });
    }

    private void require(Statement statement) {
        StageBuilder current = stage(statement);
        Token start = statement.start();
        boolean named = !statement.heads().isEmpty();
        String family = named ? start.text() : nameAfter(start.line());
        List<Node> indexing = named ? statement.heads().get(0).children() : List.of();
        scope.origins.rowsFrom(rowCount, statement);
        evaluator.sets.foresee(indexing, statement.parts(), size -> requireRoom(size, start));
        evaluator.sets.forEach(indexing, tuple -> {
            rowCount++;
            count(start);
            Relation relation = evaluator.conditions.relation(statement.parts().get(0));
            start.blame(() -> current.require(Family.fullName(family, Members.key(tuple)), relation));
        });
    }

    private String nameAfter(int line) {
        int count = unnamedByLine.merge(line, 1, Integer::sum);
        return "line." + line + (count == 1 ? "" : "." + count);
    }

    private StageBuilder stage(Statement statement) {
        if (stage == null) {
            throw statement.start().fault("This belongs in a stage. Put the line 'stage 1' above it.");
        }
        return stage;
    }

    private void count(Token at) {
        requireRoom(1, at);
        itemCount++;
    }

    private void requireRoom(double more, Token at) {
        if (itemCount + more > MOST_ITEMS) {
            throw at.fault(
                    "The model has more than 5,000,000 variables, constraints and other values. Make it smaller.");
        }
    }
}
