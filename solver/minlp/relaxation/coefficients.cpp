#include "minlp/relaxation/coefficients.h"

#include "minlp/relaxation/propagation.h"

#include <cmath>

namespace blendwright::minlp {

namespace {

/// A large term that cannot vary would still spoil the scaling of its row.
void moveFixedTermsToLimits(std::span<const backend::Column> columns, const Box& box, Row& row) {
    constexpr double large = 1e5;
    std::erase_if(row.terms, [&](const Term& term) {
        if (std::abs(term.value) < large || !columns[term.index].integer || width(box[term.index]) != 0) {
            return false;
        }
        row.lower -= term.value * box[term.index].lower;
        row.upper -= term.value * box[term.index].lower;
        return true;
    });
}

} // namespace

void tightenCoefficients(std::span<const backend::Column> columns, const Box& box, Row& row) {
    moveFixedTermsToLimits(columns, box, row);
    if (std::isfinite(row.lower) == std::isfinite(row.upper)) {
        return;
    }
    const double side = std::isfinite(row.upper) ? 1 : -1;
    double& limit = side > 0 ? row.upper : row.lower;
    double excess = -1;
    for (Term& term : row.terms) {
        if (!columns[term.index].integer || width(box[term.index]) == 0) {
            continue;
        }
        if (excess < 0) {
            const Interval range = activity(row.terms, box);
            excess = side * ((side > 0 ? range.upper : range.lower) - limit);
            if (excess <= 0) {
                return;
            }
            excess = std::max(excess * (1 + 1e-12) + 1e-15 * std::abs(limit), 1e-3);
        }
        if (std::abs(term.value) > excess * (1 + 1e-6)) {
            const double smaller = std::copysign(excess, term.value);
            const double worst = side * term.value > 0 ? box[term.index].upper : box[term.index].lower;
            limit = (limit - term.value * worst) + smaller * worst; // the large figures cancel first
            term.value = smaller;
        }
    }
}

void tightenCoefficients(LinearModel& model) {
    const Box box = boxOf(model);
    for (Row& row : model.rows) {
        row.terms = backend::merged(std::move(row.terms));
        tightenCoefficients(model.columns, box, row);
    }
}

} // namespace blendwright::minlp
