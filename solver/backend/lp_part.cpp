#include "backend/lp_part.h"

#include "backend/safe_bound.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace blendwright::backend {
namespace {

constexpr int leftOut = -1;
/// Covers the rounding of the costs, once the prices are in them.
constexpr double pricedCostAllowance = 1e-11;

double withAllowance(double bound) {
    return std::isfinite(bound) ? bound - pricedCostAllowance * (1 + std::abs(bound)) : bound;
}

/// The rows, or the columns, of the whole LP and of the part.
class Numbering {
public:
    Numbering() = default;
    Numbering(std::size_t loaded, std::vector<int> kept) : inPart_(loaded, leftOut), inWhole_(std::move(kept)) {
        for (int k = 0; k < std::ssize(inWhole_); ++k) {
            inPart_[inWhole_[k]] = k;
        }
    }

    [[nodiscard]] int missing() const { return static_cast<int>(inPart_.size() - inWhole_.size()); }
    [[nodiscard]] int inPart(int index) const {
        return index < std::ssize(inPart_) ? inPart_[index] : index - missing();
    }
    [[nodiscard]] int inWhole(int index) const {
        return index < std::ssize(inWhole_) ? inWhole_[index] : index + missing();
    }
    [[nodiscard]] int ofOwn(int index) const {
        return inPart(index) != leftOut ? inPart(index) : throw std::logic_error("A part of an LP changed another.");
    }
    [[nodiscard]] std::vector<int> ofOwn(std::span<const int> indices) const {
        std::vector<int> own(indices.size());
        std::ranges::transform(indices, own.begin(), [this](int index) { return ofOwn(index); });
        return own;
    }
    [[nodiscard]] std::vector<Term> ownTerms(std::span<const Term> terms) const {
        std::vector<Term> own;
        for (const Term& term : terms) {
            if (inPart(term.index) != leftOut) {
                own.push_back({inPart(term.index), term.value});
            }
        }
        return own;
    }

    /// The figures of what is left out stay as they are.
    template <class Part, class Figure>
    void spread(const Part& ofPart, std::vector<Figure>& ofWhole, Figure fallback = {}) const {
        ofWhole.resize(ofPart.size() + missing(), fallback);
        for (int k = 0; k < std::ssize(ofPart); ++k) {
            ofWhole[inWhole(k)] = ofPart[k];
        }
    }
    template <class Whole>
    [[nodiscard]] std::vector<typename Whole::value_type> gather(const Whole& ofWhole) const {
        std::vector<typename Whole::value_type> ofPart;
        for (int k = 0; inWhole(k) < std::ssize(ofWhole); ++k) {
            ofPart.push_back(ofWhole[inWhole(k)]);
        }
        return ofPart;
    }

private:
    std::vector<int> inPart_, inWhole_;
};

class PartSolver final : public LpSolver {
public:
    explicit PartSolver(LpPart part) : part_(std::move(part)), solver_(makeLpSolver()) {}

    void load(const LinearModel& model) override {
        rows_ = Numbering(model.rows.size(), part_.rows);
        columns_ = Numbering(model.columns.size(), part_.columns);
        rebates_.assign(model.columns.size(), 0.0);
        part_.prices.resize(model.rows.size());
        DualBound limits;
        for (std::size_t i = 0; i < model.rows.size(); ++i) {
            part_.prices[i] = limits.addRow(model.rows[i].lower, model.rows[i].upper, part_.prices[i]);
            for (const Term& term : model.rows[i].terms) {
                rebates_[term.index] += part_.prices[i] * term.value;
            }
        }
        LinearModel own{.offset = part_.paysLimits ? model.offset + limits.value() : 0};
        for (const int j : part_.columns) {
            own.columns.push_back(model.columns[j]);
            own.columns.back().cost -= rebates_[j];
        }
        for (const int i : part_.rows) {
            own.addRow({model.rows[i].lower, model.rows[i].upper, columns_.ownTerms(model.rows[i].terms)});
        }
        solver_->load(own);
        duals_ = part_.prices;
        readSolution();
    }
    [[nodiscard]] int columnCount() const override { return solver_->columnCount() + columns_.missing(); }
    [[nodiscard]] int rowCount() const override { return solver_->rowCount() + rows_.missing(); }

