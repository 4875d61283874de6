#include "backend/coin/packed.h"
#include "backend/lp_solver.h"
#include "backend/safe_bound.h"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpPackedMatrix.hpp>
#include <ClpSimplex.hpp>

#include <cmath>

namespace blendwright::backend {

namespace {

constexpr int automaticScaling = 3;

class LimitWatcher final : public ClpEventHandler {
public:
    explicit LimitWatcher(const Limit* limit) : limit_(limit) {}
    int event(Event what) override { return what == endOfIteration && limit_->reached() ? 0 : -1; }
    [[nodiscard]] ClpEventHandler* clone() const override { return new LimitWatcher(*this); }

private:
    const Limit* limit_;
};

BasisStatus statusFromClp(ClpSimplex::Status status) {
    switch (status) {
    case ClpSimplex::basic:
        return BasisStatus::Basic;
    case ClpSimplex::atUpperBound:
        return BasisStatus::AtUpper;
    case ClpSimplex::atLowerBound:
    case ClpSimplex::isFixed:
        return BasisStatus::AtLower;
    default:
        return BasisStatus::Free;
    }
}

/// Also moves `value` to the bound, since CLP believes values rather than statuses.
ClpSimplex::Status statusToClp(BasisStatus status, double lower, double upper, double& value) {
    if (status == BasisStatus::Basic) {
        return ClpSimplex::basic;
    }
    const bool hasLower = lower > -COIN_DBL_MAX;
    if (upper < COIN_DBL_MAX && (status == BasisStatus::AtUpper || !hasLower)) {
        value = upper;
        return ClpSimplex::atUpperBound;
    }
    value = hasLower ? lower : 0;
    return hasLower ? ClpSimplex::atLowerBound : ClpSimplex::isFree;
}

class ClpSolver final : public LpSolver {
public:
    ClpSolver() {
        clp_.setLogLevel(0);
        clp_.setPerturbation(50);
        clp_.factorization()->setPersistenceFlag(1); // else a third of a small solve goes on allocating its arrays
        const LimitWatcher watcher(&limit_);
        clp_.passInEventHandler(&watcher);
        load({});
    }

    void load(const LinearModel& model) override {
        loadInto(clp_, model);
        offset_ = model.offset;
        matrixChanged();
        setBasis({});
    }
    [[nodiscard]] int columnCount() const override { return clp_.numberColumns(); }
    [[nodiscard]] int rowCount() const override { return clp_.numberRows(); }

    [[nodiscard]] NewColumn column(int j) const override {
        NewColumn copy{
            {fromCoin(clp_.getColLower()[j]), fromCoin(clp_.getColUpper()[j]), clp_.getObjCoefficients()[j]}};
        const CoinPackedMatrix& matrix = *clp_.matrix();
        const int first = matrix.getVectorStarts()[j];
        for (int k = first; k < first + matrix.getVectorLengths()[j]; ++k) {
            copy.terms.push_back({matrix.getIndices()[k], matrix.getElements()[k]});
        }
        return copy;
    }

    int addColumns(std::span<const NewColumn> columns) override {
        const int first = columnCount();
        Packed packed;
        std::vector<double> costs;
        for (const auto& [column, terms] : columns) {
            packed.add(column.lower, column.upper, terms);
            costs.push_back(column.cost);
        }
        clp_.addColumns(packed.size(), packed.lower.data(), packed.upper.data(), costs.data(), packed.starts.data(),
                        packed.indices.data(), packed.values.data());
        for (int j = first; j < columnCount(); ++j) {
            setColumnStatus(j, BasisStatus::AtLower);
        }
        matrixChanged();
        return first;
    }

    int addRows(std::span<const Row> rows) override {
        const int first = rowCount();
        Packed packed;
        for (const Row& row : rows) {
            packed.add(row.lower, row.upper, row.terms);
        }
        clp_.addRows(packed.size(), packed.lower.data(), packed.upper.data(), packed.starts.data(),
                     packed.indices.data(), packed.values.data());
        matrixChanged();
        return first;
    }

    void deleteColumns(std::span<const int> columns) override {
        clp_.deleteColumns(static_cast<int>(columns.size()), columns.data());
        matrixChanged();
    }
    void deleteRows(std::span<const int> rows) override {
        clp_.deleteRows(static_cast<int>(rows.size()), rows.data());
        matrixChanged();
    }

    void setColumnBounds(int column, double lower, double upper) override {
        clp_.setColumnBounds(column, toCoin(lower), toCoin(upper));
    }
    void setRowBounds(int row, double lower, double upper) override {
        clp_.setRowBounds(row, toCoin(lower), toCoin(upper));
    }
    void setCost(int column, double cost) override { clp_.setObjectiveCoefficient(column, cost); }
    void setCoefficient(int row, int column, double value) override {
        clp_.modifyCoefficient(row, column, value, true);
        matrixChanged();
    }

