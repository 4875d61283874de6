#include "scheduling/slot_model/slot_layout.h"

#include "scheduling/fluid/least_counts.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace blendwright::scheduling::slot_model {
namespace {

/// The automatic count stops here, since a larger model cannot be solved anyway.
constexpr double mostAutomaticSlots = 200;

struct NominalSlot {
    double start = 0;
    double end = 0;
    BlenderSlot slot;
};

/// Hours in which a blender has no held run, and the number of spare slots in them.
struct IdleSpell {
    double from = 0;
    double to = 0;
    int spares = 0;
};

/// An instant's nominal hour, and its owner: a blender for a held run, and the same one for all spare slots, so that
/// those of different blenders share their instants.
using InstantKey = std::pair<double, int>;
constexpr int spareOwner = -1;
constexpr int edgeOwner = -2;

std::vector<double> periodEdges(const Instance& instance) {
    std::vector<double> edges = instance.supply.knots();
    edges.insert(edges.end(), instance.periodStarts.begin(), instance.periodStarts.end());
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    return edges;
}

/// Long enough to fill any tank.
double longRunHours(const Instance& instance) {
    double hours = 0;
    for (const Route& route : routesOf(instance)) {
        hours = std::max({hours, route.minHours, instance.tanks[route.tank].room / route.maxRate});
    }
    return hours;
}

std::vector<NominalSlot> heldSlots(const plant::Scenario& scenario, const Held& held, int blender) {
    std::vector<NominalSlot> slots;
    for (const plant::Blend& blend : held.schedule.blends) {
        if (blend.blender == scenario.blenders[blender].name) {
            slots.push_back({blend.start + nominalMargin, blend.end - nominalMargin, {blender, &blend}});
        }
    }
    std::ranges::sort(slots, {}, &NominalSlot::start);
    return slots;
}

/// Spreads spare slots evenly over the hours that the held runs leave free.
void addSpareSlots(const Instance& instance, const Held& held, int blender, int wanted,
                   std::vector<NominalSlot>& slots) {
    std::vector<IdleSpell> spells;
    double from = held.frozenUntil;
    for (const NominalSlot& slot : slots) {
        spells.push_back({from, slot.slot.held->start});
        from = std::max(from, slot.slot.held->end);
    }
    spells.push_back({from, instance.horizon});
    const auto nextShare = [](const IdleSpell& spell) { return (spell.to - spell.from) / (spell.spares + 1); };
    for (int count = countOf(slots); count < wanted; ++count) {
        IdleSpell& widest = *std::ranges::max_element(spells, {}, nextShare);
        widest.spares += nextShare(widest) > plant::shortestRecord ? 1 : 0;
    }
    const double runHours = std::max(longRunHours(instance), plant::shortestRecord);
    for (const IdleSpell& spell : spells) {
        for (int spare = 0; spare < spell.spares; ++spare) {
            const double share = (spell.to - spell.from) / spell.spares;
            const double middle = spell.from + (spare + 0.5) * share;
            const double reach = std::min(share, runHours) / 2 - nominalMargin;
            // A run in progress can carry on only in a slot that reaches back to hour 0.
            const bool first = spell.from == 0 && spare == 0 && instance.blenders[blender].mayCarryOn();
            slots.push_back({first ? nominalMargin : middle - reach, middle + reach, {blender}});
        }
    }
}

InstantKey keyOf(double hour, const BlenderSlot& slot) {
    return {hour, slot.held != nullptr ? slot.blender : spareOwner};
}

/// Returns the place of each instant. In the held schedule a spare slot takes no time of its own.
std::map<InstantKey, int> addInstants(const std::vector<NominalSlot>& slots, SlotLayout& layout) {
    std::map<InstantKey, double> heldHours;
    for (const double edge : layout.edges) {
        heldHours[{edge, edgeOwner}] = edge;
    }
    for (const auto& [start, end, slot] : slots) {
        heldHours[keyOf(start, slot)] = slot.held != nullptr ? slot.held->start : 0;
        heldHours[keyOf(end, slot)] = slot.held != nullptr ? slot.held->end : 0;
    }
    std::map<InstantKey, int> places;
    int period = -1;
    double hour = 0;
    for (const auto& [key, heldHour] : heldHours) {
        const bool isEdge = key.second == edgeOwner;
        period += isEdge ? 1 : 0;
        const double earliest = layout.edges[std::max(period, 0)];
        const double latest = isEdge ? earliest : layout.edges[std::min(period + 1, countOf(layout.edges) - 1)];
        hour = std::clamp(std::max(hour, heldHour), earliest, latest);
        places[key] = countOf(layout.instants);
        layout.instants.push_back({earliest, latest, hour, std::clamp(period, 0, countOf(layout.edges) - 2)});
    }
    return places;
}

} // namespace

int automaticSlots(const Instance& instance, const plant::Scenario& scenario, const Held& held) {
    Instance inFull = instance;
    for (Instance::Order& order : inFull.orders) {
        order.mayMiss = 0;
    }
    const LeastCounts counts(inFull);
    double production = 0;
    for (const LeastCounts::Grade& grade : counts.grades) {
        production += grade.production;
    }
    double componentRoom = 0;
    for (const Instance::Component& component : instance.components) {
        componentRoom += component.room;
    }
    // Narrow component tanks call for more runs than the product tanks do.
    const double runs = std::max(counts.runs, componentRoom > 0 ? 2 * production / componentRoom : 0);
    const double each = std::round(1.5 * runs / std::max(1, countOf(instance.blenders))) + 1;
    int slots = static_cast<int>(std::clamp(each, 2.0, mostAutomaticSlots));
    for (int blender = 0; blender < countOf(instance.blenders); ++blender) {
        slots = std::max(slots, countOf(heldSlots(scenario, held, blender)) + 1);
    }
    return slots;
}

SlotLayout layOut(const Instance& instance, const plant::Scenario& scenario, const Held& held, int slots) {
    std::vector<NominalSlot> all;
    for (int blender = 0; blender < countOf(instance.blenders); ++blender) {
        std::vector<NominalSlot> own = heldSlots(scenario, held, blender);
        addSpareSlots(instance, held, blender, slots, own);
        all.insert(all.end(), own.begin(), own.end());
    }
    SlotLayout layout{.edges = periodEdges(instance)};
    const std::map<InstantKey, int> places = addInstants(all, layout);
    std::map<std::pair<int, int>, Round> rounds;
    for (const auto& [start, end, slot] : all) {
        const int from = places.at(keyOf(start, slot));
        const int to = places.at(keyOf(end, slot));
        rounds.try_emplace({from, to}, Round{from, to, start}).first->second.slots.push_back(slot);
    }
    for (auto& entry : rounds) {
        layout.rounds.push_back(std::move(entry.second));
    }
    layout.lifts = layOutLifts(instance, scenario, held, layout.rounds);
    return layout;
}

} // namespace blendwright::scheduling::slot_model
