#include "ui/editors/quality/likely_analysis.h"

#include "plant/lookup.h"
#include "plant/specs.h"

#include <QString>

#include <cmath>
#include <numeric>

namespace blendwright::ui::editors {
namespace {

using Figures = std::vector<double>;

/// How far the components' values of each property lie apart, as the scale on which it counts.
Figures spreadsOf(const plant::Scenario& scenario, const plant::BlendModel& model) {
    Figures spreads;
    for (std::size_t p = 0; p < scenario.properties.size(); ++p) {
        double least = plant::unlimited;
        double most = -plant::unlimited;
        for (std::size_t c = 0; c < scenario.components.size(); ++c) {
            least = std::min(least, model.componentValues(c, 0)[p]);
            most = std::max(most, model.componentValues(c, 0)[p]);
        }
        spreads.push_back(most > least ? most - least : 1);
    }
    return spreads;
}

/// What takes a value to the nearest point within its limits.
double wayInto(const plant::Limits& limits, double value) {
    return std::min(std::max(value, limits.min.value_or(value)), limits.max.value_or(plant::unlimited)) - value;
}

/// Moves an analysis into the specs, by projecting it on each missed one in turn.
class AnalysisFitter {
public:
    AnalysisFitter(const plant::Scenario& scenario, const plant::BlendModel& model, const Analysis& known)
        : scenario_(scenario), model_(model), scales_(spreadsOf(scenario, model)) {
        for (std::size_t p = 0; p < scales_.size(); ++p) {
            const plant::Property& property = scenario.properties[p];
            scales_[p] = property.isDerived() || plant::findNamed(known, property.name) != nullptr ? 0 : scales_[p];
            bool maybeNegative = property.rule == plant::Rule::Boiling;
            for (std::size_t c = 0; c < scenario.components.size(); ++c) {
                maybeNegative = maybeNegative || model.componentValues(c, 0)[p] < 0;
            }
            floors_.push_back(maybeNegative ? -plant::unlimited : 0);
        }
    }

    /// Those of one stream, with the derived ones worked out.
    [[nodiscard]] Figures qualitiesOf(Figures values) const {
        for (std::size_t p = 0; p < values.size(); ++p) {
            if (const plant::Property& property = scenario_.properties[p]; property.rule == plant::Rule::Evaporated) {
                values[p] = model_.distillation().evaporated(values, property.temperature.value_or(0));
            }
        }
        return model_.qualities(plant::Mix{{1, values}});
    }

    [[nodiscard]] Figures fitted(Figures values, const plant::SpecList& aims, int digits) const {
        constexpr int mostSweeps = 400;
        spreadCurve(values);
        for (int sweep = 0; sweep < mostSweeps; ++sweep) {
            const Figures before = values;
            for (const auto& [name, limits] : aims) {
                project(values, plant::indexOf(scenario_.properties, name), limits);
            }
            if (values == before) {
                break;
            }
        }
        for (std::size_t p = 0; p < values.size(); ++p) {
            values[p] = scales_[p] > 0 ? roundedToDigits(values[p], digits) : values[p];
        }
        return values;
    }

private:
    void project(Figures& values, std::size_t limited, const plant::Limits& limits) const {
        constexpr double probe = 1e-5;
        constexpr double longestMove = 0.1; // of a scale, since the percent evaporated is only straight in pieces
        constexpr double closeEnough = 1e-9;
        const double value = qualitiesOf(values)[limited];
        const double wanted = wayInto(limits, value);
        if (!(std::abs(wanted) > closeEnough * std::max(1.0, std::abs(value)))) {
            return;
        }
        Figures slopes(values.size());
        double steepness = 0;
        for (std::size_t p = 0; p < values.size(); ++p) {
            if (scales_[p] > 0) {
                Figures moved = values;
                moved[p] += probe * scales_[p];
                const double slope = (qualitiesOf(moved)[limited] - value) / probe;
                slopes[p] = values[p] <= floors_[p] && slope * wanted < 0 ? 0 : slope;
                steepness += slopes[p] * slopes[p];
            }
        }
        if (!(steepness > closeEnough * closeEnough)) {
            return;
        }
        const double length = std::sqrt(steepness);
        const double move = scenario_.properties[limited].isDerived()
                                ? std::clamp(wanted / length, -longestMove, longestMove)
                                : wanted / length;
        for (std::size_t p = 0; p < values.size(); ++p) {
            if (scales_[p] > 0) {
                values[p] = std::max(floors_[p], values[p] + move * slopes[p] / length * scales_[p]);
            }
        }
        spreadCurve(values);
    }

    /// Keeps the boiling points rising, by moving apart those that have met.
    void spreadCurve(Figures& values) const {
        constexpr double leastRise = 1;
        constexpr int mostPasses = 200;
        const auto& points = model_.distillation().points();
        bool rises = false;
        for (int pass = 0; pass < mostPasses && !rises; ++pass) {
            rises = true;
            for (std::size_t k = 1; k < points.size(); ++k) {
                const std::size_t low = points[k - 1].property;
                const std::size_t high = points[k].property;
                const int free = (scales_[low] > 0 ? 1 : 0) + (scales_[high] > 0 ? 1 : 0);
                if (const double rise = values[high] - values[low]; rise < leastRise && free > 0) {
                    const double push = (2 * leastRise - rise) / free;
                    values[low] -= scales_[low] > 0 ? push : 0;
                    values[high] += scales_[high] > 0 ? push : 0;
                    rises = false;
                }
            }
        }
    }

