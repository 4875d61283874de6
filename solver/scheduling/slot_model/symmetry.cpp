// Of the solutions that differ only in which of two like slots or units they use, one is kept: the held one, if any.
#include "scheduling/slot_model/model_p.h"

namespace blendwright::scheduling::slot_model {
namespace {

template <class Unit>
bool differInNameOnly(Unit a, const Unit& b) {
    a.name = b.name;
    return a == b;
}

} // namespace

/// Where two rounds of the same blenders follow each other in a period, the empty one comes last.
void ModelP::orderEmptySlots() {
    std::vector<Sums> active(layout_.rounds.size());
    for (const Run& run : runs_) {
        active[run.round].push_back(run.active);
    }
    const auto isHeld = [](const Round& round) { return round.slots.front().held != nullptr; };
    for (int n = 1; n < countOf(layout_.rounds); ++n) {
        const Round& first = layout_.rounds[n - 1];
        const Round& second = layout_.rounds[n];
        const bool alike =
            first.to == first.from + 1 && second.from == first.to + 1 && second.to == second.from + 1 &&
            std::ranges::equal(first.slots, second.slots, {}, &BlenderSlot::blender, &BlenderSlot::blender);
        if (!alike || second.slots.front().pinned() || (isHeld(second) && !isHeld(first))) {
            continue;
        }
        for (int k = 0; k < countOf(second.slots); ++k) {
            formulation_.require(label("empty_last", "bn", {second.slots[k].blender, n}),
                                 active[n][k] <= total(active[n - 1]));
        }
    }
}

/// Of two identical tanks, one is filled no later than the other.
void ModelP::orderIdenticalTanks() {
    const auto hasPin = [&](int t) {
        const auto pinsTank = [&](const auto& record) {
            return record.pinned && record.tank == scenario_.tanks[t].name;
        };
        return std::ranges::any_of(held_.schedule.blends, pinsTank) ||
               std::ranges::any_of(held_.schedule.deliveries, pinsTank);
    };
    const auto identical = [&](int a, int b) {
        return differInNameOnly(scenario_.tanks[a], scenario_.tanks[b]) &&
               std::ranges::all_of(instance_.blenders, [&](const Instance::Blender& blender) {
                   return blender.piped[a] == blender.piped[b];
               });
    };
    std::vector<std::pair<std::ptrdiff_t, int>> byFirstFill;
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        const auto first = std::ranges::find_if(
            fills_[t], [&](const Fill& fill) { return formulation_.held(total(fill.happens)) > 0.5; });
        if (!hasPin(t)) {
            byFirstFill.emplace_back(first - fills_[t].begin(), t);
        }
    }
    std::ranges::sort(byFirstFill);
    for (int k = 0; k < countOf(byFirstFill); ++k) {
        const int t = byFirstFill[k].second;
        const auto twin = std::find_if(byFirstFill.begin() + k + 1, byFirstFill.end(),
                                       [&](const auto& other) { return identical(t, other.second); });
        Sum fillsSoFar;
        for (int n = 0; twin != byFirstFill.end() && n < countOf(layout_.rounds); ++n) {
            const auto name = [&](const char* stem) { return label(stem, "tn", {t, n}); };
            fillsSoFar = formulation_.defined(name("fills_so_far"), 0, n + 1, fillsSoFar + total(fills_[t][n].happens));
            formulation_.require(name("filled_first"), total(fills_[twin->second][n].happens) <= fillsSoFar);
        }
    }
}

/// Of two identical blenders, the first makes no less. Held runs give each blender slots of its own, so that then no
/// two are identical.
void ModelP::orderIdenticalBlenders() {
    if (!held_.schedule.blends.empty()) {
        return;
    }
    const auto& blenders = scenario_.blenders;
    Sums made(blenders.size());
    for (const Run& run : runs_) {
        made[run.slot.blender] += total(run.volumes);
    }
    for (int b = 0; b < countOf(blenders); ++b) {
        const auto twin = std::find_if(blenders.begin() + b + 1, blenders.end(), [&](const plant::Blender& other) {
            return differInNameOnly(other, blenders[b]);
        });
        if (twin != blenders.end()) {
            formulation_.require(label("busier_first", "b", {b}), made[b] >= made[twin - blenders.begin()]);
        }
    }
}

} // namespace blendwright::scheduling::slot_model
