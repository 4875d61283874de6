#pragma once

#include "scheduling/search/task.h"

namespace blendwright::scheduling {

/// Gives each task of a sequence its quantity: split orders first drain what would be left over, and each run makes
/// just what is lifted before the tank's next fill. Also counts the fixed costs and what does not fit.
class Sizer {
public:
    explicit Sizer(const SearchInstance& instance);

    /// False if a lift meets the wrong grade.
    bool size(Timetable& table);

private:
    struct Split {
        int first = none;
        int last = none;
        int pieces = 0;
        double open = 0; ///< the quantity that is not pinned
    };

    [[nodiscard]] bool liftsAddUp(const Timetable& table) const;
    bool formBatches(Timetable& table);
    void addRun(Timetable& table, int place);
    void loadOrders(Timetable& table);
    void shareOrder(Timetable& table, const Split& split);
    void fillTank(Timetable& table, int tank);
    void keepClosingStock(Timetable& table) const;

    const SearchInstance& instance_;
    std::vector<int> lastBatch_; ///< by tank
    std::vector<Split> splits_;  ///< by order
    std::vector<int> nextPiece_; ///< by task
    std::vector<int> splitOrders_;
    std::vector<double> needs_, rooms_;
};

} // namespace blendwright::scheduling
