// The orders' stays at berths and pipelines: rule R18.
#include "scheduling/slot_model/model_p.h"

namespace blendwright::scheduling::slot_model {
namespace {

/// A stay may pass this many of those that are nominally before it, which keeps P's size linear in the orders.
constexpr int staysInReach = 8;

} // namespace

ModelP::Stay ModelP::addStay(int o, const std::vector<int>& places) {
    const Instance::Order& order = instance_.orders[o];
    const double gap = instance_.outlets[order.outlet].gapHours;
    const double never = instance_.horizon + gap;
    Sums starts;
    Sums ends;
    double heldStart = never;
    for (const int place : places) {
        const Lift& lift = lifts_[place];
        starts.push_back((order.atOutlet ? Sum() : lift.start) + never * (1 - lift.active));
        ends.push_back(lift.end + gap - never * (1 - lift.active));
        heldStart = std::min(heldStart, formulation_.held(starts.back()));
    }
    Stay stay{order.source, formulation_.variable(label("arrives", "o", {order.source}), 0, never, heldStart),
              formulation_.atLeast(label("clear", "o", {order.source}), never, ends)};
    for (std::size_t k = 0; k < places.size(); ++k) {
        formulation_.require(liftLabel("arrived", places[k]), stay.arrives <= starts[k]);
    }
    return stay;
}

void ModelP::addOutlet(int outlet, const std::vector<std::vector<int>>& liftsByOrder) {
    std::multimap<double, int> byHour;
    for (int o = 0; o < countOf(instance_.orders); ++o) {
        if (const Instance::Order& order = instance_.orders[o]; order.outlet == outlet) {
            byHour.emplace(order.atOutlet ? 0 : nominalHour(instance_, scenario_, held_, o), o);
        }
    }
    const double never = instance_.horizon + instance_.outlets[outlet].gapHours;
    std::vector<Stay> stays;
    Sum clearOfEarlier; // of the stays that are out of reach
    for (const auto& [hour, o] : byHour) {
        const Stay stay = addStay(o, liftsByOrder[o]);
        const int nearest = std::max(0, countOf(stays) - staysInReach);
        if (nearest > 0) {
            clearOfEarlier = formulation_.atLeast(label("outlet_free", "o", {stay.order}), never,
                                                  {clearOfEarlier, stays[nearest - 1].clear});
            formulation_.require(label("outlet_turn", "o", {stay.order}), stay.arrives >= clearOfEarlier);
        }
        for (const Stay& other : std::span(stays).subspan(nearest)) {
            const std::string name = label("stays_before", "oo", {other.order, stay.order});
            const Sum before = formulation_.binary(name, formulation_.held(other.clear - stay.arrives) <=
                                                             formulation_.held(stay.clear - other.arrives));
            formulation_.require(name + "_yes", stay.arrives >= other.clear - never * (1 - before));
            formulation_.require(name + "_no", other.arrives >= stay.clear - never * before);
        }
        stays.push_back(stay);
    }
}

} // namespace blendwright::scheduling::slot_model