    [[nodiscard]] Basis basis() const override {
        Basis result{std::vector<BasisStatus>(columnCount()), std::vector<BasisStatus>(rowCount())};
        for (int j = 0; j < columnCount(); ++j) {
            result.columns[j] = statusFromClp(clp_.getColumnStatus(j));
        }
        for (int i = 0; i < rowCount(); ++i) {
            result.rows[i] = statusFromClp(clp_.getRowStatus(i));
        }
        return result;
    }

    void setBasis(const Basis& basis) override {
        for (int j = 0; j < columnCount(); ++j) {
            setColumnStatus(j, j < std::ssize(basis.columns) ? basis.columns[j] : BasisStatus::AtLower);
        }
        for (int i = 0; i < rowCount(); ++i) {
            const BasisStatus status = i < std::ssize(basis.rows) ? basis.rows[i] : BasisStatus::Basic;
            clp_.setRowStatus(i,
                              statusToClp(status, clp_.rowLower()[i], clp_.rowUpper()[i], clp_.primalRowSolution()[i]));
        }
    }

    LpStatus solve(const LpOptions& options) override {
        limit_ = options.limit;
        iterations_ = 0;
        if (!hasUsableFigures()) {
            return status_ = LpStatus::Failed;
        }
        clp_.scaling(options.scale ? automaticScaling : 0);
        clp_.setMaximumIterations(options.iterationLimit);
        clp_.setDualObjectiveLimit(toCoin(options.cutoff - offset_));
        status_ = limit_.reached() ? interruption() : run(options.method);
        if (status_ == LpStatus::Failed) {
            setBasis({});
            clp_.scaling(automaticScaling);
            status_ = run(Simplex::Primal);
        }
        if (status_ == LpStatus::Optimal && objective() > options.cutoff) {
            status_ = LpStatus::Cutoff;
        }
        return status_;
    }

    [[nodiscard]] int iterations() const override { return iterations_; }
    [[nodiscard]] double objective() const override { return offset_ + clp_.objectiveValue(); }
    [[nodiscard]] std::span<const double> values() const override { return perColumn(clp_.getColSolution()); }
    [[nodiscard]] std::span<const double> rowValues() const override { return perRow(clp_.getRowActivity()); }
    [[nodiscard]] std::span<const double> duals() const override { return perRow(clp_.getRowPrice()); }
    [[nodiscard]] std::span<const double> reducedCosts() const override { return perColumn(clp_.getReducedCost()); }

    [[nodiscard]] double provedBound() const override {
        if ((status_ == LpStatus::Infeasible || status_ == LpStatus::Cutoff) && infeasibilityIsProved()) {
            return infinity;
        }
        return offset_ + boundFrom(clp_.getRowPrice(), 1, 1, columnCount());
    }
    [[nodiscard]] double boundAt(std::span<const double> duals, int columns) const override {
        return offset_ + boundFrom(duals.data(), 1, 1, columns);
    }

private:
    [[nodiscard]] std::span<const double> perColumn(const double* data) const { return {data, data + columnCount()}; }
    [[nodiscard]] std::span<const double> perRow(const double* data) const { return {data, data + rowCount()}; }
    [[nodiscard]] LpStatus interruption() const { return limit_.stopped() ? LpStatus::Stopped : LpStatus::TimeLimit; }

    void setColumnStatus(int j, BasisStatus status) {
        clp_.setColumnStatus(
            j, statusToClp(status, clp_.columnLower()[j], clp_.columnUpper()[j], clp_.primalColumnSolution()[j]));
    }

    /// CLP checks the matrix itself, but aborts on a cost or a limit that is NaN or vast.
    [[nodiscard]] bool hasUsableFigures() const {
        constexpr double vast = 1e20;
        return std::ranges::all_of(perColumn(clp_.getObjCoefficients()), [](double c) { return std::abs(c) < vast; }) &&
               allLimits([](double lower, double upper) { return lower < vast && upper > -vast; });
    }

    /// Whether `holds(lower, upper)` for every column and row.
    template <class Test>
    [[nodiscard]] bool allLimits(Test holds) const {
        return std::ranges::equal(perColumn(clp_.getColLower()), perColumn(clp_.getColUpper()), holds) &&
               std::ranges::equal(perRow(clp_.getRowLower()), perRow(clp_.getRowUpper()), holds);
    }

    /// CLP does not notice every edit, and would go on with its old copies and scale factors.
    void matrixChanged() {
        clp_.setWhatsChanged(0);
        clp_.setRowScale(nullptr);
        clp_.setColumnScale(nullptr);
        clp_.setNewRowCopy(nullptr);
        clp_.setClpScaledMatrix(nullptr);
        static_cast<ClpPackedMatrix*>(clp_.clpMatrix())->checkGaps();
    }

