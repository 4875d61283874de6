#pragma once

#include "backend/limit.h"
#include "backend/linear_model.h"

#include <cstdint>
#include <memory>

namespace blendwright::backend {

enum class LpStatus {
    Optimal,
    Infeasible,
    Unbounded,
    Cutoff, ///< nothing is cheaper than the cutoff; there may be no solution at all
    IterationLimit,
    TimeLimit,
    Stopped,
    Failed, ///< numerical trouble: nothing is known
};

/// Dual suits changed bounds and new rows; primal suits changed costs and new columns.
enum class Simplex { Dual, Primal };

struct LpOptions {
    Simplex method = Simplex::Dual;
    Limit limit;
    double cutoff = infinity;
    int iterationLimit = std::numeric_limits<int>::max();
    bool scale = true; ///< a small LP whose coefficients are of like size is quicker without
};

/// For a row, AtLower means that its sum is at the row's lower limit.
enum class BasisStatus : std::uint8_t { Basic, AtLower, AtUpper, Free };

struct Basis {
    std::vector<BasisStatus> columns;
    std::vector<BasisStatus> rows;
    bool operator==(const Basis&) const = default;
};

/// A column with its entries, indexed by row.
struct NewColumn {
    Column column;
    std::vector<Term> terms;
};

/// An LP that is changed and solved again from its last basis, in this process. It ignores integrality.
/// An instance serves one thread at a time; several instances may run at once.
class LpSolver {
public:
    LpSolver() = default;
    LpSolver(const LpSolver&) = delete;
    LpSolver& operator=(const LpSolver&) = delete;
    virtual ~LpSolver() = default;

    /// Replaces the model and forgets the basis.
    virtual void load(const LinearModel& model) = 0;
    [[nodiscard]] virtual int columnCount() const = 0;
    [[nodiscard]] virtual int rowCount() const = 0;
    /// As it could be added to another LP with the same rows.
    [[nodiscard]] virtual NewColumn column(int column) const = 0;

    /// Each returns the index of the first one added. One call for many is much cheaper than many calls.
    virtual int addColumns(std::span<const NewColumn> columns) = 0;
    virtual int addRows(std::span<const Row> rows) = 0;
    /// Those that remain keep their order and are renumbered.
    virtual void deleteColumns(std::span<const int> columns) = 0;
    virtual void deleteRows(std::span<const int> rows) = 0;

    virtual void setColumnBounds(int column, double lower, double upper) = 0;
    virtual void setRowBounds(int row, double lower, double upper) = 0;
    virtual void setCost(int column, double cost) = 0;
    /// Cheap where the entry exists already; a new entry may move the whole matrix.
    virtual void setCoefficient(int row, int column, double value) = 0;

    [[nodiscard]] virtual Basis basis() const = 0;
    /// Rows beyond the end of `basis` become basic and columns nonbasic. A singular or miscounted basis is repaired.
    virtual void setBasis(const Basis& basis) = 0;

    virtual LpStatus solve(const LpOptions& options) = 0;
    LpStatus solve(Simplex method = Simplex::Dual) { return solve(LpOptions{.method = method}); }

    // Of the last solve, and valid until the model changes.
    [[nodiscard]] virtual int iterations() const = 0;
    [[nodiscard]] virtual double objective() const = 0;
    [[nodiscard]] virtual std::span<const double> values() const = 0;
    [[nodiscard]] virtual std::span<const double> rowValues() const = 0;
    /// The objective's rate of change with each row's limit: >= 0 at a lower limit, <= 0 at an upper one.
    [[nodiscard]] virtual std::span<const double> duals() const = 0;
    [[nodiscard]] virtual std::span<const double> reducedCosts() const = 0;
    /// safeBound() of the current model and duals, whatever the status. It is +infinity only if a certificate of
    /// infeasibility passed the same check.
    [[nodiscard]] virtual double provedBound() const = 0;
    /// safeBound() at other duals, of the model with only its first so many columns.
    [[nodiscard]] virtual double boundAt(std::span<const double> duals, int columns) const = 0;
};

std::unique_ptr<LpSolver> makeLpSolver();
std::unique_ptr<LpSolver> makeLpSolver(const LinearModel& model);

} // namespace blendwright::backend
