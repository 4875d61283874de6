#pragma once

#include "scheduling/fluid/tank_accounts.h"

namespace blendwright::scheduling {

/// Rows that tie what a certified tank closes with to its batches. Each is at most 0.
///
/// - A tank closes with a grade only if it has a run of that grade.
/// - A tank whose fills are lifted from closes as a filled tank. Where tanks close as delivered, that is with a pool
/// that
///   some order can lift, and of no earlier season than those batches.
/// - A top-up needs a run of its own.
class ClosingTies {
public:
    ClosingTies(BlendingLp& blending, const TankAccounts& accounts, const Instance& instance, const LeastCounts& counts,
                const std::vector<Route>& routes);

    /// What a pattern of a route has in these rows: for itself, and for each unit of its load.
    struct RouteTerms {
        std::vector<backend::Term> perRun;
        std::vector<backend::Term> perUnit;
    };
    [[nodiscard]] const RouteTerms& of(int route) const { return terms_[route]; }

    /// What the terms add to a reduced cost.
    [[nodiscard]] static double chargeOf(const std::vector<backend::Term>& terms, std::span<const double> duals);

private:
    std::vector<RouteTerms> terms_;
};

} // namespace blendwright::scheduling
