#pragma once

#include "plant/lookup.h"
#include "plant/schedule.h"

// Where a schedule is cut, by a roll forward, a window of the search or the frozen hours of a solve, this is what
// crosses the cut. Things are known by their places in their tables, and quantities may be in any one unit.
namespace blendwright::plant {

/// A run or a delivery. A direct run is both, and has no tank.
struct Transfer {
    int tank = none;
    int grade = none;
    int blender = none; ///< of a run
    int order = none;   ///< of a delivery or a direct run
    double start = 0;
    double end = 0;
    double quantity = 0;

    [[nodiscard]] bool isRun() const { return blender != none; }
};

struct PlantState {
    struct Tank {
        double level = 0;
        int grade = none;
        double holdHours = 0;
        double releasedAt = 0; ///< it delivers nothing before
        double filledAt = 0;   ///< when its last fill ended: nothing else can use it before
        double freeAt = 0;     ///< when its last transfer ended: it cannot be filled before
    };
    struct Blender {
        int grade = none;
        double freeAt = 0;
        bool hasRun = false; ///< so that its next run waits for the gap
    };
    struct Order {
        double delivered = 0;
        double lastFlow = -unlimited;
    };

    std::vector<Tank> tanks;
    std::vector<Blender> blenders;
    std::vector<Order> orders;

    /// Transfers are taken in the order of their starts.
    void advance(const Transfer& transfer);
    /// Whether the transfer would change the grade in its tank, which costs a changeover.
    [[nodiscard]] bool isChangeover(const Transfer& transfer) const;
};

PlantState openingState(const Scenario& scenario);

/// By start, without records that name unknown things.
std::vector<Transfer> transfersOf(const Scenario& scenario, const Schedule& schedule);

} // namespace blendwright::plant
