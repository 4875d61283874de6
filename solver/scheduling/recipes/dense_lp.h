#pragma once

#include <span>
#include <vector>

namespace blendwright::scheduling {

/// A dual simplex for LPs with a dozen boxed variables. A recipe is priced thousands of times a second, and at this
/// size a sparse solver spends a hundred times longer on setting up than this does on solving.
class DenseLp {
public:
    /// Starts again, with no rows.
    void reset(std::span<const double> lower, std::span<const double> upper);
    /// coefficients · x >= limit. Coefficients left off the end are 0.
    void addRow(std::span<const double> coefficients, double limit);
    void addEquality(std::span<const double> coefficients, double value);
    [[nodiscard]] int rowCount() const { return static_cast<int>(limits_.size()); }
    void keepRows(int count);

    /// Whether an optimum was found.
    bool minimise(std::span<const double> costs);
    /// Goes on from the last optimum, after `addRow`.
    bool resume();

    [[nodiscard]] const std::vector<double>& values() const { return values_; }
    /// What a unit more of a row's limit costs at the last optimum.
    [[nodiscard]] double dualOf(int row) const;
    /// A lower bound that is checked against the rows, so it holds even if the solve went wrong; infinity if the
    /// rows are proved to conflict.
    [[nodiscard]] double provedBound() const;

private:
    [[nodiscard]] int mostViolated(double& shortfall) const;
    void express(int constraint);
    [[nodiscard]] int leaving() const;
    void pivot(int constraint, int place, double shortfall);
    [[nodiscard]] double lagrangian(std::span<const double> multipliers, int extraRow, double costWeight) const;

    // Constraints are numbered: lower bounds, then upper bounds, then rows.
    int size_ = 0;
    std::vector<double> lower_, upper_, costs_, rows_, limits_, rowScales_;
    std::vector<int> active_;
    std::vector<double> edges_; ///< for each active constraint, the direction that loosens it alone
    std::vector<double> values_, multipliers_, weights_;
    int conflict_ = -1;
};

} // namespace blendwright::scheduling
