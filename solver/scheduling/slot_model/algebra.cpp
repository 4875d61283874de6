#include "scheduling/slot_model/algebra.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling::slot_model {

Sum Sum::ofVariable(int index) {
    Sum sum;
    sum.terms_.linear.push_back({index, 1});
    return sum;
}

Sum& Sum::add(const Sum& other, double factor) {
    if (factor == 0) {
        return *this;
    }
    terms_.constant += factor * other.terms_.constant;
    for (const minlp::Term& term : other.terms_.linear) {
        terms_.linear.push_back({term.index, factor * term.value});
    }
    for (const minlp::QuadraticTerm& term : other.terms_.quadratic) {
        terms_.quadratic.push_back({term.first, term.second, factor * term.value});
    }
    return *this;
}

Sum operator*(const Sum& a, const Sum& b) {
    Sum product;
    product.add(a, b.terms_.constant).add(b, a.terms_.constant);
    product.terms_.constant = a.terms_.constant * b.terms_.constant;
    for (const minlp::Term& left : a.terms_.linear) {
        for (const minlp::Term& right : b.terms_.linear) {
            product.terms_.quadratic.push_back({left.index, right.index, left.value * right.value});
        }
    }
    return product;
}

Sum total(const Sums& sums) {
    return weighted(std::vector<double>(sums.size(), 1.0), sums);
}

Sum weighted(const std::vector<double>& weights, const Sums& sums) {
    Sum sum;
    for (std::size_t i = 0; i < sums.size(); ++i) {
        sum.add(sums[i], weights[i]);
    }
    return sum;
}

Sum Formulation::variable(std::string name, double lower, double upper, double held) {
    heldPoint.push_back(std::max(lower, std::min(held, upper)));
    return Sum::ofVariable(model.addVariable({std::move(name), lower, upper}));
}

Sum Formulation::binary(std::string name, bool held) {
    Sum sum = variable(std::move(name), 0, 1, held ? 1 : 0);
    model.variables.back().integer = true;
    return sum;
}

Sum Formulation::defined(const std::string& name, double lower, double upper, const Sum& value) {
    Sum sum = variable(name, lower, upper, held(value));
    require(name + "_is", equals(sum, value));
    return sum;
}

Sum Formulation::atLeast(const std::string& name, double upper, const Sums& floors) {
    double least = 0;
    for (const Sum& floor : floors) {
        least = std::max(least, held(floor));
    }
    Sum sum = variable(name, 0, upper, least);
    for (std::size_t i = 0; i < floors.size(); ++i) {
        if (!floors[i].isZero()) {
            require(name + "_floor" + std::to_string(i + 1), sum >= floors[i]);
        }
    }
    return sum;
}

Sum Formulation::atMost(const std::string& name, const Sums& ceilings) {
    double most = 1;
    for (const Sum& ceiling : ceilings) {
        most = std::min(most, held(ceiling));
    }
    Sum sum = variable(name, 0, 1, most);
    for (std::size_t i = 0; i < ceilings.size(); ++i) {
        require(name + "_ceiling" + std::to_string(i + 1), sum <= ceilings[i]);
    }
    return sum;
}

void Formulation::require(std::string name, const Relation& relation) {
    minlp::Expression body = relation.excess.terms().merged();
    const double limit = 0.0 - body.constant;
    body.constant = 0;
    if (body.linear.empty() && body.quadratic.empty() && (relation.equal ? std::abs(limit) : -limit) <= 1e-9) {
        return;
    }
    model.addConstraint({std::move(name), std::move(body), relation.equal ? limit : -minlp::infinity, limit});
}

void Formulation::partition(const Sum& variable) {
    model.variables[variable.terms().linear.front().index].partitioned = true;
}

std::string label(std::string_view stem, std::string_view letters, std::initializer_list<int> indices) {
    std::string name(stem);
    std::size_t place = 0;
    for (const int index : indices) {
        name += '_';
        name += letters[place++];
        name += std::to_string(index + 1);
    }
    return name;
}

} // namespace blendwright::scheduling::slot_model
