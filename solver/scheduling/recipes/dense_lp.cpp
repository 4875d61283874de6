#include "scheduling/recipes/dense_lp.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace blendwright::scheduling {
namespace {

constexpr double rowTolerance = 1e-11;
constexpr double pivotTolerance = 1e-9;
constexpr double clearBreach = 1e-5;

// These two go in pairs, which the compiler turns into vector instructions.
double denseDot(const double* a, const double* b, int size) {
    std::array<double, 2> sums{};
    for (int i = 0; i + 1 < size; i += 2) {
        sums[0] += a[i] * b[i];
        sums[1] += a[i + 1] * b[i + 1];
    }
    return sums[0] + sums[1] + (size % 2 == 1 ? a[size - 1] * b[size - 1] : 0);
}

void addMultiple(double* to, double factor, const double* from, int size) {
    for (int i = 0; i + 1 < size; i += 2) {
        const std::array pair{to[i] + factor * from[i], to[i + 1] + factor * from[i + 1]};
        to[i] = pair[0];
        to[i + 1] = pair[1];
    }
    if (size % 2 == 1) {
        to[size - 1] += factor * from[size - 1];
    }
}

} // namespace

void DenseLp::reset(std::span<const double> lower, std::span<const double> upper) {
    size_ = static_cast<int>(lower.size());
    lower_.assign(lower.begin(), lower.end());
    upper_.assign(upper.begin(), upper.end());
    keepRows(0);
}

void DenseLp::addRow(std::span<const double> coefficients, double limit) {
    double largest = 0;
    for (const double coefficient : coefficients) {
        largest = std::max(largest, std::abs(coefficient));
    }
    const double scale = largest > 1e-9 ? 1 / largest : 1;
    const auto first = std::ssize(rows_);
    limits_.push_back(limit * scale);
    rowScales_.push_back(scale);
    rows_.resize(limits_.size() * size_);
    std::ranges::transform(coefficients.first(std::min<std::size_t>(coefficients.size(), size_)), rows_.begin() + first,
                           [scale](double coefficient) { return coefficient * scale; });
}

void DenseLp::addEquality(std::span<const double> coefficients, double value) {
    addRow(coefficients, value);
    addRow(coefficients, value);
    std::transform(rows_.end() - size_, rows_.end(), rows_.end() - size_, std::negate());
    limits_.back() = -limits_.back();
}

void DenseLp::keepRows(int count) {
    limits_.resize(count);
    rowScales_.resize(count);
    rows_.resize(limits_.size() * size_);
}

bool DenseLp::minimise(std::span<const double> costs) {
    costs_.assign(costs.begin(), costs.end());
    costs_.resize(size_);
    edges_.assign(costs_.size() * size_, 0.0);
    active_.resize(size_);
    values_.resize(size_);
    multipliers_.resize(size_);
    weights_.resize(size_);
    for (int i = 0; i < size_; ++i) {
        const bool atLower = costs_[i] >= 0;
        active_[i] = atLower ? i : size_ + i;
        values_[i] = atLower ? lower_[i] : upper_[i];
        edges_[i * size_ + i] = atLower ? 1 : -1;
        // Unequal nudges keep ties from cycling.
        multipliers_[i] = std::abs(costs_[i]) + 1e-11 * (1 + std::fmod(0.6180339887 * i, 1.0));
    }
    return resume();
}

bool DenseLp::resume() {
    conflict_ = -1;
    for (int iteration = 0; iteration < 100 + 20 * size_; ++iteration) {
        double shortfall = rowTolerance;
        const int constraint = mostViolated(shortfall);
        if (constraint < 0) {
            return true;
        }
        express(constraint);
        const int place = leaving();
        if (place < 0) {
            conflict_ = constraint;
            return shortfall < 100 * rowTolerance;
        }
        pivot(constraint, place, shortfall);
    }
    return false;
}

int DenseLp::mostViolated(double& shortfall) const {
    int worst = -1;
    double most = shortfall;
    const auto consider = [&](int constraint, double missing) {
        // An active one is broken only by rounding, so it need not be looked for beside a clear breach.
        if (missing > most && (missing > clearBreach || std::ranges::find(active_, constraint) == active_.end())) {
            most = missing;
            worst = constraint;
        }
    };
    for (int i = 0; i < size_; ++i) {
        consider(i, lower_[i] - values_[i]);
        consider(size_ + i, values_[i] - upper_[i]);
    }
    for (int row = 0; row < rowCount(); ++row) {
        consider(2 * size_ + row, limits_[row] - denseDot(&rows_[row * size_], values_.data(), size_));
    }
    shortfall = most;
    return worst;
}

