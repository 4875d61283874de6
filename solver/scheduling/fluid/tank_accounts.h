#pragma once

#include "scheduling/fluid/blending_lp.h"
#include "scheduling/fluid/routes.h"

namespace blendwright::scheduling {

/// Where certified tanks' opening stocks go, and what the tanks close with.
///
/// An opening stock is lifted as it is, or stays as it is to the horizon, or is mixed into the contents of later fills.
/// A tank that is filled mixes all that it has left, its floor too, and closes with at least that floor of some pool.
class TankAccounts {
public:
    /// Adds its rows and columns, before `load`. `withBatches` leaves it to the patterns to take the closing floors
    /// from the
    /// pools, and adds slacks, which keep the LP feasible whatever the columns of `closings` are fixed at.
    TankAccounts(BlendingLp& blending, const Instance& instance, bool withBatches);

    /// A column that is 1 if the tank's closing content is of the pool.
    struct Closing {
        int tank = 0;
        int pool = 0;
        int column = 0;
    };
    [[nodiscard]] const std::vector<Closing>& closings() const { return closings_; }
    /// 1 if the tank is ever filled.
    [[nodiscard]] int filledColumn(int tank) const { return filledColumns_[tank]; }
    /// Lifting a unit of opening stock as it is has the coefficient 1 in this row.
    [[nodiscard]] int openingRow(int tank) const { return openingRows_[tank]; }
    /// What tanks get of a grade after their last deliveries, or `none`.
    [[nodiscard]] int topUpColumn(int grade) const { return topUpColumns_[grade]; }

private:
    void addOpening(int tank);
    void addClosings(int tank, const std::vector<Route>& routes);
    void addDeficitTransfers(int tank);
    void countAtClose(int grade, int column);

    BlendingLp& blending_;
    backend::LinearModel& model_;
    const Instance& instance_;
    bool withBatches_;
    std::vector<Closing> closings_;
    std::vector<int> filledColumns_, openingRows_, topUpColumns_;
    std::vector<int> onSpecRows_; ///< by grade: the closing minimum, which only on-spec stock meets
};

} // namespace blendwright::scheduling
