#pragma once

#include "backend/limit.h"
#include "scheduling/search/evaluator.h"
#include "scheduling/search/moves.h"

namespace blendwright::scheduling {

/// Simulated annealing over sequences. It passes through infeasible ones, at a price that keeps it feasible about
/// half of the time.
class Annealer {
public:
    Annealer(const SearchInstance& instance, const Scales& scales, Evaluator& evaluator, Random& random);

    /// False if the sequence cannot be decoded.
    bool restart(const Sequence& tasks);
    /// Cools from one temperature to another, in units of `Scales::batchCost`. Returns the best feasible timetable of
    /// those that it tried, if any.
    const Timetable* cool(double from, double to, long moves, const backend::Limit& limit);

    [[nodiscard]] const Timetable& current() const { return current_; }

private:
    const Scales& scales_;
    Evaluator& evaluator_;
    Random& random_;
    Moves moves_;
    Timetable current_, candidate_, best_;
};

} // namespace blendwright::scheduling
