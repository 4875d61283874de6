#include "scheduling/explanation/relief.h"

#include "plant/calendar.h"
#include "plant/inventory.h"
#include "plant/wording.h"

#include <fmt/format.h>

#include "plant/off_spec.h"
#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace blendwright::scheduling {
namespace {

/// A difference below this share of a figure is rounding: a hundredth of what a check allows.
constexpr double roundingShare = 1e-8;

void divertSupply(plant::Component& component, const std::vector<Shortfall::Diversion>& diversions) {
    std::vector<plant::SupplyStep> steps = std::exchange(component.supply, {});
    std::ranges::sort(steps, {}, &plant::SupplyStep::from);
    std::set<double> hours;
    for (const auto& step : steps) {
        hours.insert(step.from);
    }
    for (const auto& diversion : diversions) {
        hours.insert({diversion.from, diversion.to});
    }
    for (const double hour : hours) {
        const auto next = std::ranges::upper_bound(steps, hour, {}, &plant::SupplyStep::from);
        const double supplied = next == steps.begin() ? 0 : (next - 1)->rate;
        double rate = supplied;
        for (const auto& diversion : diversions) {
            rate -= diversion.from <= hour && hour < diversion.to ? diversion.rate : 0;
        }
        rate = rate > 1e-12 * supplied ? rate : 0;
        if (component.supply.empty() || component.supply.back().rate != rate) {
            component.supply.push_back({hour, rate});
        }
    }
}

/// Supply is sent away while the tank is full. Where a purchase would overflow it even so, it is sent away sooner.
Shortfall overflowOf(const plant::Component& component, const plant::Profile& levels) {
    const double max = std::max(component.max, component.initial);
    const double rounding = roundingShare * max;
    const auto suppliedBefore = [&](std::size_t k) {
        return plant::suppliedBy(component, levels[k].hour) - plant::suppliedBy(component, levels[k - 1].hour);
    };
    std::vector<double> goneBy(levels.size(), levels.back().level - max);
    for (std::size_t k = levels.size() - 1; k > 0; --k) {
        goneBy[k - 1] = std::max(levels[k - 1].level - max, goneBy[k] - suppliedBefore(k));
    }
    Shortfall overflow{Shortfall::Kind::SentAway, component.name};
    for (std::size_t k = 1; k < levels.size(); ++k) {
        const double start = levels[k - 1].hour;
        const double end = levels[k].hour;
        const double more = goneBy[k] - overflow.amount;
        const double supply = suppliedBefore(k) / (end - start);
        if (more <= rounding || supply <= 0) {
            continue;
        }
        const double rise = std::min(supply, (levels[k].level - levels[k - 1].level) / (end - start));
        const double excess = rise > 0 ? std::max(0.0, levels[k].level - max - overflow.amount) : 0;
        const double hoursFull = excess > 0 ? excess / rise : 0;
        // For the last of these hours all of the supply goes, and before that only what does not fit.
        double hoursShut = more / supply;
        if (hoursShut < hoursFull) {
            hoursShut = more - excess > rounding ? (more - excess) / (supply - rise) : 0;
        }
        const auto divert = [&](double hoursFrom, double hoursTo, double rate) {
            if (const double from = std::max(start, end - hoursFrom); rate * (end - hoursTo - from) > rounding / 2) {
                overflow.diversions.push_back({from, end - hoursTo, rate});
                overflow.amount += rate * (end - hoursTo - from);
            }
        };
        divert(std::max(hoursFull, hoursShut), hoursShut, rise);
        divert(hoursShut, 0, supply);
    }
    return overflow;
}

double closingStockOf(const plant::Scenario& scenario, const plant::Schedule& schedule, const std::string& grade) {
    double stock = 0;
    for (const auto& tank : scenario.tanks) {
        if (plant::gradeAt(plant::tankGrades(scenario, schedule, tank), scenario.horizon) == grade &&
            plant::closesOnSpec(scenario, schedule, tank)) {
            stock += std::max(0.0, plant::tankProfile(scenario, schedule, tank).back().level - tank.min.value_or(0));
        }
    }
    return stock;
}

/// An order that cannot have its least quantity is no longer a range.
void cutOrder(std::vector<plant::Order>& orders, const Shortfall& shortfall) {
    const auto order = std::ranges::find(orders, shortfall.item, &plant::Order::name);
    const double least = leastQuantityOf(*order);
    if (shortfall.amount >= least * (1 - roundingShare)) {
        orders.erase(order);
    } else if (shortfall.amount > 0) {
        order->quantity = least - shortfall.amount;
        order->minQuantity.reset();
    }
}

} // namespace

double leastQuantityOf(const plant::Order& order) {
    return order.minQuantity.value_or(order.quantity);
}

void Shortfall::scale(double share) {
    amount *= share;
    for (Diversion& diversion : diversions) {
        diversion.rate *= share;
    }
}

