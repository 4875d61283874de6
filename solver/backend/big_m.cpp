#include "backend/big_m.h"

#include <algorithm>
#include <cmath>

namespace blendwright::backend {

namespace {

/// CBC takes 1e-7 for zero, which at this ratio hides a hundredth of a unit.
constexpr double bigRatio = 1e5;

/// The size from which an integer's coefficient in this row is big.
double bigFrom(const Row& row, std::span<const Column> columns) {
    double least = 1;
    for (const auto& [j, value] : row.terms) {
        if (!columns[j].integer && value != 0 && columns[j].lower < columns[j].upper) {
            least = std::min(least, std::abs(value));
        }
    }
    return bigRatio * least;
}

} // namespace

std::vector<int> bigMColumns(const Row& row, std::span<const Column> columns) {
    const double big = bigFrom(row, columns);
    std::vector<int> found;
    for (const auto& [j, value] : row.terms) {
        if (columns[j].integer && columns[j].lower < columns[j].upper && std::abs(value) >= big) {
            found.push_back(j);
        }
    }
    return found;
}

bool hasBigM(const LinearModel& model) {
    return std::ranges::any_of(model.rows, [&](const Row& row) { return !bigMColumns(row, model.columns).empty(); });
}

} // namespace blendwright::backend
