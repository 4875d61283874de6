// The order in which model P is written, its objective, the four strengthening constraints, and its schedules.
#include "scheduling/slot_model/model_p.h"

#include "plant/inventory.h"

#include <cmath>

namespace blendwright::scheduling::slot_model {
namespace {

/// The place of the first sum that is 1 at the point.
int chosen(const Sums& choices, std::span<const double> point) {
    return static_cast<int>(std::ranges::max_element(choices, {}, [&](const Sum& sum) { return sum.at(point); }) -
                            choices.begin());
}

} // namespace

ModelP::ModelP(const plant::Scenario& scenario, const Instance& instance, Held held, int slots,
               const Strengthening& strengthening)
    : scenario_(scenario), instance_(instance), held_(std::move(held)),
      slots_(slots > 0 ? slots : automaticSlots(instance, scenario, held_)),
      layout_(layOut(instance, scenario, held_, slots_)), lifts_(layout_.lifts.size()) {
    const Fill noFill{Sums(instance.gradeCount()), Sums(instance.gradeCount())};
    fills_.assign(instance.tanks.size(), std::vector<Fill>(layout_.rounds.size(), noFill));

    addInstants();
    for (int round = 0; round < countOf(layout_.rounds); ++round) {
        for (const BlenderSlot& slot : layout_.rounds[round].slots) {
            addRun(round, slot);
            addRecipe(runs_.back(), strengthening.cuts);
        }
    }
    for (int blender = 0; blender < countOf(instance.blenders); ++blender) {
        addSetupsAndGaps(blender);
    }
    addTrades();
    addComponentStocks();
    addTanks();
    std::vector<std::vector<int>> liftsByOrder(instance.orders.size());
    for (int place = 0; place < countOf(lifts_); ++place) {
        liftsByOrder[layout_.lifts[place].order].push_back(place);
    }
    for (int order = 0; order < countOf(instance.orders); ++order) {
        addOrder(order, liftsByOrder[order]);
    }
    for (int outlet = 0; outlet < countOf(instance.outlets); ++outlet) {
        addOutlet(outlet, liftsByOrder);
    }

    orderEmptySlots();
    orderIdenticalTanks();
    orderIdenticalBlenders();
    addStrengthening(strengthening);
    formulation_.model.name = "P";
    formulation_.model.objective =
        (blendCost_ + runCost_ + changeoverCost_ + deliveryCost_ + demurrage_ + shortfall_ + tradeCost_)
            .terms()
            .merged();
}

void ModelP::addStrengthening(const Strengthening& least) {
    if (!least.counts) {
        return;
    }
    // A cost row is divided down, so that the engine's absolute tolerance suits it.
    const auto requireCost = [&](const char* name, const Sum& cost, double bound) {
        if (std::isfinite(bound)) {
            const double scale = 1 / std::max(1.0, std::abs(bound) / 100);
            formulation_.require(name, scale * cost >= scale * bound);
        }
    };
    // A schedule can blend less by leaving orders short, or more cheaply by buying, so those costs count with it.
    const Sum blendCost = blendCost_ + shortfall_ + tradeCost_;
    requireCost("least_blend_cost", blendCost, least.blendCost);
    if (least.blendCostAndDemurrage > least.blendCost) {
        requireCost("least_blend_cost_with_demurrage", blendCost + demurrage_, least.blendCostAndDemurrage);
    }
    Sum deliveries;
    for (const Lift& lift : lifts_) {
        deliveries += lift.active;
    }
    formulation_.require("least_delivery_runs", deliveries >= least.counts->lifts);
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        Sum runs;
        for (const Run& run : runs_) {
            runs += run.makes[grade];
        }
        formulation_.require(label("least_blend_runs", "g", {grade}), runs >= least.counts->grades[grade].runs);
    }
    formulation_.require("least_changeovers", changeovers_ >= least.counts->changeovers);
}

plant::Blend ModelP::blendAt(const Run& run, std::span<const double> point) const {
    plant::Blend blend{.blender = scenario_.blenders[run.slot.blender].name,
                       .grade = scenario_.grades[chosen(run.makes, point)].name,
                       .tank = scenario_.tanks[chosen(run.feeds, point)].name,
                       .start = run.carriesOn.at(point) > 0.5 ? 0 : std::max(held_.frozenUntil, run.start.at(point)),
                       .end = run.end.at(point)};
    const double noise = 1e-9 * total(run.draws).at(point);
    for (std::size_t i = 0; i < run.draws.size(); ++i) {
        if (const double draw = run.draws[i].at(point); draw > noise && run.pumps[i].at(point) > 0.5) {
            blend.components.push_back({scenario_.components[i].name, instance_.units.quantity(draw).value});
        }
    }
    return blend;
}

plant::Schedule ModelP::scheduleAt(std::span<const double> point) const {
    plant::Schedule schedule;
    for (const Run& run : runs_) {
        if (run.slot.pinned()) {
            schedule.blends.push_back(*run.slot.held);
        } else if (run.active.at(point) > 0.5) {
            schedule.blends.push_back(blendAt(run, point));
        }
    }
    for (std::size_t place = 0; place < lifts_.size(); ++place) {
        const LiftSlot& slot = layout_.lifts[place];
        const Lift& lift = lifts_[place];
        if (lift.active.at(point) > 0.5) {
            schedule.deliveries.push_back(
                slot.pinned() ? *slot.record
                              : plant::Delivery{.order = scenario_.orders[instance_.orders[slot.order].source].name,
                                                .tank = scenario_.tanks[slot.tank].name,
                                                .start = std::max(held_.frozenUntil, lift.start.at(point)),
                                                .end = lift.end.at(point),
                                                .quantity = instance_.units.quantity(lift.quantity.at(point)).value});
        }
    }
    for (std::size_t k = 0; k < traded_.size(); ++k) {
        const Instance::Trade& trade = instance_.trades[k];
        if (const double quantity = trade.committed + std::clamp(traded_[k].at(point), 0.0, trade.most); quantity > 0) {
            schedule.trades.push_back({scenario_.trades[k].name, instance_.units.quantity(quantity).value});
        }
    }
    plant::sortRecords(schedule);
    return schedule;
}

std::string ModelP::runLabel(std::string_view stem, const Run& run) {
    return label(stem, "bn", {run.slot.blender, run.round});
}

} // namespace blendwright::scheduling::slot_model
