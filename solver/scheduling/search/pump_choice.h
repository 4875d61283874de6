#pragma once

#include "scheduling/common/random.h"
#include "scheduling/search/schedule_lp.h"

namespace blendwright::scheduling {

/// Whether some free run draws a component, but more slowly than its pump can go.
bool hasTrickle(const Instance& instance, const Solution& solution);

/// Decides for each run which pumps are on, and holds an LP to that at a price. A mix of recipes often draws a trickle.
/// Each is rounded to off or to the pump's minimum, and the error is carried to the component's next run, so that its
/// stock is used as before.
class PumpChoice {
public:
    /// `firstColumns` has, by task, the first of the columns of its draws. With `dice`, as after a choice has failed,
    /// trickles are rounded at random and a few other pumps are switched too.
    PumpChoice(backend::LpSolver& lp, const Instance& instance, const ScheduleLp& schedule, const Solution& mixed,
               const std::vector<int>& firstColumns, double penalty, Random* dice = nullptr);

    [[nodiscard]] bool empty() const { return pumps_.empty(); }
    /// How far the shares of a recipe may have to move when a choice is new.
    [[nodiscard]] double radius() const { return radius_; }
    /// Switches, once each, the pumps whose price the LP chose to pay. Returns whether there were any.
    bool reconsider(const Solution& solution);
    /// Multiplies the price, once each, of the pumps that are defied both ways. Returns whether there were any.
    bool insist(const Solution& solution, double factor);

private:
    struct Pump {
        int run = 0;
        int component = 0;
        int column = 0;
        int row = 0;
        bool on = false;
        bool switched = false;
        int slack = 0;
        double weight = 1;
    };

    void apply(const Pump& pump);
    [[nodiscard]] bool isDefied(const Pump& pump, const Solution& solution) const;

    backend::LpSolver& lp_;
    const Instance& instance_;
    double penalty_;
    double radius_ = 0;
    std::vector<Pump> pumps_;
};

} // namespace blendwright::scheduling
