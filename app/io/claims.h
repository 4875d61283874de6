#pragma once

#include "io/json.h"

namespace blendwright::io {

/// What a result says of its valid schedule that is not so. `cost` is the verifier's.
std::vector<std::string> falseClaims(const Claims& claims, std::optional<double> bound, const plant::Cost& cost);

} // namespace blendwright::io
