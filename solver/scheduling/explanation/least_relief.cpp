#include "scheduling/explanation/least_relief.h"

#include "scheduling/diagnosis/lift_conflicts.h"
#include "scheduling/fluid/fluid_bound.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

// What a unit of each shortfall counts for. An order's also grows with its demurrage, and is less the later it is due.
constexpr double orderWeight = 10;
constexpr double tradeWeight = 3;
constexpr double sentAwayWeight = 0.3;
constexpr double closingWeight = 0.1;

/// Keeps a share of each tank, half at the bottom and half at the top, for the swings that single runs make. The
/// bottom half comes from the opening stock, and then from the first supply.
void narrowComponentTanks(Instance& instance, double share) {
    const SupplyCurve& supply = instance.supply;
    const PerComponent opening = supply.at(0);
    std::vector<SupplyCurve::Flow> reserves;
    for (std::size_t i = 0; i < opening.size(); ++i) {
        auto& component = instance.components[i];
        const double half = share * component.room / 2;
        double held = 0;
        const auto hold = [&](double from, double to, double available) {
            if (const double more = std::min(available, half - held); more > 0) {
                reserves.push_back({from, to, PerComponent(opening.size())});
                reserves.back().rates[i] = -more / (to - from);
                held += more;
            }
        };
        hold(-1, 0, opening[i]);
        for (int k = 0; k < supply.segmentCount(); ++k) {
            const double from = supply.knots()[k];
            const double rate = supply.rates(k)[i] / 2;
            const double to = rate > 0 ? std::min(supply.knots()[k + 1], from + (half - held) / rate) : from;
            hold(from, to, rate * (to - from));
        }
        component.room = std::max(0.0, std::max(opening[i], component.room - half) - held);
        component.closingMin = std::max(0.0, component.closingMin - held / 2);
    }
    instance.supply = supply.slice(0, instance.horizon, reserves);
}

Instance withMargin(Instance instance, double margin) {
    narrowComponentTanks(instance, std::min(0.98, 5 * margin));
    double leastRun = 0;
    for (auto& blender : instance.blenders) {
        blender.maxRate *= 1 - margin;
        for (const auto& terms : blender.terms) {
            leastRun = std::max(leastRun, terms.minQuantity);
        }
    }
    for (auto& tank : instance.tanks) {
        tank.maxRate *= 1 - margin;
        tank.room = std::max({tank.initial, std::min(tank.room, leastRun), tank.room * (1 - margin)});
    }
    for (auto& order : instance.orders) {
        order.maxRate *= 1 - margin;
    }
    return instance;
}

class ReliefFinder {
public:
    ReliefFinder(const plant::Scenario& scenario, double margin)
        : scenario_(scenario), instance_(makeInstance(scenario)), edges_(quickEdges(instance_)) {
        instance_ = withMargin(std::move(instance_), margin);
    }

    Relief run(const backend::Limit& limit) {
        cutWhatCannotFit();
        RecipeBook book(scenario_);
        const auto terms = [this](const Slack& slack) { return termsOf(slack); };
        for (const Slack& slack : cheapestSlacks(instance_, book, edges_, terms, limit)) {
            take(slack);
        }
        for (Shortfall& shortfall : relief_) {
            if (shortfall.kind == Shortfall::Kind::Order) {
                const double asked = leastQuantityOf(*plant::findNamed(scenario_.orders, shortfall.item));
                const double digit = std::pow(10.0, std::floor(std::log10(asked)) - 3);
                shortfall.amount = std::min(asked, std::ceil(shortfall.amount / digit - 1e-6) * digit);
            }
        }
        return std::move(relief_);
    }

private:
    Shortfall& add(Shortfall::Kind kind, const std::string& item, double amount) {
        auto found = std::ranges::find_if(
            relief_, [&](const Shortfall& shortfall) { return shortfall.kind == kind && shortfall.item == item; });
        Shortfall& shortfall = found != relief_.end() ? *found : relief_.emplace_back(Shortfall{kind, item});
        shortfall.amount += instance_.units.quantity(amount).value;
        return shortfall;
    }

