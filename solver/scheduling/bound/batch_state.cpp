// The part of BatchLp that hands a solution on to another LP.
#include "scheduling/bound/batch_lp.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

using backend::BasisStatus;

/// A row that has been slack in more nodes than this, one below the other, is dropped.
constexpr int mostIdleNodes = 4;
// Besides the basis, so many of the cheapest columns are kept for each row.
constexpr double sparePatternsPerRow = 0.5;
constexpr double spareRecipesPerRow = 0.3;

} // namespace

BatchLp::BatchLp(const Remainder& remainder, RecipeBook& book, const BatchState& state,
                 const std::vector<Branch>& branches)
    : BatchLp(remainder, book, state.grid, std::nullopt) {
    resume(state, branches, state.fixed);
}

BatchLp::BatchLp(const Remainder& remainder, RecipeBook& book, const BatchGrid& grid, const BatchLp& coarser)
    : BatchLp(remainder, book, grid, std::nullopt) {
    const BatchState state = coarser.state();
    resume(state, coarser.branches_, blending_.basisFrom(coarser.blending_, state.fixed));
}

void BatchLp::resume(const BatchState& state, const std::vector<Branch>& branches, backend::Basis fixed) {
    backend::Basis basis = std::move(fixed);
    const int shift = countOf(basis.columns) - countOf(state.fixed.columns);
    for (auto [row, status] : state.rows) {
        row.slack += row.slack != none ? shift : 0;
        std::erase(freeSlacks_, row.slack);
        rows_.push_back(row);
        basis.rows.push_back(status);
    }
    for (PatternRow& row : rows_) {
        blending_.model().addRow(rowWithoutPatterns(row));
    }
    blending_.loadBare();
    applyBranches(branches_ = branches);
    for (const auto& [recipe, status] : state.recipes) {
        basis.columns.push_back(status);
        basis.columns.resize(basis.columns.size() + blending_.queueRecipe(recipe) - 1, BasisStatus::AtLower);
    }
    const bool isSameGrid = grid_.edges == state.grid.edges && grid_.depth == state.grid.depth;
    for (const auto& [pattern, status] : state.patterns) {
        if (isSameGrid) {
            queuePattern(pattern);
        }
        if (isSameGrid || queueFitted(*pattern)) {
            basis.columns.push_back(status);
        }
    }
    blending_.flush();
    blending_.lp().setBasis(basis);
}

BatchState BatchLp::state() const {
    const backend::Basis basis = blending_.lp().basis();
    const int fixedColumns = countOf(blending_.model().columns);
    BatchState state{grid_,
                     {{basis.columns.begin(), basis.columns.begin() + fixedColumns},
                      {basis.rows.begin(), basis.rows.begin() + firstPatternRow_}}};
    for (int k = 0; k < countOf(rows_); ++k) {
        PatternRow row = rows_[k];
        const BasisStatus status = basis.rows[firstPatternRow_ + k];
        row.idleNodes = status == BasisStatus::Basic ? row.idleNodes + 1 : 0;
        if (row.idleNodes <= mostIdleNodes) {
            state.rows.push_back({row, status});
        }
    }
    std::vector<std::pair<double, int>> byCost;
    for (int column = fixedColumns; column < countOf(basis.columns); ++column) {
        const bool isUsed = basis.columns[column] != BasisStatus::AtLower;
        const int tag = blending_.tags()[column];
        // A pattern that misses a deadline does so in every node below.
        if (isUsed || tag < 0 || columnOf(*patterns_[tag]).upper > 0) {
            byCost.emplace_back(isUsed ? -infinity : blending_.lp().reducedCosts()[column], column);
        }
    }
    std::ranges::sort(byCost);
    double sparePatterns = sparePatternsPerRow * countOf(basis.rows);
    double spareRecipes = spareRecipesPerRow * countOf(basis.rows);
    for (const auto& [cost, column] : byCost) {
        const int tag = blending_.tags()[column];
        if (tag >= 0 && (cost == -infinity || --sparePatterns > 0)) {
            state.patterns.push_back({patterns_[tag], basis.columns[column]});
        } else if (tag < 0 && (cost == -infinity || --spareRecipes > 0)) {
            state.recipes.push_back({blending_.recipeOf(tag), basis.columns[column]});
        }
    }
    return state;
}

} // namespace blendwright::scheduling
