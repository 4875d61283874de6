#include "scheduling/common/invariant.h"

#include <fmt/core.h>

#include <stdexcept>

namespace blendwright::scheduling {

void invariantFailed(const char* condition, const char* file, int line) {
    throw std::logic_error(fmt::format("{}:{}: {} does not hold", file, line, condition));
}

} // namespace blendwright::scheduling
