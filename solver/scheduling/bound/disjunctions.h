#pragma once

#include "scheduling/bound/branch.h"
#include "scheduling/bound/pattern.h"

namespace blendwright::scheduling {

/// A solution of the batch relaxation.
struct Mixture {
    std::vector<Pattern> patterns; ///< with their weights
    std::vector<std::pair<Measure, double>> changeovers;
    std::vector<OrderTerms> orders;
    double span = 0;
    double resolution = 0;
};

/// The ways to branch that cut the mixture off.
std::vector<Disjunction> disjunctionsOf(const Mixture& mixture, const Instance& instance);

} // namespace blendwright::scheduling
