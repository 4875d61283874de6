#pragma once

#include "scheduling/fluid/tank_accounts.h"

namespace blendwright::scheduling {

/// Rows that tie what a certified tank closes with to its batches.
///
/// - A tank that closes with a grade has one batch of it that takes the closing floor.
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
        int closingRow = none; ///< an equation, in which the pattern has -1. The other rows are at most 0.
    };
    [[nodiscard]] const RouteTerms& of(int route) const { return terms_[route]; }

    /// What they add to a pattern's reduced cost.
    [[nodiscard]] double chargePerRun(int route, std::span<const double> duals) const;
    [[nodiscard]] double chargePerUnit(int route, std::span<const double> duals) const;

private:
    std::vector<RouteTerms> terms_;
};

} // namespace blendwright::scheduling
