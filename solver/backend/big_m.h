#pragma once

#include "backend/linear_model.h"

namespace blendwright::backend {

/// The integers whose coefficients in the row are so large that a value which a solver takes for whole still moves
/// the other terms, as y = 1e-8 does in f <= 1e8 y.
std::vector<int> bigMColumns(const Row& row, std::span<const Column> columns);

bool hasBigM(const LinearModel& model);

} // namespace blendwright::backend