    const plant::Scenario& scenario_;
    const plant::BlendModel& model_;
    Figures scales_; ///< 0 for a value that is not to be moved
    Figures floors_;
};

/// How far inside the specs an estimate aims, and how it is rounded.
struct FitAttempt {
    plant::Margins margins;
    double cushion; ///< as a share of the limit
    int digits;
};

/// From the neatest to the last resort, for specs that leave little room.
constexpr std::array<FitAttempt, 3> fitAttempts{
    {{plant::Margins::ToSpare, 1e-3, 4}, {plant::Margins::None, 1e-3, 4}, {plant::Margins::None, 0, 9}}};

plant::SpecList aimsOf(const plant::Scenario& scenario, plant::SpecList specs, const FitAttempt& attempt) {
    for (auto& [name, limits] : specs) {
        plant::Limits inner = attempt.margins == plant::Margins::ToSpare
                                  ? plant::withMargin(limits, *plant::findNamed(scenario.properties, name))
                                  : limits;
        if (inner.min) {
            *inner.min += attempt.cushion * std::abs(*inner.min);
        }
        if (inner.max) {
            *inner.max -= attempt.cushion * std::abs(*inner.max);
        }
        if (inner.min && inner.max && *inner.min > *inner.max) {
            inner.min = inner.max = std::midpoint(*inner.min, *inner.max);
        }
        limits = inner;
    }
    return specs;
}

} // namespace

double roundedToDigits(double value, int digits) {
    return QString::number(value, 'g', digits).toDouble();
}

Figures typicalBlend(const plant::Scenario& scenario, const plant::BlendModel& model, const plant::Grade& grade) {
    constexpr double missWeight = 300; // a miss of 1% of the spread weighs as 3% of the spread of the costs
    constexpr int mostSweeps = 8;
    const Figures spreads = spreadsOf(scenario, model);
    const plant::SpecList specs = plant::specsAt(grade, 0);
    const auto [cheapest, dearest] = std::ranges::minmax_element(scenario.components, {}, &plant::Component::cost);
    const double costSpread = dearest->cost > cheapest->cost ? dearest->cost - cheapest->cost : 1;
    const auto badnessOf = [&](const Figures& shares) {
        const Figures values = model.qualities(shares, 0);
        double badness = 0;
        for (const auto& [name, limits] : specs) {
            const std::size_t p = plant::indexOf(scenario.properties, name);
            badness += missWeight * std::pow(wayInto(limits, values[p]) / spreads[p], 2);
        }
        for (const auto& [name, limits] : grade.recipe) {
            badness += missWeight * std::pow(wayInto(limits, shares[plant::indexOf(scenario.components, name)]), 2);
        }
        for (std::size_t c = 0; c < shares.size(); ++c) {
            badness += shares[c] * scenario.components[c].cost / costSpread;
        }
        return badness;
    };

    // Shifts ever smaller shares from one component to another, while that helps.
    const std::size_t count = scenario.components.size();
    Figures shares(count, 1 / static_cast<double>(count));
    double least = badnessOf(shares);
    for (const double shift : {0.08, 0.04, 0.02, 0.01, 0.005}) {
        double before = plant::unlimited;
        for (int sweep = 0; sweep < mostSweeps && least < before; ++sweep) {
            before = least;
            for (std::size_t pair = 0; pair < count * count; ++pair) {
                const double moved = pair / count != pair % count ? std::min(shift, shares[pair / count]) : 0;
                Figures tried = shares;
                tried[pair / count] -= moved;
                tried[pair % count] += moved;
                if (const double badness = moved > 0 ? badnessOf(tried) : least; badness < least) {
                    least = badness;
                    shares = std::move(tried);
                }
            }
        }
    }
    return model.qualities(shares, 0);
}

Analysis likelyAnalysis(const plant::Scenario& scenario, const plant::BlendModel& model, const plant::Grade& grade,
                        const Figures& typical, const Analysis& known) {
    Figures start = typical;
    for (std::size_t p = 0; p < start.size(); ++p) {
        const auto* given = plant::findNamed(known, scenario.properties[p].name);
        start[p] = given != nullptr ? given->value : start[p];
    }
    const AnalysisFitter fitter(scenario, model, known);
    const plant::SpecList specs = plant::specsAt(grade, 0);
    Figures values;
    for (const FitAttempt& attempt : fitAttempts) {
        const Figures fitted = fitter.fitted(start, aimsOf(scenario, specs, attempt), attempt.digits);
        const bool passes = plant::missedSpecs(scenario, specs, fitter.qualitiesOf(fitted), attempt.margins).empty();
        values = passes || values.empty() ? fitted : values;
        if (passes) {
            break;
        }
    }
    Analysis analysis;
    for (std::size_t p = 0; p < values.size(); ++p) {
        if (!scenario.properties[p].isDerived()) {
            analysis.push_back({scenario.properties[p].name, values[p]});
        }
    }
    return analysis;
}

} // namespace blendwright::ui::editors
