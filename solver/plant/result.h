#pragma once

#include "plant/schedule.h"
#include "plant/validation.h"

#include <algorithm>
#include <cmath>

namespace blendwright::plant {

enum class Status { Optimal, Feasible, Infeasible, Unknown };
enum class StoppedBy { Gap, Time, Iterations, Partitions, User, Proof };
enum class BoundScope { AllSchedules, WithPins, SlotModel };

struct TracePoint {
    double seconds = 0;
    std::optional<double> lower;
    std::optional<double> upper;
    bool operator==(const TracePoint&) const = default;
};

/// One pass of the loop that `pmcr` and `nmdt` run.
struct Iteration {
    std::string action; ///< what came before this pass: "start", "tighten" or "partition"
    int partitions = 0;
    int binaries = 0;
    std::optional<double> lower;
    std::optional<double> upper;
    double seconds = 0;
    bool operator==(const Iteration&) const = default;
};

/// A change of the inputs that would cure a scenario of having no schedule.
struct Change {
    Place place;
    std::optional<double> from; ///< both are absent for the undoing of an edit
    std::optional<double> to;
    bool confirmed = false; ///< a schedule was found with it; otherwise it only removes the conflict that was proved
    bool isEdit = false;    ///< it undoes an edit that was made since the last schedule
    bool operator==(const Change&) const = default;
};

/// In the order in which a result has them.
enum class ReasonKind { Edit, Change, Finding };

/// Why there is no schedule.
struct Reason {
    std::string text;
    std::vector<std::string> items; ///< names of the things involved
    std::optional<Change> change;

    [[nodiscard]] ReasonKind kind() const {
        return !change ? ReasonKind::Finding : (change->isEdit ? ReasonKind::Edit : ReasonKind::Change);
    }
    bool operator==(const Reason&) const = default;
};

/// The distance from a cost to a bound, as a fraction of the bound.
inline double relativeGap(double total, double bound) {
    const double distance = std::abs(total - bound);
    return distance < 1e-6 ? 0.0 : distance / std::max(std::abs(bound), 1e-9);
}

/// A solve has gained little for a long stretch. That proves nothing about its schedule.
struct Stall {
    double since = 0;        ///< seconds into the solve
    bool endedSolve = false; ///< it was asked to stop at a stall; `stoppedBy` is then `Time`
    bool operator==(const Stall&) const = default;
};

struct Result {
    Status status = Status::Unknown;
    std::optional<StoppedBy> stoppedBy; ///< absent while the solve goes on, and in a planner's own schedule
    std::optional<Cost> cost;           ///< present exactly when there is a schedule
    std::optional<double> bound;
    BoundScope boundScope = BoundScope::AllSchedules;
    double seconds = 0;
    std::vector<TracePoint> trace;
    std::vector<Iteration> iterations;
    Schedule schedule;
    std::vector<Reason> reasons;
    int version = 1; ///< of its file: that of its scenario
    /// What rounding the schedule for operators added to its total; absent if that was not asked for.
    std::optional<double> tidyingCost;
    std::optional<Stall> stall;

    [[nodiscard]] std::optional<double> gap() const {
        return cost && bound ? std::optional(relativeGap(cost->total(), *bound)) : std::nullopt;
    }
    bool operator==(const Result&) const = default;
};

} // namespace blendwright::plant
