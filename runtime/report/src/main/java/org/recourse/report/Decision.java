package org.recourse.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.recourse.api.Result;
import org.recourse.api.program.Core;
import org.recourse.internal.outline.Labels;
import org.recourse.report.Family.Member;

/** A first-stage decision, in a line of words and a card for each family of variables. */
final class Decision {
    /** The most values that a list or a table shows. */
    static final int MOST_LISTED = 1000;

    private static final int MOST_NAMED = 6;
    private static final int MOST_TUPLES = 2;
    private static final int MOST_LINES = 8;
    private static final int MOST_BARS = 20;
    private static final int SHORT_SEQUENCE = 8;
    private static final Comparator<Member> LARGEST_FIRST =
            Comparator.comparingDouble(member -> -Math.abs(member.value()));

    private final List<Family> families;

    Decision(Map<String, Double> values, Optional<Core> core, Labels labels) {
        families = Family.of(values, core, labels);
    }

    Decision(Result result) {
        this(
                result.decision(),
                Optional.of(result.program().core()),
                Labels.of(result.program().scenarios()));
    }

    /** Puts the decision in words, after a sentence that introduces it. */
    void tell(Section lead, String introduction) {
        List<Map.Entry<String, String>> lines = new ArrayList<>();
        for (Family family : families.subList(0, Math.min(families.size(), MOST_LINES))) {
            if (isSpeltOut(family)) {
                family.members().forEach(member -> lines.add(Map.entry(member.label(), value(family, member))));
            } else {
                lines.add(Map.entry(family.name(), summary(family)));
            }
        }
        if (!lines.isEmpty()) {
            lead.say(introduction).list(lines).say(families.size() > MOST_LINES ? "The rest follows below." : "");
        }
    }

    /** Adds the cards, for a decision that has been told. A few single values need none. */
    void show(Page page) {
        for (int at = 0; at < families.size(); at++) {
            Family family = families.get(at);
            if (at >= MOST_LINES || !(isSpeltOut(family) || family.nonzero().isEmpty())) {
                Grid.of(family, page.labels).ifPresentOrElse(grid -> grid.addTo(page), () -> show(page, family));
            }
        }
    }

    private static void show(Page page, Family family) {
        List<Member> members = family.members();
        List<String> labels = members.stream().map(Member::label).toList();
        Section card = page.add(family.name(), Section.Kind.CARD);
        if (family.isYesOrNo()) {
            choices(card, family);
        } else if (!family.isIndexed() || family.dimensions() > 1) {
            table(card, family);
        } else if (labels.size() > SHORT_SEQUENCE && labels.size() <= MOST_LISTED && Family.isSequence(labels)) {
            List<Double> values = members.stream().map(Member::value).toList();
            card.chart("columns", family.name(), Map.of("names", labels, "values", values))
                    .foldedTable("All " + Numbers.count(labels.size(), "value"), List.of(), rows(members));
        } else if (labels.size() <= MOST_BARS) {
            Charts.bars(
                    card,
                    family.name(),
                    labels,
                    members.stream().map(Member::value).toList());
        } else {
            table(card, family);
        }
    }

    private static void choices(Section card, Family family) {
        List<Member> chosen = family.nonzero();
        card.say("Yes for " + share(chosen.size(), family) + ".", cutOff(chosen, "first"));
        if (family.members().size() <= MOST_BARS) {
            card.table(
                    List.of(),
                    Stream.concat(chosen.stream(), family.zeros().stream())
                            .map(member -> List.of(member.label(), member.value() == 0 ? "no" : "✓ yes"))
                            .toList());
        } else if (!chosen.isEmpty()) {
            card.list(List.of(Map.entry("Yes", String.join(", ", names(chosen)))));
        }
    }

    /** Lists a short family as it is, and a long one without its zeros, from the largest value down. */
    private static void table(Section card, Family family) {
        if (family.members().size() <= MOST_BARS) {
            card.table(List.of(), rows(family.members()));
            return;
        }
        List<Member> sorted = family.nonzero().stream().sorted(LARGEST_FIRST).toList();
        card.say(
                        Words.capital(share(sorted.size(), family))
                                + " are not 0. They are listed from the largest down.",
                        cutOff(sorted, "largest"))
                .table(List.of(), rows(sorted));
    }

    private static String summary(Family family) {
        List<Member> members = family.members();
        List<Member> nonzero = family.nonzero();
        List<Member> zeros = family.zeros();
        List<String> values =
                nonzero.stream().map(member -> value(family, member)).distinct().toList();
        if (nonzero.isEmpty() || (zeros.isEmpty() && values.size() == 1)) {
            return value(family, members.get(0))
                    + (members.size() == 2 ? " for both" : " for all " + Numbers.of(members.size()));
        }
        if (nonzero.size() > (family.dimensions() > 1 ? MOST_TUPLES : MOST_NAMED)) {
            DoubleSummaryStatistics range =
                    nonzero.stream().mapToDouble(Member::value).summaryStatistics();
            return (values.size() == 1
                            ? values.get(0)
                            : "from " + Numbers.of(range.getMin()) + " to " + Numbers.of(range.getMax()))
                    + " for " + share(nonzero.size(), family) + ", as shown below";
        }
        String named = values.size() == 1
                ? values.get(0) + " for " + Words.and(names(nonzero))
                : Words.and(nonzero.stream()
                        .map(member -> value(family, member) + " for " + name(member))
                        .toList());
        if (zeros.isEmpty()) {
            return named;
        }
        return named + "; " + value(family, zeros.get(0)) + " for "
                + (zeros.size() > (family.dimensions() > 1 ? 1 : MOST_NAMED / 2)
                        ? "the other " + Numbers.of(zeros.size())
                        : Words.and(names(zeros)));
    }

    private static boolean isSpeltOut(Family family) {
        return !family.isIndexed() && family.members().size() <= MOST_NAMED;
    }

    private static String value(Family family, Member member) {
        return family.isYesOrNo() ? (member.value() == 0 ? "no" : "yes") : Numbers.of(member.value());
    }

    private static String name(Member member) {
        return member.key().size() > 1 ? "(" + member.label() + ")" : member.label();
    }

    private static List<String> names(List<Member> members) {
        return members.stream().limit(MOST_LISTED).map(Decision::name).toList();
    }

    private static String share(int count, Family family) {
        int all = family.members().size();
        return (count == all ? "all " : Numbers.of(count) + " of ") + Numbers.of(all);
    }

    private static String cutOff(List<Member> members, String which) {
        return members.size() > MOST_LISTED
                ? "Only the " + which + " " + Numbers.of(MOST_LISTED) + " are here; --save-decision saves them all."
                : "";
    }

    private static List<List<String>> rows(List<Member> members) {
        return members.stream()
                .limit(MOST_LISTED)
                .map(member -> List.of(member.label(), Numbers.of(member.value())))
                .toList();
    }
}
