#pragma once

#include "backend/nlp.h"
#include "minlp/model.h"

namespace blendwright::minlp {

using backend::Interval;
using backend::LinearModel;
using backend::Row;

/// A range for each column of a LiftedModel.
using Box = std::vector<Interval>;

inline double width(Interval range) {
    return range.upper - range.lower;
}

/// Whether a bound is small enough to serve as a coefficient in an LP.
inline bool isModerate(double bound) {
    return bound > -1e9 && bound < 1e9;
}
inline bool isModerate(Interval range) {
    return isModerate(range.lower) && isModerate(range.upper);
}

/// The bounds of the columns.
Box boxOf(const LinearModel& model);

/// Columns with w = x * y.
struct Product {
    int x = 0;
    int y = 0;
    int w = 0;
    [[nodiscard]] bool isSquare() const { return x == y; }
};

/// A model as a linear minimisation in which a new column stands for each distinct product.
struct LiftedModel {
    LinearModel linear; ///< the model's variables come first
    std::vector<Product> products;
    int variableCount = 0;

    [[nodiscard]] Box box() const { return boxOf(linear); }
    /// The variables that occur in products, in order.
    [[nodiscard]] std::vector<int> factors() const;
    [[nodiscard]] bool isInteger(int column) const { return linear.columns[column].integer; }
    /// Whether the product's envelope is exact in `box`: a factor is fixed, or is an integer with two values.
    [[nodiscard]] bool isLinearIn(const Product& product, const Box& box) const;
    /// Marks few variables, such that each product that is not linear in `box` has a marked factor. Variables of a
    /// higher rank are taken first.
    [[nodiscard]] std::vector<bool> cover(const Box& box, const std::vector<int>& rank) const;
};

LiftedModel lift(const Model& model);

} // namespace blendwright::minlp
