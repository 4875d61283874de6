#include "scheduling/bound/disjunctions.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

/// A count this near a whole number is not branched on.
constexpr double nearlyWhole = 0.01;
/// However small a piece of an order is, it weighs this much in choosing the hour to branch at.
constexpr double leastPieceWeight = 0.3;
/// Pieces whose ends differ by less than this share of the resolution are not told apart.
constexpr double leastSpread = 0.3;
/// How far the hour to branch at lies from the pieces' mean towards the middle between the early and the late ones.
constexpr double towardsMiddle = 0.7;

using Kind = Measure::Kind;

void splitOnCount(std::vector<Disjunction>& disjunctions, const Measure& measure, double count) {
    const double below = std::floor(count);
    if (std::abs(count - std::round(count)) > nearlyWhole) {
        disjunctions.push_back({{.measure = measure, .most = below},
                                {.measure = measure, .least = below + 1},
                                count - below,
                                below + 1 - count});
    }
}

double countIn(const Mixture& mixture, const Measure& measure) {
    double count = 0;
    for (const Pattern& pattern : mixture.patterns) {
        count += pattern.weight * pattern.countIn(measure);
    }
    return count;
}

/// One disjunction for each stretch of hours after which the same runs end.
void splitOnRuns(std::vector<Disjunction>& disjunctions, const Mixture& mixture, int grade, int tank) {
    const Measure all{.grade = grade, .tank = tank};
    std::vector<double> spans;
    for (const Pattern& pattern : mixture.patterns) {
        if (pattern.countIn(all) > 0) {
            spans.push_back(std::floor(pattern.endFrom / mixture.span + 1e-9));
        }
    }
    std::ranges::sort(spans);
    splitOnCount(disjunctions, all, countIn(mixture, all));
    for (std::size_t k = 1; k < spans.size() && tank == none; ++k) {
        if (spans[k] > spans[k - 1]) {
            const Measure later{.grade = grade,
                                .endFrom = std::ceil((spans[k - 1] + spans[k] + 0.5) / 2) * mixture.span};
            splitOnCount(disjunctions, later, countIn(mixture, later));
        }
    }
}

/// An order whose pieces are unequally late is cut between the earlier and the later ones. Even a sliver counts,
/// since it may be all that ties a run to the order.
void splitOnFinish(std::vector<Disjunction>& disjunctions, const Mixture& mixture, const Instance& instance, int o) {
    const auto& order = instance.orders[o];
    std::vector<std::pair<double, double>> ends;
    double total = 0;
    for (const Pattern& pattern : mixture.patterns) {
        for (const auto& share : pattern.shares) {
            if (share.id == o) {
                ends.emplace_back(std::max(order.due + mixture.orders[o].leastLateness,
                                           Lifting(instance, pattern, o).endOf(share.quantity)),
                                  pattern.weight * std::max(leastPieceWeight, share.quantity / order.quantity));
                total += ends.back().second;
            }
        }
    }
    if (const double missed = mixture.missed[o] / order.quantity; missed > nearlyWhole && !ends.empty()) {
        // What the order misses bears only its least lateness, like a piece that ends then.
        ends.emplace_back(order.due + mixture.orders[o].leastLateness, missed);
        total += missed;
    }
    double mean = 0;
    for (auto& [hour, part] : ends) {
        part /= total;
        mean += hour * part;
    }
    double spread = 0;
    double lateShare = 0;
    for (const auto& [hour, part] : ends) {
        spread += part * std::max(0.0, hour - mean);
        lateShare += hour > mean + 1e-6 ? part : 0;
    }
    if (spread > leastSpread * mixture.resolution && order.demurrage > 0 && lateShare < 1 - 1e-6) {
        // A cut at the mean itself would shave off thin slices, one node after another.
        const double between = mean + (spread / lateShare - spread / (1 - lateShare)) / 2;
        const double hour = std::lerp(mean, between, towardsMiddle);
        const Measure finish{.kind = Kind::Finish, .order = o};
        double above = 0;
        for (const auto& [end, part] : ends) {
            above += part * std::max(0.0, end - hour);
        }
        disjunctions.push_back({{.measure = finish, .most = hour},
                                {.measure = finish, .least = hour},
                                above / mixture.span,
                                (above + hour - mean) / mixture.span});
    }
}

/// Two orders that must both use an outlet, where whichever goes second would be later than it is now.
void splitOnTurns(std::vector<Disjunction>& disjunctions, const Mixture& mixture, const Instance& instance) {
    std::vector<double> lateFrom; // the hour beyond which an order would cost more
    for (int o = 0; o < countOf(instance.orders); ++o) {
        lateFrom.push_back(instance.orders[o].due + mixture.orders[o].leastLateness);
    }
    const auto delayOf = [&](int second, int first) {
        const auto& order = instance.orders[second];
        const double end =
            mixture.orders[first].soonestEnd + instance.outlets[order.outlet].gapHours + mixture.leastStays[second];
        return order.demurrage > 0 && order.least() > 0 ? (end - lateFrom[second]) / mixture.span : 0;
    };
    for (int a = 0; a < countOf(instance.orders); ++a) {
        for (int b = a + 1; b < countOf(instance.orders) && instance.orders[a].outlet != none; ++b) {
            if (instance.orders[b].outlet == instance.orders[a].outlet &&
                std::min(delayOf(a, b), delayOf(b, a)) > nearlyWhole) {
                const Measure turn{.kind = Kind::Precedes, .order = a, .otherOrder = b};
                disjunctions.push_back(
                    {{.measure = turn, .most = 0}, {.measure = turn, .least = 1}, delayOf(a, b), delayOf(b, a)});
            }
        }
    }
}

} // namespace

std::vector<Disjunction> disjunctionsOf(const Mixture& mixture, const Instance& instance) {
    std::vector<Disjunction> disjunctions;
    for (int grade = none; grade < instance.gradeCount(); ++grade) {
        for (int tank = none; tank < (grade == none ? 0 : countOf(instance.tanks)); ++tank) {
            splitOnRuns(disjunctions, mixture, grade, tank);
        }
    }
    for (const auto& [measure, value] : mixture.switches) {
        splitOnCount(disjunctions, measure, value);
    }
    for (int grade = none; grade < instance.gradeCount(); ++grade) {
        const Measure changeovers{.kind = Kind::Changeover, .grade = grade};
        double count = 0;
        for (const auto& [measure, value] : mixture.switches) {
            count += changeovers.countsChangeover(measure) ? value : 0;
        }
        splitOnCount(disjunctions, changeovers, count);
    }
    for (int grade = 0; grade < instance.gradeCount() && instance.liftCost > 0; ++grade) {
        const Measure lifts{.kind = Kind::Lifts, .grade = grade};
        splitOnCount(disjunctions, lifts, countIn(mixture, lifts));
    }
    for (int order = 0; order < countOf(instance.orders); ++order) {
        if (!instance.orders[order].isPooled) {
            splitOnFinish(disjunctions, mixture, instance, order);
        }
    }
    splitOnTurns(disjunctions, mixture, instance);
    return disjunctions;
}

} // namespace blendwright::scheduling
