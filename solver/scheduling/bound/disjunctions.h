#pragma once

#include "scheduling/bound/branch.h"
#include "scheduling/bound/pattern.h"

namespace blendwright::scheduling {

/// A solution of the batch relaxation.
struct Mixture {
    std::vector<Pattern> patterns;                    ///< with their weights
    std::vector<std::pair<Measure, double>> switches; ///< the measures that have columns, with their values
    std::vector<OrderTerms> orders;
    std::vector<double> missed;     ///< by order
    std::vector<double> leastStays; ///< by order
    double span = 0;
    double resolution = 0;
};

/// The ways to branch that cut the mixture off.
std::vector<Disjunction> disjunctionsOf(const Mixture& mixture, const Instance& instance);

} // namespace blendwright::scheduling