/// Writes a constraint as a weighted sum of the active ones.
void DenseLp::express(int constraint) {
    for (int k = 0; k < size_; ++k) {
        const double* edge = &edges_[k * size_];
        if (constraint >= 2 * size_) {
            weights_[k] = denseDot(&rows_[(constraint - 2 * size_) * size_], edge, size_);
        } else {
            weights_[k] = constraint < size_ ? edge[constraint] : -edge[constraint - size_];
        }
    }
}

/// Harris's ratio test: of the near ties, the largest pivot.
int DenseLp::leaving() const {
    double reach = std::numeric_limits<double>::infinity();
    for (int k = 0; k < size_; ++k) {
        if (weights_[k] > pivotTolerance) {
            reach = std::min(reach, (multipliers_[k] + 1e-12) / weights_[k]);
        }
    }
    int place = -1;
    double largest = pivotTolerance;
    for (int k = 0; k < size_; ++k) {
        if (weights_[k] > largest && multipliers_[k] <= reach * weights_[k]) {
            largest = weights_[k];
            place = k;
        }
    }
    return place;
}

void DenseLp::pivot(int constraint, int place, double shortfall) {
    double* edge = &edges_[place * size_];
    const double inverse = 1 / weights_[place];
    const double step = multipliers_[place] * inverse;
    for (int i = 0; i < size_; ++i) {
        edge[i] *= inverse;
        values_[i] += shortfall * edge[i];
    }
    for (int k = 0; k < size_; ++k) {
        const double weight = weights_[k];
        if (k == place || weight == 0) {
            continue;
        }
        multipliers_[k] = std::max(0.0, multipliers_[k] - step * weight);
        addMultiple(&edges_[k * size_], -weight, edge, size_);
    }
    multipliers_[place] = step;
    active_[place] = constraint;
}

double DenseLp::dualOf(int row) const {
    const auto place = std::ranges::find(active_, 2 * size_ + row);
    return place != active_.end() ? multipliers_[place - active_.begin()] * rowScales_[row] : 0;
}

double DenseLp::provedBound() const {
    if (conflict_ >= 0) {
        std::vector<double> ray;
        for (const double weight : weights_) {
            ray.push_back(std::max(0.0, -weight));
        }
        if (lagrangian(ray, conflict_ - 2 * size_, 0) > 1e-9) {
            return std::numeric_limits<double>::infinity();
        }
    }
    return lagrangian(multipliers_, -1, 1);
}

/// The least, over the box, of the weighted costs minus multiples of the rows' slack, less an allowance for rounding.
double DenseLp::lagrangian(std::span<const double> multipliers, int extraRow, double costWeight) const {
    std::vector<double> reduced(size_);
    double sum = 0;
    double magnitude = 0;
    double extent = 0;
    for (int i = 0; i < size_; ++i) {
        reduced[i] = costWeight * costs_[i];
        extent += std::max(std::abs(lower_[i]), std::abs(upper_[i]));
        magnitude += std::abs(reduced[i]);
    }
    for (int k = 0; k <= size_; ++k) {
        const int row = k < size_ ? active_[k] - 2 * size_ : extraRow;
        const double multiplier = k < size_ ? multipliers[k] : 1;
        if (row >= 0) {
            sum += multiplier * limits_[row];
            magnitude += multiplier * (1 + std::abs(limits_[row]));
            for (int i = 0; i < size_; ++i) {
                reduced[i] -= multiplier * rows_[row * size_ + i];
            }
        }
    }
    for (int i = 0; i < size_; ++i) {
        sum += reduced[i] * (reduced[i] >= 0 ? lower_[i] : upper_[i]);
    }
    // Wide enough for the rounding in the rows themselves, so that specs with no slack never seem to conflict.
    sum -= 1e-12 * magnitude * (1 + extent);
    return std::isnan(sum) ? -std::numeric_limits<double>::infinity() : sum;
}

} // namespace blendwright::scheduling
