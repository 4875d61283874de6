#include "minlp/relaxation/lifted_model.h"

#include <cmath>
#include <map>
#include <queue>

namespace blendwright::minlp {

Box boxOf(const LinearModel& model) {
    Box result;
    for (const backend::Column& column : model.columns) {
        result.push_back({column.lower, column.upper});
    }
    return result;
}

std::vector<int> LiftedModel::factors() const {
    std::vector<int> result;
    for (const Product& product : products) {
        result.insert(result.end(), {product.x, product.y});
    }
    std::ranges::sort(result);
    result.erase(std::unique(result.begin(), result.end()), result.end());
    return result;
}

bool LiftedModel::isLinearIn(const Product& product, const Box& box) const {
    const auto settled = [&](int factor, int other) {
        return width(box[factor]) <= (isInteger(factor) && isModerate(box[other]) ? 1 : 0);
    };
    return settled(product.x, product.y) || settled(product.y, product.x);
}

std::vector<bool> LiftedModel::cover(const Box& box, const std::vector<int>& rank) const {
    std::vector<std::vector<int>> partners(variableCount);
    std::vector<bool> marked(variableCount);
    for (const Product& product : products) {
        if (!isLinearIn(product, box)) {
            marked[product.x] = marked[product.x] || product.isSquare();
            partners[product.x].push_back(product.y);
            partners[product.y].push_back(product.x);
        }
    }
    const auto uncovered = [&](int j) { return std::ranges::count_if(partners[j], [&](int k) { return !marked[k]; }); };
    // Greedy: most uncovered products first, then the narrowest range. A stale count is corrected when it comes up.
    std::priority_queue<std::tuple<int, std::ptrdiff_t, double, int>> queue;
    for (int j = 0; j < variableCount; ++j) {
        queue.emplace(rank[j], uncovered(j), -width(box[j]), j);
    }
    while (!queue.empty()) {
        const auto [itsRank, count, narrowness, j] = queue.top();
        queue.pop();
        if (count != uncovered(j)) {
            queue.emplace(itsRank, uncovered(j), narrowness, j);
        } else if (count > 0) {
            marked[j] = true;
        }
    }
    return marked;
}

LiftedModel lift(const Model& model) {
    LiftedModel lifted{.variableCount = static_cast<int>(model.variables.size())};
    LinearModel& linear = lifted.linear;
    for (const Variable& variable : model.variables) {
        constexpr double slack = 1e-9;
        linear.addColumn(variable.integer ? backend::Column{std::ceil(variable.lower - slack),
                                                            std::floor(variable.upper + slack), 0, true}
                                          : backend::Column{variable.lower, variable.upper});
    }
    std::map<std::pair<int, int>, int> productColumns;
    const auto linearised = [&](const Expression& expression) {
        Expression sum = expression.merged();
        for (const QuadraticTerm& term : sum.quadratic) {
            const auto [place, isNew] = productColumns.try_emplace({term.first, term.second});
            if (isNew) {
                place->second = linear.addColumn({-infinity, infinity});
                lifted.products.push_back({term.first, term.second, place->second});
            }
            sum.linear.push_back({place->second, term.value});
        }
        return backend::merged(std::move(sum.linear));
    };
    for (const auto& [name, body, lower, upper] : model.constraints) {
        linear.addRow({lower - body.constant, upper - body.constant, linearised(body)});
    }
    const double sign = model.sense == Sense::Minimize ? 1 : -1;
    for (const Term& term : linearised(model.objective)) {
        linear.columns[term.index].cost = sign * term.value;
    }
    linear.offset = sign * model.objective.constant;
    return lifted;
}

} // namespace blendwright::minlp
