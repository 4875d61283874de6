#include "minlp/unbounded.h"

#include "backend/lp_solver.h"
#include "minlp/relaxation/envelope.h"
#include "minlp/relaxation/propagation.h"
#include "minlp/tree/search.h"

#include <cmath>

namespace blendwright::minlp {

namespace {

/// A sum that is under this part of its terms is zero but for rounding.
constexpr double cancellation = 1e-13;
/// The objective must improve by this part of its terms.
constexpr double clearGain = 1e-7;
/// A ray's slopes depend on the point where it moves a factor, so the point may then lean on no tolerance.
constexpr double exactlyFeasible = 1e-9;
/// How far out the second starting point is sought, and for how long.
constexpr double farReach = 1e3;
constexpr double farSeconds = 1;

struct SignedSum {
    double value = 0;
    double magnitude = 0;

    void add(double term) {
        value += term;
        magnitude += std::abs(term);
    }
    [[nodiscard]] bool exceeds(double part, double sign) const { return sign * value > part * magnitude; }
};

/// An expression at point + t ray is its value at the point + slope t + curvature t².
struct Course {
    SignedSum slope;
    SignedSum curvature;

    Course(const Expression& expression, std::span<const double> point, std::span<const double> ray) {
        for (const auto& [j, value] : expression.linear) {
            slope.add(value * ray[j]);
        }
        for (const auto& [x, y, value] : expression.quadratic) {
            slope.add(value * point[x] * ray[y]);
            slope.add(value * point[y] * ray[x]);
            curvature.add(value * ray[x] * ray[y]);
        }
    }
    [[nodiscard]] bool everMoves(double sign) const {
        return slope.exceeds(cancellation, sign) || curvature.exceeds(cancellation, sign);
    }
};

/// The ray must keep the variables' own bounds. Integers may move: its entries are rational, so some steps are whole.
bool improvesForEver(const Model& model, std::span<const double> point, std::span<const double> ray) {
    for (const Constraint& constraint : model.constraints) {
        const Course course(constraint.body, point, ray);
        if ((std::isfinite(constraint.upper) && course.everMoves(1)) ||
            (std::isfinite(constraint.lower) && course.everMoves(-1))) {
            return false;
        }
    }
    const double better = model.sense == Sense::Minimize ? -1 : 1;
    Course objective(model.objective, point, ray);
    for (const auto& [x, y, value] : model.objective.quadratic) { // a factor that is only noise gains nothing
        objective.slope.magnitude += std::abs(value) * (std::abs(ray[x]) + std::abs(ray[y]));
    }
    return objective.curvature.exceeds(clearGain, better) ||
           (objective.slope.exceeds(clearGain, better) && !objective.curvature.exceeds(0, -better));
}

std::vector<Term> gradientAt(const Expression& expression, std::span<const double> point) {
    std::vector<Term> terms = expression.linear;
    for (const auto& [x, y, value] : expression.quadratic) {
        terms.insert(terms.end(), {{x, value * point[y]}, {y, value * point[x]}});
    }
    return backend::merged(std::move(terms));
}

/// The best direction in which the model, made linear at the point, has no limit. `held` variables stay.
std::vector<double> steepestRay(const Model& model, std::span<const double> point, const std::vector<bool>& held,
                                const backend::Limit& limit) {
    LinearModel cone;
    for (std::size_t j = 0; j < point.size(); ++j) {
        cone.addColumn({held[j] || std::isfinite(model.variables[j].lower) ? 0.0 : -1.0,
                        held[j] || std::isfinite(model.variables[j].upper) ? 0.0 : 1.0});
    }
    for (const auto& [j, value] : gradientAt(model.objective, point)) {
        cone.columns[j].cost = model.sense == Sense::Minimize ? value : -value;
    }
    for (const auto& [name, body, lower, upper] : model.constraints) {
        cone.addRow({std::isfinite(lower) ? 0 : lower, std::isfinite(upper) ? 0 : upper, gradientAt(body, point)});
    }
    const auto lp = backend::makeLpSolver(cone);
    std::vector<double> ray(point.size());
    if (lp->solve({.limit = limit}) == backend::LpStatus::Optimal) {
        for (std::size_t j = 0; j < ray.size(); ++j) {
            const double step = std::clamp(lp->values()[j], cone.columns[j].lower, cone.columns[j].upper);
            ray[j] = std::abs(step) < cancellation ? 0 : step;
        }
    }
    return ray;
}

/// Tries holding every factor, one factor of each product, and none.
std::vector<int> movedByRayFrom(const Model& model, const LiftedModel& lifted, std::span<const double> point,
                                const backend::Limit& limit) {
    std::vector<bool> factors(point.size());
    std::vector<int> hasRange(point.size());
    const Box box = lifted.box();
    for (const int j : lifted.factors()) {
        factors[j] = true;
        hasRange[j] = static_cast<int>(isModerate(box[j]));
    }
    std::vector<std::vector<bool>> choices{factors};
    if (!lifted.products.empty() && model.violation(point) <= exactlyFeasible) {
        choices.insert(choices.end(), {lifted.cover(box, hasRange), std::vector<bool>(point.size())});
    }
    std::vector<int> moved;
    for (const std::vector<bool>& held : choices) {
        if (const std::vector<double> ray = steepestRay(model, point, held, limit);
            improvesForEver(model, point, ray)) {
            for (int j = 0; j < std::ssize(ray); ++j) {
                if (ray[j] != 0) {
                    moved.push_back(j);
                }
            }
            break;
        }
    }
    return moved;
}

bool relaxationMayBeUnbounded(const LiftedModel& lifted, const backend::Limit& limit) {
    Box box = lifted.box();
    if (!Propagator(lifted).propagate(box, infinity) ||
        std::isfinite(activity(objectiveCut(lifted.linear, infinity).terms, box).lower)) {
        return false;
    }
    const auto lp = backend::makeLpSolver(mcCormickRelaxation(lifted, box));
    const backend::LpStatus status = lp->solve({.limit = limit});
    return status != backend::LpStatus::TimeLimit && lp->provedBound() == -infinity;
}

Result searchBriefly(const Model& model, const backend::Limit& limit) {
    const Options options{.timeLimit = limit.secondsLeft(), .gap = 0.01, .threads = 1};
    const Observer observer{.stop = limit.stop};
    Progress progress(model, options, observer);
    return progress.finish(runTreeSearch(model, lift(model), options, observer, progress));
}

Model confinedAround(Model model, std::span<const double> point) {
    for (std::size_t j = 0; j < point.size(); ++j) {
        Variable& variable = model.variables[j];
        const double reach = farReach + std::abs(point[j]);
        variable.lower = std::isfinite(variable.lower) ? variable.lower : point[j] - reach;
        variable.upper = std::isfinite(variable.upper) ? variable.upper : point[j] + reach;
    }
    return model;
}

} // namespace

std::vector<int> proveUnbounded(const Model& model, const LiftedModel& lifted, Progress& progress) {
    const backend::Limit limit = progress.limit().within(progress.limit().secondsLeft() / 4);
    if (!relaxationMayBeUnbounded(lifted, limit)) {
        return {};
    }
    Model anySolution = model;
    anySolution.objective = {};
    const Result first = searchBriefly(anySolution, limit);
    if (first.status == Status::Infeasible) {
        progress.raiseBound(infinity);
    }
    if (!first.objective) {
        return {};
    }
    std::vector<int> moved = movedByRayFrom(model, lifted, first.values, progress.limit());
    if (moved.empty() && !lifted.products.empty()) {
        // With products, rays leave only some points. The best point of a wide box is likely to be one.
        const Result far = searchBriefly(confinedAround(model, first.values), limit.within(farSeconds));
        moved = far.objective ? movedByRayFrom(model, lifted, far.values, progress.limit()) : moved;
    }
    if (moved.empty()) {
        progress.offer(first.values);
    }
    return moved;
}

} // namespace blendwright::minlp
