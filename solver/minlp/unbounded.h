#pragma once

#include "minlp/progress.h"
#include "minlp/relaxation/lifted_model.h"

namespace blendwright::minlp {

/// Tries to prove the model unbounded, by a solution and a ray from it that keeps every constraint and improves the
/// objective without end. Returns the variables that move along the ray, or nothing; then `progress` gets what was
/// learnt on the way. A model with a bounded relaxation costs one LP at most.
std::vector<int> proveUnbounded(const Model& model, const LiftedModel& lifted, Progress& progress);

} // namespace blendwright::minlp
