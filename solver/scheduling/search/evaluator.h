#pragma once

#include "scheduling/search/sizing.h"
#include "scheduling/search/stock_pricer.h"
#include "scheduling/search/timing.h"

namespace blendwright::scheduling {

/// Decodes sequences and scores them: the estimated cost, plus penalties for what does not fit.
class Evaluator {
public:
    Evaluator(const SearchInstance& instance, RecipeBook& book, const Scales& scales);

    /// The score, or infinity for a sequence that cannot be decoded. It is also infinity once the score is seen to
    /// pass `threshold`, on the assumption that scarce components add at least `leastPremium`.
    double evaluate(Timetable& table, double threshold = infinity, double leastPremium = -infinity);
    /// The score with unlimited components, for a sequence that lacks some orders.
    double evaluateRoughly(Timetable& table);
    /// What scarce components add to a scored timetable.
    [[nodiscard]] double premium(const Timetable& table) const {
        return pace_ != nullptr ? 0 : table.stockCost - pricer_.roughCost(table);
    }
    [[nodiscard]] double penalty(const Timetable& table) const;

    /// Multiplies the price of overrun and overtime, within limits.
    void scalePenalty(double factor);

    /// From now on runs keep to this pace, and the components' levels are judged with its recipes.
    void keepTo(const Pace& pace);
    /// Sets the price of `Pace::excess` to so many times its least.
    void weighExcess(double weight);
    [[nodiscard]] double excessPrice() const { return excessPrice_; }

    StockPricer& pricer() { return pricer_; }
    HeelCosts& heels() { return heels_; }
    Timer& timer() { return timer_; }

private:
    const SearchInstance& instance_;
    const Scales& scales_;
    HeelCosts heels_;
    Sizer sizer_;
    Timer timer_;
    StockPricer pricer_;
    const Pace* pace_ = nullptr;
    double excessPrice_ = 0;
    double overrunPrice_;
    double shortagePrice_ = 0;
};

} // namespace blendwright::scheduling
