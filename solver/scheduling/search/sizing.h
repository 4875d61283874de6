#pragma once

#include "scheduling/search/heel_costs.h"
#include "scheduling/search/task.h"

namespace blendwright::scheduling {

/// Gives each task of a sequence its quantity: split orders first drain what would be left over, and each run makes
/// just what is lifted before the tank's next fill. A flexible order gets what its batches have room for, less its cut.
/// Also counts the fixed costs and what does not fit.
class Sizer {
public:
    /// With `heels`, a fill of a certified tank is also large enough to put its heel on spec.
    explicit Sizer(const SearchInstance& instance, HeelCosts* heels = nullptr);

    /// False if a lift meets the wrong grade.
    bool size(Timetable& table);

private:
    struct Split {
        int first = none;
        int last = none;
        int pieces = 0;
        double open = 0; ///< the quantity that is not pinned, and that the order is to get
        double cut = 0;
    };

    [[nodiscard]] bool liftsAddUp(const Timetable& table) const;
    bool formBatches(Timetable& table);
    [[nodiscard]] bool carriesOn(const Timetable& table, const Task& run) const;
    void addRun(Timetable& table, int place);
    void load(Timetable& table, Task& lift, double quantity) const;
    void loadOrders(Timetable& table);
    void shareOrder(Timetable& table, int order);
    void fillTank(Timetable& table, int tank);
    double leastCure(Timetable& table, Batch& batch, double level);
    void keepClosingStock(Timetable& table) const;

    const SearchInstance& instance_;
    HeelCosts* heels_;
    std::vector<int> lastBatch_;   ///< by tank
    std::vector<Split> splits_;    ///< by order
    std::vector<int> nextPiece_;   ///< by task
    std::vector<int> splitOrders_; ///< and flexible ones
    std::vector<char> hasRun_;     ///< by blender
    std::vector<double> needs_, rooms_;
};

} // namespace blendwright::scheduling
