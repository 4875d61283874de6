// R11, R12, R18 and R19: what orders get and how fast, their stays at outlets, and trades.
#include "plant/verifier/audit.h"

#include <fmt/core.h>

namespace blendwright::plant {
namespace {

/// A delivery or a direct run.
struct Outflow {
    double start;
    double end;
    double quantity;
    bool isRun;
    std::size_t place;
};

std::vector<Outflow> outflowsOf(const Schedule& schedule, const std::vector<std::size_t>& blends,
                                const std::vector<std::size_t>& deliveries) {
    std::vector<Outflow> flows;
    flows.reserve(blends.size() + deliveries.size());
    for (const std::size_t place : blends) {
        const Blend& blend = schedule.blends[place];
        flows.push_back({blend.start, blend.end, blend.quantity(), true, place});
    }
    for (const std::size_t place : deliveries) {
        const Delivery& delivery = schedule.deliveries[place];
        flows.push_back({delivery.start, delivery.end, delivery.quantity, false, place});
    }
    std::ranges::stable_sort(flows, {}, &Outflow::start);
    return flows;
}

} // namespace

void Audit::checkOrder(const Order& order, const OrderOutcome& outcome) {
    if (order.waits(scenario_.horizon) && !outcome.end) {
        return;
    }
    const double least = order.minQuantity.value_or(order.quantity);
    if (exceeds(outcome.delivered, order.quantity) || exceeds(least, outcome.delivered)) {
        const std::string range = least < order.quantity ? figure(least) + " to " : "";
        report({ScheduleRule::Orders,
                fmt::format("{} gets {}, not the {}{} ordered", order.name, figure(outcome.delivered), range,
                            figure(order.quantity)),
                {order.name},
                outcome.directRuns,
                outcome.deliveries});
    }
    const double earliest = order.earliest.value_or(0);
    for (const Outflow& flow : outflowsOf(schedule_, outcome.directRuns, outcome.deliveries)) {
        if (flow.start >= earliest - hoursAllowance) {
            break;
        }
        if (flow.isRun) {
            blameBlend(ScheduleRule::Orders, flow.place,
                       fmt::format("starts before {} opens, at {}", order.name, when(earliest)));
        } else {
            blameDelivery(ScheduleRule::Orders, flow.place, "starts before the order opens, at " + when(earliest));
        }
    }
    if (order.maxRate) {
        checkLiftRate(order.name, *order.maxRate, {outcome.directRuns, outcome.deliveries});
    }
    verdict_.cost.deliveries += static_cast<double>(outcome.deliveries.size()) * scenario_.deliveryRunCost.value_or(0);
    verdict_.cost.demurrage += outcome.demurrage;
    verdict_.cost.shortfall += outcome.shortfall;
}

void Audit::checkLiftRate(const std::string& name, double limit, const Work& flows) {
    const std::vector<Outflow> all = outflowsOf(schedule_, flows.blends, flows.deliveries);
    std::vector<double> edges;
    for (const Outflow& flow : all) {
        edges.insert(edges.end(), {flow.start, flow.end});
    }
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    // Each breach lists all that flows, so a heap of deliveries would take memory by its square.
    const std::size_t mostViolations = verdict_.violations.size() + 100;
    std::vector<Outflow> flowing;
    auto next = all.begin();
    for (std::size_t i = 0; i + 1 < edges.size() && verdict_.violations.size() < mostViolations; ++i) {
        for (; next != all.end() && next->start <= edges[i]; ++next) {
            flowing.push_back(*next);
        }
        std::erase_if(flowing, [&](const Outflow& flow) { return flow.end <= edges[i]; });
        double rate = 0;
        for (const Outflow& flow : flowing) {
            rate += flow.quantity / (flow.end - flow.start + hoursAllowance);
        }
        if (edges[i + 1] - edges[i] > hoursAllowance && exceeds(rate, limit)) {
            Violation violation{ScheduleRule::LiftRates,
                                fmt::format("{} flows at {:.5g} an hour from {}, above its limit of {}", name, rate,
                                            when(edges[i]), figure(limit)),
                                {name}};
            for (const Outflow& flow : flowing) {
                (flow.isRun ? violation.blends : violation.deliveries).push_back(flow.place);
            }
            report(std::move(violation));
        }
    }
}

void Audit::checkOutlet(const Outlet& outlet, const std::vector<OrderOutcome>& outcomes) {
    const double gap = outlet.gapHours.value_or(0);
    const std::vector<Stay> stays = outletStays(scenario_, outcomes, outlet);
    const Stay* last = nullptr; // the one that ends last so far
    for (const Stay& stay : stays) {
        const OrderOutcome& outcome = outcomes[stay.order];
        checkOutages(ScheduleRule::Outlets, outlet.name, outlet.outages, {outcome.directRuns, outcome.deliveries});
        if (last != nullptr && stay.from < last->to + gap - hoursAllowance) {
            const std::string& name = scenario_.orders[stay.order].name;
            const std::string& other = scenario_.orders[last->order].name;
            Violation violation{ScheduleRule::Outlets,
                                fmt::format("{} is at {} from {}, but after {} it is free only at {}", name,
                                            outlet.name, when(stay.from), other, when(last->to + gap)),
                                {outlet.name, name, other},
                                outcome.directRuns,
                                outcome.deliveries};
            std::ranges::copy(outcomes[last->order].directRuns, std::back_inserter(violation.blends));
            std::ranges::copy(outcomes[last->order].deliveries, std::back_inserter(violation.deliveries));
            report(std::move(violation));
        }
        last = last == nullptr || stay.to > last->to ? &stay : last;
    }
}

void Audit::checkTrade(const Trade& trade) {
    const double quantity = schedule_.traded(trade.name);
    const double least = trade.minQuantity.value_or(0);
    if (exceeds(quantity, trade.maxQuantity, quantity) || exceeds(least, quantity)) {
        report({ScheduleRule::Trades,
                fmt::format("The trade {} moves {}, not from {} to {}", trade.name, figure(quantity), figure(least),
                            figure(trade.maxQuantity)),
                {trade.name, trade.component}});
    }
    verdict_.cost.trades += quantity * unitCostOf(scenario_, trade);
}

} // namespace blendwright::plant
