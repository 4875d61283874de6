#pragma once

#include "minlp/relaxation/lifted_model.h"

namespace blendwright::minlp {

/// Shrinks big-M coefficients to what the box needs. If one step of an integer from its worst bound makes an
/// inequality hold whatever the rest, a smaller coefficient does as well. `columns` says which are integers.
void tightenCoefficients(std::span<const backend::Column> columns, const Box& box, Row& row);

/// The same for every row, within the columns' own bounds.
void tightenCoefficients(LinearModel& model);

} // namespace blendwright::minlp