plant::Scenario relieved(plant::Scenario scenario, const Relief& relief) {
    const auto lower = [](std::optional<double>& least, double amount) {
        least = std::max(0.0, least.value_or(0) - amount);
    };
    for (const Shortfall& shortfall : relief) {
        switch (shortfall.kind) {
        case Shortfall::Kind::Order:
            cutOrder(scenario.orders, shortfall);
            break;
        case Shortfall::Kind::Trade:
            lower(plant::findNamed(scenario.trades, shortfall.item)->minQuantity, shortfall.amount);
            break;
        case Shortfall::Kind::SentAway:
            divertSupply(*plant::findNamed(scenario.components, shortfall.item), shortfall.diversions);
            break;
        case Shortfall::Kind::GradeClosing:
            lower(plant::findNamed(scenario.grades, shortfall.item)->closingMin, shortfall.amount);
            break;
        case Shortfall::Kind::ComponentClosing:
            lower(plant::findNamed(scenario.components, shortfall.item)->closingMin, shortfall.amount);
        }
    }
    return scenario;
}

Relief reliefFor(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    Relief relief;
    const auto addIfShort = [&](Shortfall::Kind kind, const std::string& item, double asked, double reached) {
        if (asked > 0 && asked - reached > roundingShare * asked) {
            relief.push_back({kind, item, std::min(asked, asked - reached)});
        }
    };
    const auto outcomes = plant::orderOutcomes(scenario, schedule);
    for (std::size_t o = 0; o < outcomes.size(); ++o) {
        if (const plant::Order& order = scenario.orders[o]; !order.waits(scenario.horizon)) {
            addIfShort(Shortfall::Kind::Order, order.name, leastQuantityOf(order), outcomes[o].delivered);
        }
    }
    for (const auto& trade : scenario.trades) {
        addIfShort(Shortfall::Kind::Trade, trade.name, trade.minQuantity.value_or(0), schedule.traded(trade.name));
    }
    for (const auto& component : scenario.components) {
        const plant::Profile levels = plant::componentProfile(scenario, schedule, component);
        const Shortfall overflow = overflowOf(component, levels);
        if (overflow.amount > 0) {
            relief.push_back(overflow);
        }
        addIfShort(Shortfall::Kind::ComponentClosing, component.name, component.closingMin.value_or(0),
                   levels.back().level - overflow.amount);
    }
    for (const auto& grade : scenario.grades) {
        addIfShort(Shortfall::Kind::GradeClosing, grade.name, grade.closingMin.value_or(0),
                   closingStockOf(scenario, schedule, grade.name));
    }
    std::ranges::stable_sort(relief, {}, &Shortfall::kind);
    return relief;
}

std::string describe(const plant::Scenario& scenario, const Shortfall& shortfall) {
    const auto quantity = [&](double value) {
        const double digit = std::pow(10.0, std::floor(std::log10(value)) - 3);
        return plant::figure(std::round(value / digit) * digit) +
               (scenario.quantityUnit ? " " + *scenario.quantityUnit : "");
    };
    const std::string& item = shortfall.item;
    if (shortfall.kind == Shortfall::Kind::SentAway) {
        const auto hour = [&](double value) { return plant::describeHour(scenario, std::round(value * 10) / 10); };
        return fmt::format("{} of {} must go elsewhere, between {} and {}.", quantity(shortfall.amount), item,
                           hour(shortfall.diversions.front().from), hour(shortfall.diversions.back().to));
    }
    const auto shortOf = [&](const std::string& subject, const char* verb, double asked, bool isRange) {
        const std::string whole = (isRange ? "min quantity of " : "") + quantity(asked);
        return shortfall.amount >= asked * (1 - roundingShare)
                   ? fmt::format("{} {} none of its {}.", subject, verb, whole)
                   : fmt::format("{} falls {} short of its {}.", subject, quantity(shortfall.amount), whole);
    };
    if (shortfall.kind == Shortfall::Kind::Order) {
        const plant::Order& order = *plant::findNamed(scenario.orders, item);
        return shortOf(item, "gets", leastQuantityOf(order), leastQuantityOf(order) < order.quantity);
    }
    if (shortfall.kind == Shortfall::Kind::Trade) {
        const plant::Trade& trade = *plant::findNamed(scenario.trades, item);
        const double least = trade.minQuantity.value_or(0);
        return shortOf((trade.sign() > 0 ? "The purchase " : "The sale ") + item, "moves", least,
                       least < trade.maxQuantity);
    }
    const auto& asked = shortfall.kind == Shortfall::Kind::GradeClosing
                            ? plant::findNamed(scenario.grades, item)->closingMin
                            : plant::findNamed(scenario.components, item)->closingMin;
    return fmt::format("{} ends {} below its closing stock of {}.", item, quantity(shortfall.amount),
                       quantity(asked.value_or(shortfall.amount)));
}

} // namespace blendwright::scheduling
