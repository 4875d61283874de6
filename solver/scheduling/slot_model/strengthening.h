#pragma once

#include "scheduling/common/options.h"
#include "scheduling/fluid/fluid_bound.h"

// What is proved for all schedules before model P is written, and then added to it.
namespace blendwright::scheduling::slot_model {

/// row · draws >= 0 for each run of the grade that overlaps the quality period.
struct RecipeCut {
    int grade = 0;
    int period = 0;
    PerComponent row;
};

/// In the instance's units.
struct Strengthening {
    std::optional<LeastCounts> counts;
    double blendCost = -infinity;
    double blendCostAndDemurrage = -infinity;
    std::vector<RecipeCut> cuts;
};

/// `fluid` is the instance's quick bound. Cut short by the limit, the result is weaker but still holds.
Strengthening strengthen(const Instance& instance, RecipeBook& book, const FluidResult& fluid,
                         const SlotOptions& options, const backend::Limit& limit);

} // namespace blendwright::scheduling::slot_model
