// Recipes and specs: rules R5 to R7 and R16. RT-70 has the bilinear and quadratic form of the paper's Eqs. (1) to (19).
#include "scheduling/slot_model/model_p.h"

#include <cmath>

namespace blendwright::scheduling::slot_model {
namespace {

/// An octane row is multiplied by this, so that a recipe at the search's tolerance is within the engine's.
constexpr double octaneScale = 0.25;

/// A mean or variance of the blend. Its variable is scaled to about 1, for the sake of the tolerances.
struct Figure {
    Sum value;
    double lower = 0;
    double upper = 0;
};
using Figures = std::array<Figure, MomentCount>;

Figure addFigure(Formulation& formulation, const std::string& name, const Sum& value, double lower, double upper,
                 bool partition) {
    if (upper - lower < 1e-12) {
        return {lower, lower, lower};
    }
    const double scale = std::max(std::abs(lower), std::abs(upper));
    const Sum variable = formulation.defined(name, lower / scale, upper / scale, (1 / scale) * value);
    if (partition) {
        formulation.partition(variable);
    }
    return {scale * variable, lower, upper};
}

/// Only those figures that some spec multiplies.
Figures addFigures(Formulation& formulation, const std::string& suffix, const PeriodSpecs& specs, const Sums& fractions,
                   const std::array<bool, MomentCount>& needed) {
    constexpr std::array stems{"ron", "mon", "sensitivity", "olefins", "aromatics"};
    Figures figures;
    for (const Moment m : {Ron, Mon, Sensitivity, Olefins, Aromatics}) {
        if (needed[m] || (m == Aromatics && needed[AromaticsVariance])) {
            const auto range = std::ranges::minmax(specs.moments[m]);
            figures[m] = addFigure(formulation, stems[m] + suffix, weighted(specs.moments[m], fractions), range.min,
                                   range.max, m != Ron && m != Mon);
        }
    }
    if (needed[AromaticsVariance]) {
        const Figure& mean = figures[Aromatics];
        const Sum variance = weighted(specs.moments[AromaticsVariance], fractions) - mean.value * mean.value;
        figures[AromaticsVariance] =
            addFigure(formulation, "variance" + suffix, variance, 0, std::pow((mean.upper - mean.lower) / 2, 2), true);
    }
    return figures;
}

/// The spec holds in a slot that makes its grade; in any other it gives way by the most that a recipe can miss it.
Relation octaneRow(const CurvedSpec& spec, const Sums& fractions, const Figures& figures, const Sum& makes) {
    Sum margin = weighted(spec.linear, fractions);
    double worst = std::ranges::min(spec.linear);
    for (int p = 0; p < productCount; ++p) {
        const Figure& a = figures[products[p][0]];
        const Figure& b = figures[products[p][1]];
        const double weight = spec.weights[p];
        margin.add(a.value * b.value, weight);
        worst += std::min({weight * a.lower * b.lower, weight * a.lower * b.upper, weight * a.upper * b.lower,
                           weight * a.upper * b.upper});
    }
    return octaneScale * margin >= octaneScale * std::min(worst, 0.0) * (1 - makes);
}

/// Volume fractions, tied to the draws by the bilinear V_i = r_i V.
Sums addFractions(Formulation& formulation, const std::string& suffix, const Sums& draws, const PerComponent& density,
                  double mostQuantity) {
    const double lightest = std::ranges::min(density);
    Sums volumes;
    for (std::size_t i = 0; i < draws.size(); ++i) {
        volumes.push_back((lightest / density[i]) * draws[i]);
    }
    const Sum volume = formulation.defined("volume" + suffix, 0, mostQuantity, total(volumes));
    formulation.partition(volume);
    const double heldVolume = formulation.held(volume);
    Sums fractions;
    for (int i = 0; i < countOf(draws); ++i) {
        const std::string name = label("fraction", "c", {i}) + suffix;
        fractions.push_back(formulation.variable(
            name, 0, 1, heldVolume > 0 ? formulation.held(volumes[i]) / heldVolume : 1.0 / countOf(draws)));
        formulation.require(name + "_is", equals(volumes[i], fractions[i] * volume));
    }
    formulation.require("fractions" + suffix, equals(total(fractions), 1));
    return fractions;
}

} // namespace

const RecipeSpace& ModelP::space(int grade, int period) {
    const auto [place, isNew] = spaces_.try_emplace({grade, period});
    if (isNew) {
        place->second = makeRecipeSpace(scenario_, grade, {instance_.periodStarts[period]});
    }
    return place->second;
}

/// The first and the last.
std::pair<int, int> ModelP::qualityPeriodsOf(const Run& run) const {
    const auto periodOf = [&](int instant) {
        return instance_.periodAt(layout_.edges[layout_.instants[instant].period]);
    };
    return {periodOf(layout_.rounds[run.round].from), periodOf(layout_.rounds[run.round].to)};
}

void ModelP::addRecipe(Run& run, const std::vector<RecipeCut>& cuts) {
    if (!run.slot.pinned()) {
        Sums draws(run.draws.size());
        for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
            if (!run.makes[grade].isZero()) {
                std::ranges::transform(draws, addGradeDraws(run, grade, cuts), draws.begin(), std::plus());
            }
        }
        double most = 0;
        for (int tank = 0; tank < countOf(run.feeds); ++tank) {
            most = std::max(most, run.feeds[tank].isZero() ? 0 : instance_.tanks[tank].largestRun());
        }
        for (int i = 0; i < countOf(draws); ++i) {
            const auto name = [&](const char* stem) { return runLabel(label(stem, "c", {i}), run); };
            run.draws[i] = formulation_.defined(name("draw"), 0, most, draws[i]);
            if (const double rate = instance_.components[i].maxDrawRate; rate < infinity) {
                formulation_.require(name("draw_rate"), run.draws[i] <= rate * (run.end - run.start));
            }
            if (instance_.components[i].minDrawRate > 0) {
                addPumpMinimum(run, i, most);
            }
        }
        const auto [first, last] = qualityPeriodsOf(run);
        for (int period = first; period <= last; ++period) {
            addOctaneSpecs(run, period, most);
        }
    }
    blendCost_ += weighted(instance_.costs(), run.draws);
}

