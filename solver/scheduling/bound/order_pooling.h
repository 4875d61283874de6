#pragma once

#include "scheduling/bound/remainder.h"

namespace blendwright::scheduling {

/// Where there are very many small orders, such as a rack's trucks, takes those of a grade that follow one another as
/// one. Their lifts are prepaid, one each, so every schedule still costs at least what it does here.
Remainder withPooledOrders(Remainder remainder);

} // namespace blendwright::scheduling
