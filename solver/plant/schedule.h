#pragma once

#include "plant/scenario.h"

namespace blendwright::plant {

/// No blend or delivery may last less than this many hours.
inline constexpr double shortestRecord = 1e-3;
/// A run's name that is a larger number than this is taken as plain text.
inline constexpr int mostRunNumber = 999'999'999;

/// One run of one blender into one tank, or straight to one order, at a constant rate and recipe.
struct Blend {
    std::string blender;
    std::string grade;
    std::string tank;
    double start = 0;
    double end = 0;
    std::vector<Named<double>> components; ///< quantity of each
    bool pinned = false;
    std::string order; ///< of a direct run, which has no tank
    bool firm = false; ///< a lighter pin: it keeps its place, and its figures move as little as they must
    std::string name;  ///< kept from solve to solve; empty if the run has none yet

    [[nodiscard]] bool isDirect() const { return !order.empty(); }
    /// Its tank, or the order of a direct run.
    [[nodiscard]] const std::string& destination() const { return isDirect() ? order : tank; }
    [[nodiscard]] double quantity() const {
        double total = 0;
        for (const auto& part : components) {
            total += part.value;
        }
        return total;
    }
    bool operator==(const Blend&) const = default;
};

/// One constant-rate lift from one tank to one order.
struct Delivery {
    std::string order;
    std::string tank;
    double start = 0;
    double end = 0;
    double quantity = 0;
    bool pinned = false;
    bool firm = false;
    bool operator==(const Delivery&) const = default;
};

struct Schedule {
    std::vector<Blend> blends;
    std::vector<Delivery> deliveries;
    std::vector<Named<double>> trades; ///< the quantity of each; one that is left out is 0
    /// The highest number given to a run so far, which may be done or dropped by now. Equality ignores it.
    int lastRunNumber = 0;

    [[nodiscard]] double traded(const std::string& trade) const {
        const auto* entry = findNamed(trades, trade);
        return entry != nullptr ? entry->value : 0;
    }
    bool operator==(const Schedule& other) const {
        return blends == other.blends && deliveries == other.deliveries && trades == other.trades;
    }
};

struct Cost {
    double components = 0;
    double runs = 0;
    double changeovers = 0;
    double deliveries = 0;
    double demurrage = 0;
    double shortfall = 0; ///< the price of what orders do not get
    double trades = 0;    ///< what purchases cost, and sales lose, against the components' own costs; may be negative

    [[nodiscard]] double total() const {
        return components + runs + changeovers + deliveries + demurrage + shortfall + trades;
    }
    bool operator==(const Cost&) const = default;
};

} // namespace blendwright::plant
