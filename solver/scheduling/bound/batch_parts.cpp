// The part of BatchLp that divides it by grades.
#include "scheduling/bound/batch_lp.h"

#include <algorithm>
#include <stdexcept>

namespace blendwright::scheduling {

BatchLp::BatchLp(const Remainder& remainder, RecipeBook& book, const SharedPrices& prices, int grade)
    : BatchLp(remainder, book, prices.grid, grade) {
    blending_.loadBare(partAt(prices));
    std::erase_if(switches_, [grade](const Switch& other) {
        return other.measure.kind != Measure::Kind::Changeover || other.measure.grade != grade;
    });
    applyBranches({});
}

/// For each fixed row, the only grade that has entries in it, or `none` if it is shared.
std::vector<int> BatchLp::gradesOfRows() const {
    std::vector<int> grades(firstPatternRow_, none);
    for (int g = 0; g < instance_.gradeCount(); ++g) {
        grades[leastMadeRows_[g]] = grades[mostMadeRows_[g]] = grades[blending_.closingRow(g)] = g;
    }
    for (int o = 0; o < countOf(instance_.orders); ++o) {
        grades[orderRows_[o]] = grades[pieceRows_[o]] = instance_.orders[o].grade;
    }
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        grades[openingRows_[t]] = grades[onceRows_[t]] = instance_.tanks[t].initialGrade;
    }
    for (int b = 0; b < countOf(instance_.blenders); ++b) {
        if (carryOnRows_[b] != none) {
            grades[carryOnRows_[b]] = instance_.blenders[b].initialGrade;
        }
    }
    return grades;
}

backend::LpPart BatchLp::partAt(const SharedPrices& prices) const {
    const backend::LinearModel& model = blending_.model();
    const std::vector<int> rowGrades = gradesOfRows();
    std::vector<int> columnGrades(model.columns.size(), none);
    backend::LpPart part{.prices = prices.byRow, .paysLimits = *part_ == none};
    part.prices.resize(firstPatternRow_);
    for (int row = 0; row < firstPatternRow_; ++row) {
        if (rowGrades[row] == none) {
            continue;
        }
        part.prices[row] = 0;
        if (rowGrades[row] == *part_) {
            part.rows.push_back(row);
        }
        for (const backend::Term& term : model.rows[row].terms) {
            if (columnGrades[term.index] != none && columnGrades[term.index] != rowGrades[row]) {
                throw std::logic_error("A column of the batch relaxation is in two grades' parts.");
            }
            columnGrades[term.index] = rowGrades[row];
        }
    }
    for (const auto& [measure, column] : switches_) {
        columnGrades[column] = measure.kind == Measure::Kind::Changeover ? measure.grade : columnGrades[column];
    }
    for (const int column : freeSlacks_) {
        columnGrades[column] = *part_; // each part has its own
    }
    for (int column = 0; column < countOf(columnGrades); ++column) {
        if (columnGrades[column] == *part_) {
            part.columns.push_back(column);
        }
    }
    return part;
}

double BatchLp::sharedBound(double tolerance, const backend::Limit& limit) {
    return blending_.lp().provedBound() + blending_.priceRecipes(tolerance / blending_.volume(), limit);
}

} // namespace blendwright::scheduling
