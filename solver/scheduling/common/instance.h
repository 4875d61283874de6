#pragma once

#include "plant/plant_state.h"
#include "scheduling/common/availability.h"
#include "scheduling/common/supply_curve.h"
#include "scheduling/common/units.h"

#include <algorithm>

namespace blendwright::scheduling {

inline constexpr double infinity = plant::unlimited;
using plant::none;
using plant::placeOf;

template <class Items>
int countOf(const Items& items) {
    return static_cast<int>(items.size());
}

/// Some consecutive seasons of a grade, counted from the one in force at hour 0.
struct Seasons {
    int first = 0;
    int last = 0;

    [[nodiscard]] bool includes(int season) const { return first <= season && season <= last; }
    [[nodiscard]] Seasons with(Seasons other) const {
        return {std::min(first, other.first), std::max(last, other.last)};
    }
    bool operator==(const Seasons&) const = default;
};

/// A scenario, or a window of one, as the solver wants it: indices for names, defaults filled in, stocks counted
/// from each tank's min, and units in which a run is about 100 and a component costs about 25.
struct Instance {
    struct Component {
        double cost = 0;
        double room = 0;
        double closingMin = 0;
        double maxDrawRate = infinity;
        double minDrawRate = 0;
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
        double gapHours = 0;
        bool hasRun = false; ///< until `freeAt`, so that its first run here waits for the gap unless it carries on
        Terms carryingOn;    ///< of a run that carries on the one in progress

        /// Whether its first run may carry on one that is in progress at hour 0.
        [[nodiscard]] bool mayCarryOn() const {
            return hasRun && freeAt == 0 && carryingOn.allowed && availability.opens == 0;
        }
        /// The least hours between a run of one grade and a run of another, or of the same.
        [[nodiscard]] double hoursBetween(int before, int after) const {
            return std::max(gapHours, setupBetween(before, after));
        }
        /// When its first run can start, unless that carries on.
        [[nodiscard]] double readyFor(int grade) const {
            return freeAt + (hasRun ? hoursBetween(initialGrade, grade) : setupBetween(initialGrade, grade));
        }
        [[nodiscard]] double setupBetween(int before, int after) const {
            return before == after ? 0 : terms[after].setupHours;
        }
    };
    struct Tank {
        double initial = 0; ///< a gauge may be below 0 or above the room
        double room = 0;
        int initialGrade = none;
        std::vector<char> holds; ///< by grade
        double maxRate = 0;
        double changeoverCost = 0;
        Availability availability;
        double holdHours = 0;
        double releasedAt = 0;
        double floor = 0;                ///< its min, which is part of a certified tank's content
        std::vector<char> openingOnSpec; ///< by season of the initial grade; empty unless tanks are certified

        [[nodiscard]] bool openingMeets(int season) const {
            return openingOnSpec.empty() || openingOnSpec[season] != 0;
        }
        /// What it holds below its min at hour 0.
        [[nodiscard]] double bottom() const { return floor - deficit(); }

        /// What the first fills must make up before anything can be lifted.
        [[nodiscard]] double deficit() const { return std::max(0.0, -initial); }
        [[nodiscard]] double largestRun() const { return room + deficit(); }
        [[nodiscard]] double mostHeld() const { return std::max(room, initial); }
    };
    struct Order {
        int source = 0; ///< its place in the scenario
        int grade = 0;
        double quantity = 0;
        double earliest = 0;
        double due = 0;
        double maxRate = infinity;
        double demurrage = 0;
        double mayMiss = 0; ///< how much less than its quantity it may get
        double price = 0;   ///< of each unit that it misses
        int outlet = none;
        bool atOutlet = false;
        bool isPooled = false;   ///< for the bound: several small orders, whose lifts are paid for
        std::vector<int> direct; ///< the blenders that may and can blend straight to it

        [[nodiscard]] bool isFlexible() const { return mayMiss > 0; }
        [[nodiscard]] double least() const { return std::max(0.0, quantity - mayMiss); }
    };
    struct Outlet {
        double gapHours = 0;
        Availability availability;
    };
    /// What is left to decide of a trade. Its committed part is in the supply, and in `committedCost`.
    struct Trade {
        int component = 0;
        double sign = 1; ///< 1 for a purchase, -1 for a sale
        double from = 0;
        double to = 0;
        double cost = 0; ///< of a unit
        double committed = 0;
        double most = 0; ///< beyond that

        /// The part of it that moves between two hours.
        [[nodiscard]] double shareBetween(double begin, double end) const {
            return std::max(0.0, std::min(end, to) - std::max(begin, from)) / (to - from);
        }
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
    std::vector<Order> orders; ///< without those that open after the horizon
    std::vector<Outlet> outlets;
    std::vector<Trade> trades;
    double committedCost = 0;
    bool certifiesTanks = false;
    std::vector<std::vector<double>> seasonStarts; ///< by grade; some may lie beyond the horizon

    [[nodiscard]] int gradeCount() const { return countOf(closingStock); }
    [[nodiscard]] int periodAt(double hour) const;
    [[nodiscard]] int seasonCount(int grade) const { return countOf(seasonStarts[grade]); }
    [[nodiscard]] int seasonAt(int grade, double hour) const;
    /// Those that a record overlaps by more than rounding.
    [[nodiscard]] Seasons seasonsOf(int grade, double start, double end) const;
    /// The last season never ends.
    [[nodiscard]] plant::Outage hoursOf(int grade, Seasons seasons) const;
    [[nodiscard]] bool hasSeasons() const;
    /// Whether what is left of a tank's opening stock counts towards the closing minimum.
    [[nodiscard]] bool openingCounts(const Tank& tank) const;
    [[nodiscard]] PerComponent costs() const;
    /// Whether one run can put the grade into the tank, if only by carrying on one that is in progress.
    [[nodiscard]] bool routes(int blender, int grade, int tank) const;
    /// What these quantities of the trades do to the components' levels.
    [[nodiscard]] std::vector<SupplyCurve::Flow> tradeFlows(const std::vector<double>& quantities) const;
    /// Commits these further quantities of the trades.
    void commitTrades(const std::vector<double>& quantities);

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
