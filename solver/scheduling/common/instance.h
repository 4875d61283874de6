#pragma once

#include "plant/plant_state.h"
#include "scheduling/common/availability.h"
#include "scheduling/common/supply_curve.h"
#include "scheduling/common/units.h"

namespace blendwright::scheduling {

inline constexpr double infinity = plant::unlimited;
using plant::none;
using plant::placeOf;

template <class Items>
int countOf(const Items& items) {
    return static_cast<int>(items.size());
}

/// A scenario, or a window of one, as the solver wants it: indices for names, defaults filled in, stocks counted
/// from each tank's min, and units in which a run is about 100 and a component costs about 25.
struct Instance {
    struct Component {
        double cost = 0;
        double room = 0;
        double closingMin = 0;
        double maxDrawRate = infinity;
    };
    struct Terms {
        bool allowed = false;
        double minQuantity = 0; ///< the least that the limits on hours and rate permit, too
        double minHours = 0;
        double setupHours = 0;
        double runCost = 0;
    };
    struct Blender {
        double minRate = 0;
        double maxRate = 0;
        int initialGrade = none;
        std::vector<Terms> terms; ///< by grade
        std::vector<char> piped;  ///< by tank
        Availability availability;
        double freeAt = 0; ///< when it finished with the initial grade
    };
    struct Tank {
        double initial = 0;
        double room = 0;
        int initialGrade = none;
        std::vector<char> holds; ///< by grade
        double maxRate = 0;
        double changeoverCost = 0;
        Availability availability;
    };
    struct Order {
        int source = 0; ///< its place in the scenario
        int grade = 0;
        double quantity = 0;
        double earliest = 0;
        double due = 0;
        double maxRate = infinity;
        double demurrage = 0;
    };

    Units units;
    double horizon = 0;
    double liftCost = 0;
    SupplyCurve supply;
    std::vector<double> periodStarts; ///< of the stretches in which no quality changes
    std::vector<double> closingStock; ///< by grade
    std::vector<Component> components;
    std::vector<Blender> blenders;
    std::vector<Tank> tanks;
    std::vector<Order> orders;

    [[nodiscard]] int gradeCount() const { return countOf(closingStock); }
    [[nodiscard]] int periodAt(double hour) const;
    [[nodiscard]] PerComponent costs() const;
    /// Whether one run can put the grade into the tank.
    [[nodiscard]] bool routes(int blender, int grade, int tank) const;

    [[nodiscard]] plant::PlantState openingState() const;
    /// Makes the tanks and blenders begin in a later state. The orders stay as they are.
    void resumeFrom(const plant::PlantState& state);
};

/// The hours at which some component's quality changes, and 0.
std::vector<double> qualityPeriods(const plant::Scenario& scenario);

Instance makeInstance(const plant::Scenario& scenario);

/// What a blend takes from the component tanks.
SupplyCurve::Flow drawOf(const plant::Blend& blend, const plant::Scenario& scenario, const Instance& instance);

} // namespace blendwright::scheduling
