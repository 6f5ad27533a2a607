package org.recourse.testkit;

import static org.recourse.model.Domain.FREE;
import static org.recourse.model.Domain.NONNEGATIVE;
import static org.recourse.model.Expression.dot;
import static org.recourse.model.Expression.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recourse.api.program.Program;
import org.recourse.model.Expression;
import org.recourse.model.Model;
import org.recourse.model.Scenario;
import org.recourse.model.Uncertainty;

/** A small program with its optimum, which is infinite if it is infeasible. */
record KnownProblem(String name, Program program, double optimum) {
    static List<KnownProblem> all() {
        return List.of(
                farmer(),
                newsvendor(),
                medians(),
                capacity("capacity without complete recourse", 100, 81),
                capacity("infeasible capacity", 25, Double.POSITIVE_INFINITY));
    }

    /**
     * Stock costs 2 a unit now, and 5 in the two later stages, in each of which the demand is 1, 2 or 3. The total
     * exceeds 4 with a probability of 1/3, which is below 2/5, and by 4/9 on average. So the best stock is 4.
     */
    static KnownProblem staged() {
        var model = Model.builder("stock");
        var first = model.stage();
        var stock = first.variable("stock", NONNEGATIVE);
        first.minimize(stock.times(2));
        List<Uncertainty> demands = new ArrayList<>();
        for (String season : List.of("summer", "winter")) {
            var stage = model.stage();
            var demand = stage.uncertain(season + "Demand");
            var bought = stage.variable(season + "Bought", NONNEGATIVE);
            var left = stage.variable(season + "Left", NONNEGATIVE);
            stage.minimize(bought.times(5));
            stage.require(left.atMost(stock.plus(bought).minus(demand)));
            demands.add(Uncertainty.scenarios(Scenario.of(demand, 1), Scenario.of(demand, 2), Scenario.of(demand, 3)));
            stock = left;
        }
        Program program = model.build()
                .instantiate(Uncertainty.independent(demands.toArray(Uncertainty[]::new)))
                .enumerate();
        return new KnownProblem("stock over three stages", program, 2 * 4 + 5 * 4.0 / 9);
    }

    /** The farmer of Birge and Louveaux. */
    private static KnownProblem farmer() {
        var crops = List.of("wheat", "corn", "beets");
        var feed = List.of("wheat", "corn");
        var model = Model.builder("farmer");
        var need = model.parameters("need", feed, 200, 240);
        var spring = model.stage();
        var acres = spring.variables("acres", NONNEGATIVE, crops);
        spring.minimize(dot(model.parameters("planting", crops, 150, 230, 260), acres));
        spring.require(sum(acres).atMost(500));
        var autumn = model.stage();
        var yields = autumn.uncertain("yield", crops);
        var buy = autumn.variables("buy", NONNEGATIVE, feed);
        var sell = autumn.variables("sell", NONNEGATIVE, crops);
        var surplus = autumn.variable("surplus", NONNEGATIVE);
        Function<String, Expression> kept =
                crop -> yields.at(crop).times(acres.at(crop)).minus(sell.at(crop));
        autumn.minimize(dot(model.parameters("buyPrice", feed, 238, 210), buy)
                .minus(dot(model.parameters("sellPrice", crops, 170, 150, 36), sell))
                .minus(surplus.times(10)));
        autumn.require("feed", feed, crop -> kept.apply(crop).plus(buy.at(crop)).atLeast(need.at(crop)));
        autumn.require(surplus.atMost(kept.apply("beets")));
        autumn.require(sell.at("beets").atMost(6000));
        Program program = model.build()
                .instantiate(
                        Scenario.of(yields, 3, 3.6, 24),
                        Scenario.of(yields, 2.5, 3, 20),
                        Scenario.of(yields, 2, 2.4, 16));
        return new KnownProblem("farmer", program, -108390);
    }

    /** Demand is 1 to 100. The best order is 60, of which 42.3 are sold on average. */
    private static KnownProblem newsvendor() {
        var model = Model.builder("newsvendor");
        var morning = model.stage();
        var order = morning.variable("order", NONNEGATIVE);
        morning.maximize(order.times(-2));
        var evening = model.stage();
        var demand = evening.uncertain("demand");
        var sold = evening.variable("sold", NONNEGATIVE.atMost(demand));
        evening.require(sold.atMost(order));
        evening.maximize(sold.times(5));
        Program program = model.build()
                .instantiate(IntStream.rangeClosed(1, 100)
                        .mapToObj(value -> Scenario.of(demand, value))
                        .toArray(Scenario[]::new));
        return new KnownProblem("maximizing newsvendor", program, 5 * 42.3 - 2 * 60);
    }

    /** Each of four free coordinates meets the targets 0 to 20, from whose median they are 110/21 away on average. */
    private static KnownProblem medians() {
        var axes = List.of("a", "b", "c", "d");
        var model = Model.builder("medians");
        var first = model.stage();
        var place = first.variables("place", FREE, axes);
        var second = model.stage();
        var target = second.uncertain("target", axes);
        var distance = second.variables("distance", NONNEGATIVE, axes);
        second.minimize(sum(distance));
        second.require(
                "above", axes, axis -> distance.at(axis).atLeast(place.at(axis).minus(target.at(axis))));
        second.require(
                "below", axes, axis -> distance.at(axis).atLeast(target.at(axis).minus(place.at(axis))));
        Program program = model.build()
                .instantiate(IntStream.range(0, 21)
                        .mapToObj(turn -> Scenario.of(target, turn, 2 * turn % 21, 5 * turn % 21, 8 * turn % 21))
                        .toArray(Scenario[]::new));
        return new KnownProblem("medians with an unbounded first stage", program, 4 * 110.0 / 21);
    }

    /** Capacity at 2 a unit must cover the largest demand, 30, and the mean demand of 21 is served at 1 a unit. */
    private static KnownProblem capacity(String name, double limit, double optimum) {
        var model = Model.builder("capacity");
        var first = model.stage();
        var capacity = first.variable("capacity", NONNEGATIVE.atMost(limit));
        first.minimize(capacity.times(2));
        var second = model.stage();
        var demand = second.uncertain("demand");
        var served = second.variable("served", NONNEGATIVE);
        second.minimize(served);
        second.require(served.atLeast(demand));
        second.require(served.atMost(capacity));
        return new KnownProblem(
                name,
                model.build()
                        .instantiate(
                                Scenario.of(demand, 10).withProbability(0.2),
                                Scenario.of(demand, 20).withProbability(0.5),
                                Scenario.of(demand, 30).withProbability(0.3)),
                optimum);
    }
}
