#include "plant/counterparts.h"

#include "plant/inventory.h"
#include "plant/tolerance.h"

#include <functional>
#include <map>

namespace blendwright::plant {
namespace {

constexpr double hoursOfAStay = 1;
constexpr double farthestRunMove = 48;
// What each difference takes from the likeness of two records, which is 1 for equal ones and always above 0.
constexpr double weightOfTime = 0.5;
constexpr double weightOfTank = 0.2;
constexpr double weightOfBlender = 0.1;
constexpr double weightOfSize = 0.15;

struct Footprint {
    std::size_t place = 0;
    std::string_view name;
    std::string_view blender;
    std::string_view tank;
    double start = 0;
    double quantity = 0;
};

/// The records of one grade or order that have no counterpart yet, by start.
struct Unpaired {
    std::vector<Footprint> later;
    std::vector<Footprint> earlier;
};

using PairingRule = std::function<bool(const Footprint&, const Footprint&)>;

double likenessOf(const Footprint& a, const Footprint& b) {
    const double hours = std::abs(a.start - b.start);
    const double size = std::abs(a.quantity - b.quantity) / std::max({a.quantity, b.quantity, relativeAllowance});
    return 1 - weightOfTime * hours / (hours + farthestRunMove / 2) - (a.tank != b.tank ? weightOfTank : 0) -
           (a.blender != b.blender ? weightOfBlender : 0) - weightOfSize * std::min(1.0, size);
}

/// Makes the pairs of most likeness in all that keep their order, so that runs which all slip by a few hours do not
/// each take a neighbour's place. False if it made none.
bool pairInOrder(Unpaired& open, const PairingRule& mayPair, Counterparts& counterparts) {
    const std::size_t rows = open.later.size();
    const std::size_t columns = open.earlier.size();
    std::vector<double> table((rows + 1) * (columns + 1));
    const auto best = [&](std::size_t i, std::size_t j) -> double& { return table[i * (columns + 1) + j]; };
    for (std::size_t i = 1; i <= rows; ++i) {
        for (std::size_t j = 1; j <= columns; ++j) {
            best(i, j) = std::max(best(i - 1, j), best(i, j - 1));
            if (mayPair(open.later[i - 1], open.earlier[j - 1])) {
                best(i, j) =
                    std::max(best(i, j), best(i - 1, j - 1) + likenessOf(open.later[i - 1], open.earlier[j - 1]));
            }
        }
    }
    for (std::size_t i = rows, j = columns; i > 0 && j > 0;) {
        if (best(i, j) == best(i - 1, j)) {
            --i;
        } else if (best(i, j) == best(i, j - 1)) {
            --j;
        } else {
            counterparts[open.later[--i].place] = open.earlier[--j].place;
            open.later.erase(open.later.begin() + static_cast<std::ptrdiff_t>(i));
            open.earlier.erase(open.earlier.begin() + static_cast<std::ptrdiff_t>(j));
        }
    }
    return open.later.size() < rows;
}

PairingRule stayingWithin(double hours) {
    return [hours](const Footprint& a, const Footprint& b) {
        return std::abs(a.start - b.start) <= hours && a.blender == b.blender && a.tank == b.tank;
    };
}

std::pair<std::string_view, Footprint> footprintOf(const Blend& run, std::size_t place) {
    return {run.grade, {place, run.name, run.blender, run.destination(), run.start, run.quantity()}};
}

std::pair<std::string_view, Footprint> footprintOf(const Delivery& lift, std::size_t place) {
    return {lift.order, {place, {}, {}, lift.tank, lift.start, lift.quantity}};
}

template <class Record>
Counterparts pairOff(const std::vector<Record>& later, const std::vector<Record>& earlier, double farthest) {
    std::map<std::string_view, Unpaired> groups;
    for (const std::size_t place : byStart(later)) {
        const auto [group, footprint] = footprintOf(later[place], place);
        groups[group].later.push_back(footprint);
    }
    for (const std::size_t place : byStart(earlier)) {
        const auto [group, footprint] = footprintOf(earlier[place], place);
        groups[group].earlier.push_back(footprint);
    }
    // Place comes before name, since two schedules that were solved apart number their runs alike by chance.
    const std::array<PairingRule, 4> rules{
        stayingWithin(hoursAllowance), stayingWithin(hoursOfAStay),
        [](const Footprint& a, const Footprint& b) { return !a.name.empty() && a.name == b.name; },
        [farthest](const Footprint& a, const Footprint& b) { return std::abs(a.start - b.start) <= farthest; }};
    Counterparts counterparts(later.size());
    for (auto& group : groups) {
        for (const PairingRule& rule : rules) {
            while (pairInOrder(group.second, rule, counterparts)) {
                // The next round takes those that have changed places.
            }
        }
    }
    return counterparts;
}

} // namespace

Counterparts counterpartsOf(const std::vector<Blend>& runs, const std::vector<Blend>& earlier) {
    return pairOff(runs, earlier, farthestRunMove);
}

Counterparts counterpartsOf(const std::vector<Delivery>& deliveries, const std::vector<Delivery>& earlier) {
    return pairOff(deliveries, earlier, unlimited);
}

} // namespace blendwright::plant
