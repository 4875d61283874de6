#include "studies/compare/moves.h"

#include "plant/counterparts.h"
#include "plant/run_names.h"
#include "plant/wording.h"
#include "studies/compare/shared_hours.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace blendwright::studies {
namespace {

using Changes = std::vector<std::string>;

/// A smaller change, as a share of a record's quantity, does not show on a sheet.
constexpr double leastShareMoved = 5e-4;
/// Just under the 0.1% to which recipes are printed.
constexpr double leastRecipeChange = 9.9e-4;

/// Empty for less than half a minute.
std::string shiftText(double hours) {
    const long long minutes = std::llround(std::abs(hours) * 60);
    const std::string whole = minutes >= 60 ? fmt::format("{} h ", minutes / 60) : "";
    const std::string rest = minutes % 60 != 0 ? fmt::format("{} min ", minutes % 60) : "";
    return minutes == 0 ? "" : whole + rest + (hours > 0 ? "later" : "earlier");
}

class MoveLister {
public:
    MoveLister(const plant::Scenario& earlier, const plant::Scenario& later, double sharedHours, double from)
        : earlier_(earlier), later_(later), sharedHours_(sharedHours), from_(from) {}

    template <class Record>
    [[nodiscard]] MoveList list(const std::string& title, const std::vector<Record>& before,
                                const std::vector<Record>& after, const std::vector<std::size_t>& places) const {
        const plant::Counterparts counterparts = plant::counterpartsOf(after, before);
        std::vector<bool> kept(before.size());
        std::vector<Move> moves;
        std::size_t same = 0;
        std::size_t changed = 0;
        for (std::size_t k = 0; k < after.size(); ++k) {
            const auto counterpart = counterparts[k];
            if (counterpart) {
                kept[*counterpart] = true;
                Changes changes = changesOf(before[*counterpart], after[k]);
                ++(changes.empty() ? same : changed);
                if (!changes.empty()) {
                    moves.push_back(moveOf(after[k], places[k], std::move(changes)));
                }
            } else if (after[k].start < sharedHours_) {
                moves.push_back(moveOf(after[k], places[k], {"new: " + outline(after[k])}));
            }
        }
        const std::size_t added = moves.size() - changed;
        for (std::size_t k = 0; k < before.size(); ++k) {
            if (!kept[k] && before[k].start < sharedHours_) {
                moves.push_back(moveOf(before[k], std::nullopt, {"dropped: " + outline(before[k])}));
            }
        }
        std::vector<std::string> counts;
        for (const auto& [count, state] :
             {std::pair(same, "as before"), std::pair(changed, "changed"), std::pair(added, "new"),
              std::pair(moves.size() - changed - added, "dropped")}) {
            if (count > 0) {
                counts.push_back(fmt::format("{} {}", count, state));
            }
        }
        std::ranges::stable_sort(moves, {}, &Move::start);
        return {std::move(moves), fmt::format("{}: {}.", title, counts.empty() ? "none" : plant::listed(counts))};
    }

private:
    [[nodiscard]] Move moveOf(const plant::Blend& run, std::optional<std::size_t> place, Changes changes) const {
        return {place, plant::runTitle(run.name), run.grade, run.start + from_, std::move(changes)};
    }

    [[nodiscard]] Move moveOf(const plant::Delivery& lift, std::optional<std::size_t> place, Changes changes) const {
        const plant::Order* order = plant::findNamed((place ? later_ : earlier_).orders, lift.order);
        return {place, lift.order, order != nullptr ? order->grade : "", lift.start + from_, std::move(changes)};
    }

    [[nodiscard]] std::string quantityText(double quantity) const {
        const double scale = quantity < 1 ? 1000 : (quantity < 1000 ? 100 : 1);
        const std::string unit = later_.quantityUnit.value_or("");
        return plant::figure(std::round(quantity * scale) / scale) + (unit.empty() ? "" : " " + unit);
    }