    /// As the part sees it, with its entries in the shared rows paid for in its cost.
    [[nodiscard]] NewColumn column(int column) const override {
        NewColumn own = solver_->column(columns_.ofOwn(column));
        for (Term& term : own.terms) {
            term.index = rows_.inWhole(term.index);
        }
        return own;
    }

    int addColumns(std::span<const NewColumn> columns) override {
        std::vector<NewColumn> own;
        for (const auto& [column, terms] : columns) {
            double rebate = 0;
            for (const Term& term : terms) {
                rebate += term.index < std::ssize(part_.prices) ? part_.prices[term.index] * term.value : 0;
            }
            rebates_.push_back(rebate);
            own.push_back({{column.lower, column.upper, column.cost - rebate}, rows_.ownTerms(terms)});
        }
        return columns_.inWhole(solver_->addColumns(own));
    }
    int addRows(std::span<const Row> rows) override {
        std::vector<Row> own;
        for (const Row& row : rows) {
            own.push_back({row.lower, row.upper, columns_.ownTerms(row.terms)});
        }
        return rows_.inWhole(solver_->addRows(own));
    }
    void deleteColumns(std::span<const int> columns) override {
        solver_->deleteColumns(columns_.ofOwn(columns));
        for (const int column : columns) {
            rebates_[column] = infinity;
        }
        std::erase(rebates_, infinity);
    }
    void deleteRows(std::span<const int> rows) override { solver_->deleteRows(rows_.ofOwn(rows)); }

    void setColumnBounds(int column, double lower, double upper) override {
        solver_->setColumnBounds(columns_.ofOwn(column), lower, upper);
    }
    void setRowBounds(int row, double lower, double upper) override {
        solver_->setRowBounds(rows_.ofOwn(row), lower, upper);
    }
    void setCost(int column, double cost) override {
        solver_->setCost(columns_.ofOwn(column), cost - rebates_[column]);
    }
    void setCoefficient(int row, int column, double value) override {
        solver_->setCoefficient(rows_.ofOwn(row), columns_.ofOwn(column), value);
    }

    [[nodiscard]] Basis basis() const override {
        const Basis own = solver_->basis();
        Basis whole;
        columns_.spread(own.columns, whole.columns, BasisStatus::AtLower);
        rows_.spread(own.rows, whole.rows, BasisStatus::AtLower);
        return whole;
    }
    void setBasis(const Basis& basis) override {
        solver_->setBasis({columns_.gather(basis.columns), rows_.gather(basis.rows)});
    }

    LpStatus solve(const LpOptions& options) override {
        const LpStatus status = solver_->solve(options);
        readSolution();
        return status;
    }

    [[nodiscard]] int iterations() const override { return solver_->iterations(); }
    [[nodiscard]] double objective() const override { return solver_->objective(); }
    [[nodiscard]] std::span<const double> values() const override { return values_; }
    [[nodiscard]] std::span<const double> rowValues() const override { return rowValues_; }
    [[nodiscard]] std::span<const double> duals() const override { return duals_; }
    [[nodiscard]] std::span<const double> reducedCosts() const override { return reducedCosts_; }
    [[nodiscard]] double provedBound() const override { return withAllowance(solver_->provedBound()); }
    [[nodiscard]] double boundAt(std::span<const double> duals, int columns) const override {
        return withAllowance(solver_->boundAt(rows_.gather(duals), columns - columns_.missing()));
    }

private:
    void readSolution() {
        columns_.spread(solver_->values(), values_);
        columns_.spread(solver_->reducedCosts(), reducedCosts_);
        rows_.spread(solver_->rowValues(), rowValues_);
        rows_.spread(solver_->duals(), duals_);
    }

    LpPart part_;
    std::unique_ptr<LpSolver> solver_;
    Numbering rows_, columns_;
    std::vector<double> rebates_; ///< by column: what its entries in the shared rows are worth
    std::vector<double> values_, rowValues_, duals_, reducedCosts_;
};

} // namespace

std::unique_ptr<LpSolver> makeLpSolver(LpPart part) {
    return std::make_unique<PartSolver>(std::move(part));
}

} // namespace blendwright::backend