void ModelP::addPumpMinimum(Run& run, int component, double mostQuantity) {
    const auto name = [&](const char* stem) { return runLabel(label(stem, "c", {component}), run); };
    const Sum& draw = run.draws[component];
    const Sum pumps = formulation_.binary(name("pumps"), formulation_.held(draw) > 0);
    const Sum hoursOn = run.end - run.start - layout_.longest(run.round) * (1 - pumps);
    formulation_.require(name("pump_used"), pumps <= run.active);
    formulation_.require(name("pump_off"), draw <= mostQuantity * pumps);
    formulation_.require(name("pump_rate"), draw >= instance_.components[component].minDrawRate * hoursOn);
    run.pumps[component] = pumps;
}

/// Each grade has draws of its own, which are 0 unless it is made. So its linear specs need no switch.
Sums ModelP::addGradeDraws(const Run& run, int grade, const std::vector<RecipeCut>& cuts) {
    const auto name = [&](const std::string& stem) { return runLabel(label(stem, "g", {grade}), run); };
    const plant::Blend* held = run.slot.held;
    PerComponent heldDraws(run.draws.size());
    if (held != nullptr && held->grade == scenario_.grades[grade].name) {
        for (const auto& [component, quantity] : held->components) {
            heldDraws[placeOf(scenario_.components, component)] += instance_.units.scaled(Quantity{quantity});
        }
    }
    const auto [first, last] = qualityPeriodsOf(run);
    const Sum volume = formulation_.defined(name("made"), 0, infinity, run.volumes[grade]);
    Sums draws;
    for (int i = 0; i < countOf(heldDraws); ++i) {
        const std::string draw = name(label("draw", "c", {i}));
        draws.push_back(formulation_.variable(draw, 0, infinity, heldDraws[i]));
        const auto* limits = plant::findNamed(scenario_.grades[grade].recipe, scenario_.components[i].name);
        if (limits != nullptr && limits->value.min.value_or(0) > 0) {
            formulation_.require(draw + "_min", draws[i] >= limits->value.min.value_or(0) * volume);
        }
        if (limits != nullptr && limits->value.max.value_or(1) < 1) {
            formulation_.require(draw + "_max", draws[i] <= limits->value.max.value_or(1) * volume);
        }
    }
    formulation_.require(name("draws"), equals(total(draws), volume));
    for (int period = first; period <= last; ++period) {
        for (const LinearSpec& spec : space(grade, period).periods.front().linear) {
            const double scale = 1 / std::max(-std::ranges::min(spec.row), std::ranges::max(spec.row));
            formulation_.require(
                name(label(spec.side.isMax ? "spec_max" : "spec_min", "pq", {spec.side.property, period})),
                scale * weighted(spec.row, draws) >= 0);
        }
    }
    for (int k = 0; k < countOf(cuts); ++k) {
        if (cuts[k].grade == grade && cuts[k].period >= first && cuts[k].period <= last) {
            formulation_.require(name(label("cut", "k", {k})), weighted(cuts[k].row, draws) >= 0);
        }
    }
    return draws;
}

void ModelP::addOctaneSpecs(const Run& run, int period, double mostQuantity) {
    std::vector<std::pair<int, const CurvedSpec*>> specs;
    std::array<bool, MomentCount> needed{};
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        if (run.makes[grade].isZero()) {
            continue;
        }
        for (const CurvedSpec& spec : space(grade, period).periods.front().curved) {
            specs.emplace_back(grade, &spec);
            for (int p = 0; p < productCount; ++p) {
                for (const Moment m : products[p]) {
                    needed[m] = needed[m] || spec.weights[p] != 0;
                }
            }
        }
    }
    if (specs.empty()) {
        return;
    }
    // The components' figures are the same in every grade's space.
    const PeriodSpecs& qualities = space(specs.front().first, period).periods.front();
    const std::string suffix = runLabel(label("", "q", {period}), run);
    const Sums fractions = addFractions(formulation_, suffix, run.draws, qualities.density, mostQuantity);
    const Figures figures = addFigures(formulation_, suffix, qualities, fractions, needed);
    for (const auto& [grade, spec] : specs) {
        formulation_.require(label(spec->side.isMax ? "octane_max" : "octane_min", "pg", {spec->side.property, grade}) +
                                 suffix,
                             octaneRow(*spec, fractions, figures, run.makes[grade]));
    }
}

} // namespace blendwright::scheduling::slot_model