    [[nodiscard]] std::string outline(const plant::Blend& run) const {
        return fmt::format("{} to {}", quantityText(run.quantity()), run.destination());
    }

    [[nodiscard]] std::string outline(const plant::Delivery& lift) const {
        return fmt::format("{} from {}", quantityText(lift.quantity), lift.tank);
    }

    template <class Record>
    static Changes timeChanges(const Record& before, const Record& after) {
        const std::string start = shiftText(after.start - before.start);
        const std::string end = shiftText(after.end - before.end);
        if (start == end) {
            return start.empty() ? Changes{} : Changes{start};
        }
        Changes changes;
        if (!start.empty()) {
            changes.push_back("starts " + start);
        }
        if (!end.empty()) {
            changes.push_back("ends " + end);
        }
        return changes;
    }

    void addQuantityChange(Changes& changes, double before, double after) const {
        if (std::abs(after - before) > leastShareMoved * before) {
            changes.push_back(quantityText(std::abs(after - before)) + (after > before ? " more" : " less"));
        }
    }

    /// Tells of the component whose share changes most.
    static void addRecipeChange(Changes& changes, const plant::Blend& before, const plant::Blend& after) {
        std::map<std::string, std::pair<double, double>> shares;
        for (const auto& part : before.components) {
            shares[part.name].first = part.value / before.quantity();
        }
        for (const auto& part : after.components) {
            shares[part.name].second = part.value / after.quantity();
        }
        const auto change = [](const auto& entry) { return std::abs(entry.second.second - entry.second.first); };
        const auto most = std::ranges::max_element(shares, {}, change);
        if (most != shares.end() && change(*most) > leastRecipeChange) {
            changes.push_back(fmt::format("recipe: {} {:.1f}%, not {:.1f}%", most->first, 100 * most->second.second,
                                          100 * most->second.first));
        }
    }

    [[nodiscard]] Changes changesOf(const plant::Blend& before, const plant::Blend& after) const {
        Changes changes = timeChanges(before, after);
        if (before.blender != after.blender) {
            changes.push_back(fmt::format("on {}, not {}", after.blender, before.blender));
        }
        if (before.destination() != after.destination()) {
            changes.push_back(fmt::format("to {}, not {}", after.destination(), before.destination()));
        }
        addQuantityChange(changes, before.quantity(), after.quantity());
        addRecipeChange(changes, before, after);
        if (!changes.empty() && before.name != after.name) {
            changes.push_back("was " + plant::runTitle(before.name));
        }
        return changes;
    }

    [[nodiscard]] Changes changesOf(const plant::Delivery& before, const plant::Delivery& after) const {
        Changes changes = timeChanges(before, after);
        if (before.tank != after.tank) {
            changes.push_back(fmt::format("from {}, not {}", after.tank, before.tank));
        }
        addQuantityChange(changes, before.quantity, after.quantity);
        return changes;
    }

    const plant::Scenario& earlier_;
    const plant::Scenario& later_;
    double sharedHours_;
    double from_; ///< the first shared hour, on the later scenario's clock
};

} // namespace

Moves movesBetween(const plant::Scenario& earlierScenario, const plant::Schedule& earlier,
                   const plant::Scenario& scenario, const plant::Schedule& schedule) {
    const double shift = startWithin(earlierScenario, scenario);
    const double from = std::max(0.0, -shift);
    // The ends are not cut, so that a run which slips past the earlier horizon is seen to have moved.
    const SchedulePart before(plant::withRunNames(earlier), from + shift, plant::unlimited);
    const SchedulePart after(plant::withRunNames(schedule), from, plant::unlimited);
    const MoveLister lister(earlierScenario, scenario,
                            std::min(earlierScenario.horizon - shift, scenario.horizon) - from, from);
    return {lister.list("Runs", before.records.blends, after.records.blends, after.runPlaces),
            lister.list("Deliveries", before.records.deliveries, after.records.deliveries, after.deliveryPlaces)};
}

} // namespace blendwright::studies