    LpStatus run(Simplex method) {
        iterate(method);
        const int secondary = clp_.secondaryStatus();
        if (clp_.status() == 0 && secondary >= 2 && secondary <= 4) {
            // Optimal only as scaled: finish on the true figures.
            const int scaling = clp_.scalingFlag();
            clp_.scaling(0);
            iterate(secondary == 2 ? Simplex::Dual : Simplex::Primal);
            clp_.scaling(scaling);
        }
        switch (clp_.status()) {
        case 0:
            return LpStatus::Optimal;
        case 1:
            return clp_.secondaryStatus() == 1 && clp_.dualObjectiveLimit() < COIN_DBL_MAX ? LpStatus::Cutoff
                                                                                           : LpStatus::Infeasible;
        case 2:
            return LpStatus::Unbounded;
        case 3:
            return LpStatus::IterationLimit;
        case 5:
            return interruption();
        default:
            return LpStatus::Failed;
        }
    }

    void iterate(Simplex method) {
        constexpr unsigned alwaysMakeRay = 32 | 2097152;
        clp_.setSpecialOptions(clp_.specialOptions() | alwaysMakeRay);
        if (method == Simplex::Dual) {
            clp_.dual();
        } else {
            clp_.primal();
        }
        iterations_ += clp_.numberIterations();
    }

    [[nodiscard]] bool infeasibilityIsProved() const {
        return !allLimits(std::less_equal<>()) || isCertificate(clp_.internalRay()) ||
               (status_ == LpStatus::Infeasible && leastBreachIsPositive());
    }

    /// CLP does not always leave a ray. The duals of the LP that minimises the rows' breaches are one.
    [[nodiscard]] bool leastBreachIsPositive() const {
        ClpSimplex elastic(clp_);
        for (int j = 0; j < columnCount(); ++j) {
            elastic.setObjectiveCoefficient(j, 0);
        }
        Packed slacks;
        for (int i = 0; i < rowCount(); ++i) {
            slacks.add(0, infinity, {{i, 1}});
            slacks.add(0, infinity, {{i, -1}});
        }
        const std::vector<double> costs(slacks.size(), 1.0);
        elastic.addColumns(slacks.size(), slacks.lower.data(), slacks.upper.data(), costs.data(), slacks.starts.data(),
                           slacks.indices.data(), slacks.values.data());
        elastic.setDualObjectiveLimit(COIN_DBL_MAX);
        elastic.primal();
        return isCertificate(elastic.getRowPrice());
    }

    /// Tries both signs, since the ray's depends on the algorithm that found it.
    [[nodiscard]] bool isCertificate(const double* ray) const {
        double largest = 0;
        for (int i = 0; ray != nullptr && i < rowCount(); ++i) {
            largest = std::max(largest, std::abs(ray[i]));
        }
        return largest > 0 && (boundFrom(ray, -1 / largest, 0, columnCount()) > 0 ||
                               boundFrom(ray, 1 / largest, 0, columnCount()) > 0);
    }

    [[nodiscard]] double boundFrom(const double* multipliers, double scale, double costWeight, int columns) const {
        DualBound bound;
        std::vector<double> usable(rowCount());
        for (int i = 0; i < rowCount(); ++i) {
            usable[i] =
                bound.addRow(fromCoin(clp_.getRowLower()[i]), fromCoin(clp_.getRowUpper()[i]), scale * multipliers[i]);
        }
        const CoinPackedMatrix& matrix = *clp_.matrix();
        const double* costs = clp_.getObjCoefficients();
        for (int j = 0; j < columns; ++j) {
            long double reducedCost = costWeight * costs[j];
            double magnitude = std::abs(costWeight * costs[j]);
            const int first = matrix.getVectorStarts()[j];
            for (int k = first; k < first + matrix.getVectorLengths()[j]; ++k) {
                if (const double dual = usable[matrix.getIndices()[k]]; dual != 0) {
                    reducedCost -= static_cast<long double>(dual) * matrix.getElements()[k];
                    magnitude += std::abs(dual * matrix.getElements()[k]);
                }
            }
            bound.addColumn(fromCoin(clp_.getColLower()[j]), fromCoin(clp_.getColUpper()[j]), reducedCost, magnitude);
        }
        return bound.value();
    }

    ClpSimplex clp_;
    Limit limit_;
    LpStatus status_ = LpStatus::Failed;
    double offset_ = 0;
    int iterations_ = 0;
};

} // namespace

std::unique_ptr<LpSolver> makeLpSolver() {
    return std::make_unique<ClpSolver>();
}

std::unique_ptr<LpSolver> makeLpSolver(const LinearModel& model) {
    auto solver = makeLpSolver();
    solver->load(model);
    return solver;
}

} // namespace blendwright::backend
