#pragma once

#include "scheduling/diagnosis/peers.h"

namespace blendwright::scheduling {

/// Round values of an input, ever further above (+1) or below (-1) the one that it has, as far as makes sense.
std::vector<double> ladderOf(const Input& input, int direction, const Peers& peers);

/// How large a change is, as the logarithm of its factor; limited, so that one from 0 or to 0 has a size too.
double sizeOfChange(const Input& input, double value);

} // namespace blendwright::scheduling
