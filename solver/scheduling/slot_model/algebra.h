#pragma once

#include "minlp/model.h"

// Lets the rows of model P be written as they are in print.
namespace blendwright::scheduling::slot_model {

/// A number, a variable, or a sum of variables and their products.
class Sum {
public:
    Sum(double constant = 0) : terms_{.constant = constant} {} // NOLINT(google-explicit-constructor)
    static Sum ofVariable(int index);

    [[nodiscard]] const minlp::Expression& terms() const { return terms_; }
    [[nodiscard]] bool isConstant() const { return terms_.linear.empty() && terms_.quadratic.empty(); }
    [[nodiscard]] bool isZero() const { return isConstant() && terms_.constant == 0; }
    [[nodiscard]] double at(std::span<const double> point) const { return terms_.valueAt(point); }

    Sum& add(const Sum& other, double factor);
    Sum& operator+=(const Sum& other) { return add(other, 1); }
    friend Sum operator+(Sum a, const Sum& b) { return std::move(a.add(b, 1)); }
    friend Sum operator-(Sum a, const Sum& b) { return std::move(a.add(b, -1)); }
    /// One of the two is a number, or both are linear.
    friend Sum operator*(const Sum& a, const Sum& b);

private:
    minlp::Expression terms_;
};

using Sums = std::vector<Sum>;

Sum total(const Sums& sums);
Sum weighted(const std::vector<double>& weights, const Sums& sums);

/// excess <= 0, or excess = 0.
struct Relation {
    Sum excess;
    bool equal = false;
};

inline Relation operator<=(Sum a, const Sum& b) {
    return {std::move(a) - b};
}
inline Relation operator>=(const Sum& a, Sum b) {
    return {std::move(b) - a};
}
inline Relation equals(Sum a, const Sum& b) {
    return {std::move(a) - b, true};
}

/// A model in the making. Each variable is added with its value in the *held* schedule, the one that the slots were
/// laid round, so the model and its point for that schedule cannot drift apart.
class Formulation {
public:
    Sum variable(std::string name, double lower, double upper, double held);
    Sum binary(std::string name, bool held);
    /// A variable that equals `value`.
    Sum defined(const std::string& name, double lower, double upper, const Sum& value);
    /// A variable from 0 to `upper` that is at least each of the floors.
    Sum atLeast(const std::string& name, double upper, const Sums& floors);
    /// A variable from 0 to 1 that is at most each of the ceilings.
    Sum atMost(const std::string& name, const Sums& ceilings);

    /// A row with no variables is left out if it holds.
    void require(std::string name, const Relation& relation);
    /// Asks the engine to partition this variable, in place of the other factor of its products.
    void partition(const Sum& variable);

    [[nodiscard]] double held(const Sum& sum) const { return sum.at(heldPoint); }

    minlp::Model model;
    std::vector<double> heldPoint;
};

/// A name of ASCII letters and numbers from 1, whatever the user's names: label("feed", "btn", {0, 2, 1}) is
/// feed_b1_t3_n2.
std::string label(std::string_view stem, std::string_view letters, std::initializer_list<int> indices);

} // namespace blendwright::scheduling::slot_model
