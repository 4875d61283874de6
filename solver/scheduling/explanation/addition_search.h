#pragma once

#include "backend/limit.h"
#include "scheduling/recipes/recipe_space.h"

namespace blendwright::scheduling {

/// What may be added to a heel, so that the two together meet a grade's specs with the margins to spare.
struct AdditionProblem {
    int grade = 0;
    double hour = 0; ///< of the specs and the components' qualities
    plant::Mix heel;
    double least = 0; ///< of the addition
    double most = 0;
    PerComponent costs;
};

struct FoundAddition {
    std::optional<PerComponent> quantities;
    double bound = -infinity; ///< no addition costs less; infinity if there is none
};

/// The addition of least total cost that keeps to the grade's recipe limits and to the pumps. The heel must not be
/// empty, and must belong to the model. The scenario may differ from the model's in its limits.
FoundAddition searchAdditions(const plant::Scenario& scenario, const plant::BlendModel& model,
                              const AdditionProblem& problem, const backend::Limit& limit);

} // namespace blendwright::scheduling
