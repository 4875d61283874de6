#pragma once

#include "scheduling/search/certificate_rows.h"
#include "scheduling/search/settling.h"

namespace blendwright::scheduling {

/// Whether each free run meets the curved specs that it must meet by itself.
bool runsAreOnSpec(const SettlingTools& tools, const Solution& solution);

/// Gives each free run a column for each draw, and the rows of what it must meet by itself.
class RunRows {
public:
    /// `penalty` is for a unit that misses a curved spec by 1.
    RunRows(const SettlingTools& tools, ScheduleLp& schedule, const Solution& mixed, double penalty);

    [[nodiscard]] const std::vector<int>& firstColumns() const { return firstColumns_; }
    /// By how much the LP's last solution misses the tangents.
    [[nodiscard]] double slackTaken() const;
    /// Takes the tangents at a solution, and keeps the draws near it.
    void linearise(const Solution& solution, double radius, const CertificateRows& certificates);

private:
    backend::LpSolver& lp_;
    const std::vector<int>& runs_;
    std::vector<int> firstColumns_, slacks_; ///< by task
    std::vector<const RecipeSpace*> spaces_;
    int firstTangent_ = none;
};

} // namespace blendwright::scheduling
