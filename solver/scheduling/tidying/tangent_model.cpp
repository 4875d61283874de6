#include "scheduling/tidying/tangent_model.h"

#include <cmath>

namespace blendwright::scheduling::tidying {
namespace {

/// A correction moves what has been rounded only if nothing else will do.
constexpr double roundedMoveFactor = 100;
/// Coefficients under this part of their row's largest would only trouble the simplex.
constexpr double leastCoefficient = 1e-9;

} // namespace

TangentModel::TangentModel(const Leeway& leeway, const Figures& trial, bool correction)
    : leeway_(leeway), trial_(trial), correction_(correction) {
    for (const Unknown& unknown : leeway.unknowns()) {
        const double least = (unknown.lower - trial[unknown.figure]) / unknown.step();
        const double most = (unknown.upper - trial[unknown.figure]) / unknown.step();
        const double cost = unknown.moveCost * (correction && unknown.round ? roundedMoveFactor : 1);
        lp_.addColumn({std::max(least, 0.0), std::max(most, 0.0), cost});
        lp_.addColumn({std::max(-most, 0.0), std::max(-least, 0.0), cost});
    }
}

Sloped TangentModel::at(int figure) const {
    const int place = leeway_.unknownOf(figure);
    return place == none ? Sloped(trial_[figure]) : Sloped(trial_[figure], {{place, leeway_.unknowns()[place].step()}});
}

double TangentModel::leastOf(const Sloped& margin) const {
    double least = margin.value;
    for (const auto& [place, slope] : margin.slopes) {
        least -= std::abs(slope) * lp_.columns[2 * place + (slope > 0 ? 1 : 0)].upper;
    }
    return least;
}

double TangentModel::addRow(const Sloped& figure, double leastChange, double mostChange) {
    double largest = 0;
    for (const backend::Term& slope : figure.slopes) {
        largest = std::max(largest, std::abs(slope.value));
    }
    const double scale = largest > 0 ? 1 / largest : 1;
    backend::Row row{leastChange * scale, mostChange * scale};
    row.terms.reserve(2 * figure.slopes.size() + 1);
    for (const auto& [place, slope] : figure.slopes) {
        if (std::abs(slope) * scale > leastCoefficient) {
            row.terms.insert(row.terms.end(), {{2 * place, slope * scale}, {2 * place + 1, -slope * scale}});
        }
    }
    lp_.addRow(std::move(row));
    return scale;
}

void TangentModel::require(const Sloped& margin, double noise) {
    if (margin.isFixed() || leastOf(margin) >= -noise) {
        return;
    }
    const bool missed = !(margin.value >= -noise);
    met_ = met_ && !missed;
    addRow(margin, missed ? -margin.value : std::min(0.0, -margin.value), infinity);
}

void TangentModel::requireZero(const Sloped& difference, double noise) {
    if (!difference.isFixed()) {
        const bool missed = !(std::abs(difference.value) <= noise);
        met_ = met_ && !missed;
        const double change = missed ? -difference.value : 0;
        addRow(difference, change, change);
    }
}

void TangentModel::prefer(const Sloped& margin, double price) {
    if (!correction_ && !margin.isFixed() && leastOf(margin) < 0) {
        const double scale = addRow(margin, -margin.value, infinity);
        lp_.rows.back().terms.push_back({lp_.addColumn({.cost = price / scale}), 1});
    }
}

void TangentModel::charge(const Sloped& cost) {
    if (correction_) {
        return;
    }
    for (const auto& [place, slope] : cost.slopes) {
        const auto up = 2 * static_cast<std::size_t>(place);
        lp_.columns[up].cost += slope;
        lp_.columns[up + 1].cost -= slope;
    }
}

} // namespace blendwright::scheduling::tidying
