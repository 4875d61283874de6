#include "io/claims.h"

#include "plant/lookup.h"
#include "plant/names.h"
#include "plant/tolerance.h"
#include "plant/wording.h"

#include "plant/features.h"
#include <fmt/core.h>

namespace blendwright::io {

std::vector<std::string> falseClaims(const Claims& claims, std::optional<double> bound, const plant::Cost& cost) {
    std::vector<std::string> faults;
    const double total = cost.total();
    for (const auto& [name, value] : plant::costParts(cost, plant::newestFormat)) {
        const auto* claimed = plant::findNamed(claims.cost, std::string(name));
        if (claimed != nullptr && plant::exceeds(std::abs(claimed->value - value), 0, total)) {
            faults.push_back(fmt::format("cost: {} is stated as {}, but comes to {}", name,
                                         plant::figure(claimed->value), plant::figure(value)));
        }
    }
    if (claims.status == plant::Status::Infeasible || claims.status == plant::Status::Unknown) {
        faults.push_back(fmt::format("status: it is {}, but the schedule is valid", plant::nameOf(*claims.status)));
    }
    if (!bound) {
        if (claims.status == plant::Status::Optimal) {
            faults.emplace_back("status: it is optimal, but there is no bound");
        }
        return faults;
    }
    if (*bound > total + 1e-5 * std::max(1.0, std::abs(total))) {
        faults.push_back(fmt::format("bound: {} is above the schedule's cost", plant::figure(*bound)));
    }
    const double gap = plant::relativeGap(total, *bound);
    if (claims.gap && std::abs(total - *bound) >= 1e-5 && std::abs(*claims.gap - gap) > 1e-5 + 1e-3 * gap) {
        faults.push_back(
            fmt::format("gap: it is stated as {}, but comes to {}", plant::figure(*claims.gap), plant::figure(gap)));
    }
    return faults;
}

} // namespace blendwright::io
