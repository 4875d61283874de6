#pragma once

#include "scheduling/common/instance.h"

#include <array>
#include <tuple>

namespace blendwright::scheduling {

/// A figure of a schedule that the tree branches on. All but `Finish` are whole numbers.
struct Measure {
    enum class Kind {
        Runs,       ///< of a grade or any, into a tank or any, that end after `endFrom`
        Lifts,      ///< of all orders of a grade; several of one order from one batch count once
        Changeover, ///< 1 if the tank ever holds the grade, which is not its first; with no tank, the sum of those
        Lifted,     ///< 1 if the tank, which starts below its min, ever delivers
        Filled,     ///< 1 if the certified tank is ever filled
        ClosesAs,   ///< 1 if it closes with the grade's pool of the season that begins at `endFrom`
        Precedes,   ///< 1 if the order stays at its outlet before the other one, and 0 if after
        Finish,     ///< the hour at which an order's last lift ends
    };

    Kind kind = Kind::Runs;
    int grade = none;
    int tank = none;
    int order = none;
    double endFrom = 0; ///< a multiple of the span that patterns are priced by
    int otherOrder = none;

    [[nodiscard]] bool countsRun(int runTank, int runGrade, double runEndFrom) const {
        return kind == Kind::Runs && (grade == none || grade == runGrade) && (tank == none || tank == runTank) &&
               runEndFrom >= endFrom - 1e-9;
    }
    [[nodiscard]] bool countsLift(int liftGrade) const { return kind == Kind::Lifts && grade == liftGrade; }
    [[nodiscard]] bool countsChangeover(const Measure& one) const {
        return kind == Kind::Changeover && one.kind == kind && (grade == none || grade == one.grade) &&
               (tank == none || tank == one.tank);
    }
    bool operator==(const Measure&) const = default;
    bool operator<(const Measure& other) const {
        return std::tie(kind, grade, tank, order, endFrom, otherOrder) <
               std::tie(other.kind, other.grade, other.tank, other.order, other.endFrom, other.otherOrder);
    }
};

struct Branch {
    Measure measure;
    double least = -infinity;
    double most = infinity;
};

/// Two branches that together keep every schedule, and how much of the LP's solution each cuts off.
struct Disjunction {
    Branch down;
    Branch up;
    double downDistance = 0;
    double upDistance = 0;
    std::array<double, 2> probed{}; ///< the gains that probes promised, down and up
};

} // namespace blendwright::scheduling
