#include "minlp/tree/row_pool.h"

#include "minlp/relaxation/coefficients.h"
#include "minlp/relaxation/envelope.h"
#include "minlp/tree/convexity.h"

#include <cmath>

namespace blendwright::minlp {

namespace {

/// The distance from the point to the row, or 0 if an LP solver would not see the breach.
double breachOf(const Row& row, std::span<const double> point) {
    const double value = backend::dot(row.terms, point);
    const double breach = std::max(row.lower - value, value - row.upper);
    if (breach < 5e-7 + 1e-10 * std::abs(value)) {
        return 0;
    }
    double squares = 1e-12;
    for (const Term& term : row.terms) {
        squares += term.value * term.value;
    }
    return breach / std::sqrt(squares);
}

} // namespace

RowPool::RowPool(LiftedModel& model) : model_(model), ownProducts_(model.products.size()), rlt_(addRltProducts(model)) {
    addConvexForms(model);
    for (int i = 0; i < std::ssize(model.linear.rows); ++i) {
        recipes_.push_back({Kind::Model, i, 0});
    }
    for (int p = 0; p < std::ssize(model.products); ++p) {
        for (int facet = 0; facet < envelopeFacets; ++facet) {
            recipes_.push_back({Kind::Envelope, p, facet});
        }
        if (model.products[p].isSquare()) {
            recipes_.push_back({Kind::Tangent, p, 0});
        }
    }
    for (int r = 0; r < std::ssize(rlt_); ++r) {
        for (int facet = 0; facet < rlt_[r].facets(); ++facet) {
            recipes_.push_back({Kind::Rlt, r, facet});
        }
    }
}

void RowPool::addCut(Row cut) {
    recipes_.push_back({Kind::Cut, static_cast<int>(cuts_.size()), 0});
    cuts_.push_back(std::move(cut));
}

std::vector<RowKey> RowPool::firstRows(const Box& box) const {
    std::vector<RowKey> keys;
    for (int id = 0; id < std::ssize(recipes_); ++id) {
        const Recipe& recipe = recipes_[id];
        if (recipe.kind == Kind::Model || recipe.kind == Kind::Envelope) {
            keys.push_back({id});
        } else if (recipe.kind == Kind::Tangent) {
            for (const double point : farTangentPoints(box[model_.products[recipe.index].x])) {
                keys.push_back({id, static_cast<float>(point)});
            }
        }
    }
    return keys;
}

bool RowPool::write(RowKey key, const Box& box, Row& row) const {
    const auto [kind, index, facet] = recipes_[key.id];
    switch (kind) {
    case Kind::Model:
        row = model_.linear.rows[index];
        tightenCoefficients(model_.linear.columns, box, row);
        return true;
    case Kind::Cut:
        row = cuts_[index];
        return true;
    case Kind::Tangent:
        writeTangent(model_.products[index], key.point, row);
        return true;
    case Kind::Envelope:
        return writeEnvelope(model_.products[index], facet, box, row);
    default:
        return rlt_[index].write(facet, box, row);
    }
}

std::vector<RowKey> RowPool::violated(std::span<const double> point, const Box& box) const {
    std::vector<std::pair<double, RowKey>> found;
    Row row;
    for (int id = 0; id < std::ssize(recipes_); ++id) {
        RowKey key{id};
        if (recipes_[id].kind == Kind::Tangent) {
            key.point = static_cast<float>(point[model_.products[recipes_[id].index].x]);
        }
        if (const double breach = write(key, box, row) ? breachOf(row, point) : 0; breach > 0) {
            found.emplace_back(breach, key);
        }
    }
    std::ranges::sort(found, std::greater(), &std::pair<double, RowKey>::first);
    std::vector<RowKey> keys(found.size());
    std::ranges::transform(found, keys.begin(), &std::pair<double, RowKey>::second);
    return keys;
}

} // namespace blendwright::minlp
