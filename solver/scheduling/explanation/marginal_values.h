#pragma once

#include "backend/limit.h"
#include "plant/result.h"

#include <functional>

// What a little more or less of something is worth. Each value is measured: the blend plan (the fluid LP of the quick
// bound) is solved again with that one thing changed by a small step. Unlike a dual, that has a value on each side of
// a kink, and needs no chain rule for indexes, densities or RT-70.
namespace blendwright::scheduling {

/// The change in the plan's cost when a figure is raised or lowered by `step`. It is infinite where there is then no
/// plan, and absent where it was not measured.
struct Response {
    double step = 0;
    std::optional<double> raised;
    std::optional<double> lowered;
};

/// The figure is its supply over the horizon.
struct ComponentValue {
    std::string component;
    Response response;
};

/// The figure is a spec, or a share of the recipe as a fraction.
struct LimitValue {
    std::string grade;
    std::string subject; ///< the property or component
    bool isSpec = true;
    bool isMax = false;
    double limit = 0;
    Response response;
    std::optional<double> from;  ///< the hour of the spec step that sets it
    std::optional<double> until; ///< the hour of the one that replaces it

    [[nodiscard]] const std::optional<double>& eased() const { return isMax ? response.raised : response.lowered; }
    [[nodiscard]] const std::optional<double>& tightened() const { return isMax ? response.lowered : response.raised; }
};

/// The figure is one more order, which may be lifted at any time.
struct GradeValue {
    std::string grade;
    Response response;
};

/// The figure is a limit on a trade's quantity, on that of an order with a range, or on a pump's rate. A change in an
/// order's quantity counts net of its price, so that it is the change in the margin with its sign turned.
struct TermValue {
    enum class Kind { Trade, Order, Pump };

    Kind kind = Kind::Trade;
    std::string item; ///< for a pump, its component
    bool isMax = false;
    double limit = 0;
    Response response;

    [[nodiscard]] const std::optional<double>& eased() const { return isMax ? response.raised : response.lowered; }
    [[nodiscard]] const std::optional<double>& tightened() const { return isMax ? response.lowered : response.raised; }
};

struct MarginalValues {
    /// `Feasible` if there is a plan, which does not prove that there is a schedule.
    plant::Status status = plant::Status::Unknown;
    std::vector<plant::Reason> reasons;
    bool complete = false; ///< false if the time ran out
    std::vector<ComponentValue> components;
    std::vector<LimitValue> limits; ///< only those that bind
    std::vector<GradeValue> grades;
    std::vector<TermValue> terms;   ///< only those that bind
    std::vector<std::string> notes; ///< on values that are left out
};

/// Takes the values so far, and how many trials of all are done. Calls come one at a time, from any thread. A limit is
/// among them once it is known to bind.
using ValuesWatcher = std::function<void(const MarginalValues& values, int done, int trials)>;

MarginalValues marginalValues(const plant::Scenario& scenario, int threads = 1, const backend::Limit& limit = {},
                              const ValuesWatcher& watcher = {});

// The changes whose effect is measured.
plant::Scenario withMoreSupply(plant::Scenario scenario, const std::string& component, double quantity);
plant::Scenario withLimitRaised(plant::Scenario scenario, const LimitValue& limit, double step);
/// Nothing, if a least quantity would then be above the most, or a limit below 0.
std::optional<plant::Scenario> withTermRaised(plant::Scenario scenario, const TermValue& term, double step);
plant::Scenario withMoreOrdered(plant::Scenario scenario, const std::string& grade, double quantity);

} // namespace blendwright::scheduling