    /// The LP takes these limits for granted.
    void cutWhatCannotFit() {
        const auto cut = [this](Shortfall::Kind kind, const std::string& item, double& figure, double most) {
            if (figure > most * (1 + 1e-9)) {
                add(kind, item, figure - most);
                figure = most;
            }
        };
        const LeastCounts counts(instance_);
        for (int g = 0; g < instance_.gradeCount(); ++g) {
            cut(Shortfall::Kind::GradeClosing, scenario_.grades[g].name, instance_.closingStock[g],
                counts.grades[g].room - counts.grades[g].deficit);
        }
        for (std::size_t i = 0; i < instance_.components.size(); ++i) {
            auto& component = instance_.components[i];
            cut(Shortfall::Kind::ComponentClosing, scenario_.components[i].name, component.closingMin, component.room);
        }
        for (auto& order : instance_.orders) {
            if (double least = order.least(); least > mostLifted(instance_, order)) {
                cut(Shortfall::Kind::Order, scenario_.orders[order.source].name, least, mostLifted(instance_, order));
                order.quantity = least;
                order.mayMiss = 0;
            }
        }
        std::erase_if(instance_.orders, [](const Instance::Order& order) { return order.quantity <= 0; });
        for (const auto& order : instance_.orders) {
            mostDemurrage_ = std::max(mostDemurrage_, order.demurrage);
        }
    }

    [[nodiscard]] double bucketStart(double end) const { return *(std::ranges::lower_bound(edges_, end) - 1); }

    /// In the bucket that ends at the slack's hour. What is bought cannot be sent away.
    [[nodiscard]] double suppliedFor(const Slack& slack) const {
        const double from = bucketStart(slack.hour);
        double supplied = instance_.supply.at(slack.hour)[slack.item] - instance_.supply.at(from)[slack.item];
        for (const Instance::Trade& trade : instance_.trades) {
            if (trade.component == slack.item) {
                supplied -= trade.sign * trade.committed * trade.shareBetween(from, slack.hour);
            }
        }
        return std::max(0.0, supplied);
    }

    [[nodiscard]] backend::Column termsOf(const Slack& slack) const {
        const double lateness = slack.hour / instance_.horizon;
        switch (slack.kind) {
        case Slack::Kind::OrderShort: {
            const auto& order = instance_.orders[slack.item];
            return {.cost = orderWeight * (1 + 0.02 * order.demurrage / mostDemurrage_ -
                                           0.01 * std::clamp(order.due / instance_.horizon, 0.0, 1.0))};
        }
        case Slack::Kind::TradeShort:
            return {.cost = tradeWeight};
        case Slack::Kind::ComponentOver:
            return {.upper = suppliedFor(slack), .cost = sentAwayWeight * (1 - 0.01 * lateness)};
        case Slack::Kind::ComponentShort:
            return {.upper = slack.hour == edges_.back() ? instance_.components[slack.item].closingMin : 0,
                    .cost = closingWeight};
        case Slack::Kind::ClosingShort:
            return {.cost = 2 * closingWeight};
        default:
            return {.upper = 0};
        }
    }

    void take(const Slack& slack) {
        if (slack.kind == Slack::Kind::OrderShort) {
            add(Shortfall::Kind::Order, scenario_.orders[instance_.orders[slack.item].source].name, slack.amount);
        } else if (slack.kind == Slack::Kind::TradeShort) {
            add(Shortfall::Kind::Trade, scenario_.trades[slack.item].name, slack.amount);
        } else if (slack.kind == Slack::Kind::ComponentShort) {
            add(Shortfall::Kind::ComponentClosing, scenario_.components[slack.item].name, slack.amount);
        } else if (slack.kind == Slack::Kind::ClosingShort && instance_.closingStock[slack.item] > 0) {
            add(Shortfall::Kind::GradeClosing, scenario_.grades[slack.item].name,
                std::min(slack.amount, instance_.closingStock[slack.item]));
        } else if (slack.kind == Slack::Kind::ComponentOver) {
            const double from = bucketStart(slack.hour);
            add(Shortfall::Kind::SentAway, scenario_.components[slack.item].name, slack.amount)
                .diversions.push_back(
                    {from, slack.hour, instance_.units.quantity(slack.amount).value / (slack.hour - from)});
        }
    }

    const plant::Scenario& scenario_;
    Instance instance_;
    std::vector<double> edges_;
    double mostDemurrage_ = 1e-300;
    Relief relief_;
};

} // namespace

Relief leastRelief(const plant::Scenario& scenario, double margin, const backend::Limit& limit) {
    return ReliefFinder(scenario, margin).run(limit);
}

} // namespace blendwright::scheduling
