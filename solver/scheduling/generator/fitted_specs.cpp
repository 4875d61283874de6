// Specs and recipe limits that the witness only just meets.
#include "scheduling/generator/synthetic_plant.h"

#include "plant/inventory.h"
#include "plant/specs.h"
#include "plant/tank_contents.h"
#include "scheduling/common/instance.h"

namespace blendwright::scheduling {
namespace {

/// The first properties, in their order. These have a lower limit; most of those after them have only an upper one.
enum LeadingProperty { RonPlace, MonPlace, RvpPlace, DensityPlace, LeadingProperties };

/// Values that must be on spec in a season.
struct LabSample {
    std::vector<double> values;
    int season = 0;
    plant::Margins margins = plant::Margins::ToSpare;
};

/// The runs that must be on spec by themselves.
void sampleRuns(const SyntheticPlant& plant, const plant::BlendModel& model, const plant::Grade& grade,
                std::vector<LabSample>& samples) {
    for (const plant::Blend& run : plant.made.witness.blends) {
        if (run.grade != grade.name || (plant.made.scenario.certifiesTanks() && !run.isDirect())) {
            continue;
        }
        const auto recipe = model.recipeOf(run.components);
        for (const auto& hours :
             {model.qualityHours(recipe, run.start, run.end), plant::seasonHours(grade, run.start, run.end)}) {
            for (const double hour : hours) {
                samples.push_back({model.qualities(recipe, hour), seasonOf(grade, hour)});
            }
        }
    }
}

/// A content is mostly certified for the season of its first lift, but may be for any from its fill on.
void sampleContent(SyntheticPlant& plant, const plant::Grade& grade, const plant::TankContent& content,
                   const std::vector<double>& values, std::vector<LabSample>& samples) {
    const std::size_t first = samples.size();
    for (const std::size_t place : content.deliveries) {
        const plant::Delivery& lift = plant.made.witness.deliveries[place];
        for (const double hour : plant::seasonHours(grade, lift.start, lift.end)) {
            samples.push_back({values, seasonOf(grade, hour), plant::Margins::None});
        }
    }
    if (content.blend) {
        const int atEnd = seasonOf(grade, content.from);
        const int usual = samples.size() > first ? samples[first].season : atEnd;
        const int later = countOf(grade.specSteps) - atEnd;
        const int odd = atEnd + std::min(later, plant.random.below(2 * later + 1));
        samples.push_back({values, plant.oddly(0.6) ? odd : usual});
    }
}

void sampleTanks(SyntheticPlant& plant, const plant::BlendModel& model, const plant::Grade& grade,
                 std::vector<LabSample>& samples) {
    const auto& [scenario, witness] = plant.made;
    for (std::size_t t = 0; t < scenario.tanks.size(); ++t) {
        const std::vector<plant::TankContent> contents = plant::tankContents(scenario, model, witness, t);
        for (const plant::TankContent& content : contents) {
            if (content.grade != grade.name || content.mixed.empty()) {
                continue;
            }
            const std::vector<double> values = model.qualities(content.mixed);
            sampleContent(plant, grade, content, values, samples);
            if (&content == &contents.back() && content.blend && plant.random.coinToss()) {
                samples.push_back({values, seasonOf(grade, scenario.horizon), plant::Margins::None});
            }
        }
    }
}

/// The least and the most that the limits of a property must let through, in one season or in all.
std::pair<double, double> spreadOf(const std::vector<LabSample>& samples, const plant::Property& property, int p,
                                   int season) {
    std::pair<double, double> spread{infinity, -infinity};
    for (const LabSample& sample : samples) {
        const double margin = sample.margins == plant::Margins::ToSpare ? property.margin.value_or(0) : 0;
        if (season == none || sample.season == season) {
            spread = {std::min(spread.first, sample.values[p] - margin),
                      std::max(spread.second, sample.values[p] + margin)};
        }
    }
    return spread;
}

plant::Limits limitsRound(SyntheticPlant& plant, int p, std::pair<double, double> spread) {
    const plant::Property& property = plant.made.scenario.properties[p];
    const auto [least, most] = spread;
    // Runs are off spec by themselves only where the limits are close to the contents.
    const double closeness = plant.options.quality ? 0.5 : 1;
    if (isOctaneNumber(property)) {
        return {.min = least - plant.slack(0.3 * closeness)};
    }
    const bool isOfCurve = property.rule == plant::Rule::Boiling || property.rule == plant::Rule::Evaporated;
    const bool isFormula = property.rule == plant::Rule::Linear;
    const double widest = p == DensityPlace || isOfCurve || isFormula ? 0.03 : 0.2 * closeness;
    plant::Limits limits{.max = most * (1 + plant.slack(widest))};
    if (p < LeadingProperties || ((isOfCurve || isFormula) && plant.random.coinToss())) {
        limits.min = least * (1 - plant.slack(widest));
    }
    return limits;
}

bool changesWithSeason(SyntheticPlant& plant, const plant::Property& property) {
    return property.name.starts_with("RVP") || property.name == "Vapour lock" || plant.oddly(0.25);
}

void fitGradeSpecs(SyntheticPlant& plant, const plant::BlendModel& model, int g) {
    plant::Scenario& scenario = plant.made.scenario;
    plant::Grade& grade = scenario.grades[g];
    std::vector<LabSample> samples;
    for (int season = 0; season <= countOf(grade.specSteps); ++season) {
        samples.push_back({model.qualities(inSeason(usualRecipe(scenario, g), season), 0), season});
    }
    sampleRuns(plant, model, grade, samples);
    if (scenario.certifiesTanks()) {
        sampleTanks(plant, model, grade, samples);
    }
    const int pinned = plant.fixedRecipes ? plant.random.below(plant.options.quality ? countOf(scenario.properties)
                                                                                     : int{LeadingProperties})
                                          : none;
    for (int p = 0; p < countOf(scenario.properties); ++p) {
        const plant::Property& property = scenario.properties[p];
        if (property.endsCurve()) {
            continue;
        }
        const auto limitsIn = [&](int season) {
            const auto spread = spreadOf(samples, property, p, season);
            const double most = plant.options.quality ? spread.second : spread.first;
            return p == pinned ? plant::Limits{spread.first, most} : limitsRound(plant, p, spread);
        };
        const bool isSeasonal = !grade.specSteps.empty() && changesWithSeason(plant, property);
        grade.specs.push_back({property.name, limitsIn(isSeasonal ? 0 : none)});
        for (int k = 0; isSeasonal && k < countOf(grade.specSteps); ++k) {
            grade.specSteps[k].specs.push_back({property.name, limitsIn(k + 1)});
        }
    }
}

/// The first component has a limit in every grade that is made. With the rules of quality, others may have too.
void fitRecipeLimits(SyntheticPlant& plant, plant::Grade& grade) {
    const std::vector<plant::Component>& components = plant.made.scenario.components;
    for (std::size_t i = 0; i < (plant.options.quality ? components.size() : 1); ++i) {
        double least = 1;
        double most = 0;
        for (const plant::Blend& run : plant.made.witness.blends) {
            if (run.grade == grade.name) {
                least = std::min(least, run.components[i].value / run.quantity());
                most = std::max(most, run.components[i].value / run.quantity());
            }
        }
        if (most > 0 && (i == 0 || plant.oddly(0.25))) {
            const bool hasMin = plant.oddly(0.3);
            const double min = plant.options.quality ? least * (1 - plant.slack(0.8)) : 0.05;
            grade.recipe.push_back({components[i].name, {hasMin ? min : 0, std::min(1.0, most + plant.slack(0.3))}});
        }
    }
}

} // namespace

void fitSpecs(SyntheticPlant& plant) {
    plant::Scenario& scenario = plant.made.scenario;
    const plant::BlendModel model(scenario);
    for (int g = 0; g < countOf(scenario.grades); ++g) {
        fitGradeSpecs(plant, model, g);
        fitRecipeLimits(plant, scenario.grades[g]);
    }
}

double closingOffSpec(const Generated& made, const plant::Grade& grade) {
    const auto& [scenario, witness] = made;
    const plant::BlendModel model(scenario);
    const plant::SpecList specs = plant::specsAt(grade, scenario.horizon);
    double stock = 0;
    for (std::size_t t = 0; t < scenario.tanks.size() && scenario.certifiesTanks(); ++t) {
        const plant::TankContent last = plant::tankContents(scenario, model, witness, t).back();
        if (last.grade == grade.name && !last.mixed.empty() &&
            !plant::missedSpecs(scenario, specs, model.qualities(last.mixed), plant::Margins::None).empty()) {
            const plant::Tank& tank = scenario.tanks[t];
            stock += std::max(0.0, plant::tankProfile(scenario, witness, tank).back().level - *tank.min);
        }
    }
    return stock;
}

} // namespace blendwright::scheduling
