// The properties, opening stocks, seasons and recipes of a plant with the rules of quality.
#include "scheduling/generator/synthetic_plant.h"

#include "plant/blending.h"
#include "plant/inventory.h"
#include "scheduling/common/instance.h"

#include <fmt/format.h>

#include <numeric>
#include <set>

namespace blendwright::scheduling {
namespace {

using plant::Rule;

// In an odd plant.
constexpr double certifiedChance = 0.85;
constexpr double qualityRuleChance = 0.5;
constexpr double curveChance = 0.3;

constexpr std::array<double, 5> curvePercents{0, 10, 50, 90, 100};
/// In °F, for each component in turn.
constexpr std::array<std::array<double, curvePercents.size()>, 8> boilingPoints{{{105, 170, 250, 330, 400},
                                                                                 {95, 130, 212, 345, 420},
                                                                                 {100, 160, 220, 265, 385},
                                                                                 {90, 113, 145, 195, 250},
                                                                                 {10, 22, 30, 36, 44},
                                                                                 {85, 100, 120, 160, 200},
                                                                                 {112, 122, 133, 146, 170},
                                                                                 {190, 220, 270, 325, 375}}};
constexpr double seventyCelsius = 158;

/// Butane, or the last component of a plant that has none, goes up and down with the seasons by these factors.
constexpr std::size_t volatilePlace = 4;
constexpr std::array<double, 4> seasonFactors{1, 0.5, 1.3, 0.7};
/// A rich or a failed opening stock has the recipe of a grade this far above or below its own.
constexpr int unlikeGrades = 2;
/// A run that corrects for a heel keeps at least this part of each of its shares.
constexpr double leastKeptShare = 0.15;

std::vector<double> summingToOne(std::vector<double> shares) {
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    std::ranges::transform(shares, shares.begin(), [total](double share) { return share / total; });
    return shares;
}

void addCurve(SyntheticPlant& plant) {
    plant::Scenario& scenario = plant.made.scenario;
    for (std::size_t k = 0; k < curvePercents.size(); ++k) {
        const std::string name = fmt::format("T{}", curvePercents[k]);
        scenario.properties.push_back({.name = name, .unit = "°F", .rule = Rule::Boiling, .percent = curvePercents[k]});
        for (std::size_t i = 0; i < scenario.components.size(); ++i) {
            scenario.components[i].quality.front().values.push_back(
                {name, boilingPoints[i][k] * plant.random.between(0.99, 1.01)});
        }
    }
    scenario.properties.push_back(
        {.name = "E70", .unit = "vol%", .rule = Rule::Evaporated, .temperature = seventyCelsius});
}

/// Of the usual recipe of the first grade.
std::vector<double> typicalValues(const plant::Scenario& scenario) {
    return plant::BlendModel(scenario).qualities(usualRecipe(scenario, 0), 0);
}

/// Adds or subtracts properties of any rule, formulas too, in parts of about the same size.
void addOddFormula(SyntheticPlant& plant) {
    plant::Scenario& scenario = plant.made.scenario;
    constexpr double termSize = 30;
    const std::vector<double> typical = typicalValues(scenario);
    plant::Property formula{.name = "Index", .rule = Rule::Linear, .constant = 4 * termSize};
    for (int count = 1 + plant.random.below(3); count > 0; --count) {
        const int p = plant.random.below(countOf(typical));
        const double sign = plant.random.coinToss() ? 1 : -1;
        if (const plant::Property& term = scenario.properties[p];
            !term.endsCurve() && plant::findNamed(formula.terms, term.name) == nullptr) {
            formula.terms.push_back({term.name, sign * termSize / typical[p]});
        }
    }
    if (!formula.terms.empty()) {
        scenario.properties.push_back(std::move(formula));
    }
}

void addFormulas(SyntheticPlant& plant) {
    std::vector<plant::Property>& properties = plant.made.scenario.properties;
    const auto add = [&](const char* name, std::vector<plant::Named<double>> terms, double constant) {
        if (plant.usually(qualityRuleChance)) {
            properties.push_back({.name = name, .rule = Rule::Linear, .terms = std::move(terms), .constant = constant});
        }
    };
    add("AKI with ethanol", {{"RON", 0.42}, {"MON", 0.42}}, 16.5);
    add("RVP with ethanol", {{"RVP", 0.95}}, 1.5);
    if (plant.quality.distillation) {
        add("Driveability", {{"T10", 1.5}, {"T50", 3}, {"T90", 1}}, 24);
        add("Vapour lock", {{"RVP", 68.95}, {"E70", 7}}, 0);
    }
    if (plant.oddly(0.7)) {
        addOddFormula(plant);
    }
}

void addMargins(SyntheticPlant& plant) {
    plant::Scenario& scenario = plant.made.scenario;
    const std::vector<double> typical = typicalValues(scenario);
    for (std::size_t p = 0; p < typical.size(); ++p) {
        plant::Property& property = scenario.properties[p];
        const bool isOctane = isOctaneNumber(property);
        if (!plant.options.odd && (isOctane || property.name.starts_with("RVP"))) {
            property.margin = 0.1;
        } else if (!property.endsCurve() && plant.oddly(0.4)) {
            property.margin = plant.slack(isOctane ? 0.5 : 0.03 * typical[p]);
        }
    }
}

/// An hour at which a change of specs is awkward: mostly within a record or at its end.
double awkwardHour(SyntheticPlant& plant, const std::vector<plant::Outage>& records) {
    const double horizon = plant.made.scenario.horizon;
    if (records.empty() || plant.random.chance(0.25)) {
        return horizon * plant.random.between(0.05, 1);
    }
    const plant::Outage& record = records[plant.random.below(countOf(records))];
    return plant.random.chance(0.2) ? record.to : std::lerp(record.from, record.to, plant.random.between(0.1, 0.9));
}

/// A season that falls wholly between two of the records, if there is room for one.
void addBriefSeason(const std::vector<plant::Outage>& lifts, std::set<double>& hours) {
    const auto before = std::ranges::adjacent_find(
        lifts, [](const plant::Outage& first, const plant::Outage& next) { return first.to + 1 < next.from; });
    if (before != lifts.end()) {
        hours = {before->to + 0.25, (before + 1)->from - 0.25};
    }
}

/// The steps get their limits when the specs are fitted.
void drawSeasons(SyntheticPlant& plant, plant::Grade& grade) {
    const auto& [scenario, witness] = plant.made;
    std::vector<plant::Outage> records;
    for (const plant::Delivery& lift : witness.deliveries) {
        if (plant::findNamed(scenario.orders, lift.order)->grade == grade.name) {
            records.push_back({lift.start, lift.end});
        }
    }
    std::set<double> hours;
    if (plant.oddly(0.3)) {
        addBriefSeason(records, hours);
    }
    for (const plant::Blend& run : witness.blends) {
        if (run.grade == grade.name) {
            records.push_back({run.start, run.end});
        }
    }
    if (!plant.options.odd) {
        hours = {std::ceil(scenario.horizon / 2)};
    }
    for (int count = hours.empty() ? plant.random.below(3) : 0; count > 0; --count) {
        hours.insert(awkwardHour(plant, records));
    }
    if (plant.oddly(0.3)) {
        hours.insert(scenario.horizon + plant.slack(scenario.horizon));
    }
    for (const double hour : hours) {
        grade.specSteps.push_back({.from = hour});
    }
}

std::vector<plant::Named<double>> labAnalysis(const plant::Scenario& scenario, const plant::BlendModel& model,
                                              const std::vector<double>& recipe) {
    const std::vector<double> values = model.qualities(recipe, 0);
    std::vector<plant::Named<double>> analysis;
    for (std::size_t p = 0; p < values.size(); ++p) {
        if (!scenario.properties[p].isDerived()) {
            analysis.push_back({scenario.properties[p].name, values[p]});
        }
    }
    return analysis;
}

/// Deals the recipe's components out to so many parts.
std::vector<plant::StockPart> stockParts(const plant::Scenario& scenario, const plant::BlendModel& model,
                                         const std::vector<double>& recipe, std::size_t count) {
    std::vector<plant::StockPart> parts;
    for (std::size_t first = 0; first < count; ++first) {
        std::vector<double> part(recipe.size());
        for (std::size_t i = first; i < recipe.size(); i += count) {
            part[i] = recipe[i];
        }
        if (const double share = std::accumulate(part.begin(), part.end(), 0.0); share > 0) {
            parts.push_back({share, labAnalysis(scenario, model, part)});
        }
    }
    return parts;
}

bool liftsOpeningStock(const plant::Schedule& witness, const plant::Tank& tank) {
    const auto lift = std::ranges::find(witness.deliveries, tank.name, &plant::Delivery::tank);
    const auto fill = std::ranges::find(witness.blends, tank.name, &plant::Blend::tank);
    return lift != witness.deliveries.end() && (fill == witness.blends.end() || lift->start < fill->start);
}

/// Gives the tank an analysis, and returns the recipe that it is of. Stock fails only if the witness does not lift it.
std::vector<double> drawOpeningStock(SyntheticPlant& plant, const plant::BlendModel& model, plant::Tank& tank) {
    const plant::Scenario& scenario = plant.made.scenario;
    int grade = placeOf(scenario.grades, tank.initialGrade.value_or(tank.grades.front()));
    if (!plant.fixedRecipes && plant.random.chance(plant.options.odd ? 0.75 : 0.4)) {
        const bool fails = !liftsOpeningStock(plant.made.witness, tank) && plant.random.coinToss();
        grade += fails ? -unlikeGrades : unlikeGrades;
    }
    std::vector<double> recipe = usualRecipe(scenario, grade);
    std::ranges::transform(recipe, recipe.begin(), [](double share) { return std::max(0.0, share); });
    recipe = summingToOne(std::move(recipe));
    if (tank.initial > 0 && (plant.fixedRecipes || plant.random.chance(0.3))) {
        tank.initialParts = stockParts(scenario, model, recipe, plant.fixedRecipes ? recipe.size() : 2);
    } else if (tank.initial > 0) {
        tank.initialQuality = labAnalysis(scenario, model, recipe);
    }
    return recipe;
}

void setShares(plant::Blend& run, const std::vector<double>& shares) {
    const double quantity = run.quantity();
    const std::vector<double> fractions = summingToOne(shares);
    for (std::size_t i = 0; i < fractions.size(); ++i) {
        run.components[i].value = quantity * fractions[i];
    }
}

/// Makes each fill's content, and not its run, have about the recipe that was drawn for the run.
void correctForHeels(SyntheticPlant& plant, const plant::BlendModel& model, const plant::Tank& tank,
                     std::vector<double> content) {
    const plant::Profile levels = plant::tankProfile(plant.made.scenario, plant.made.witness, tank);
    for (plant::Blend& run : plant.made.witness.blends) {
        if (run.tank != tank.name) {
            continue;
        }
        const double heelPerUnit = std::max(0.0, plant::levelAt(levels, run.start)) / run.quantity();
        std::vector<double> shares = summingToOne(model.recipeOf(run.components));
        for (std::size_t i = 0; i < shares.size(); ++i) {
            const double corrected = shares[i] + heelPerUnit * (shares[i] - content[i]);
            shares[i] = std::max(leastKeptShare * shares[i], corrected);
        }
        setShares(run, shares);
        for (std::size_t i = 0; i < shares.size(); ++i) {
            content[i] = (heelPerUnit * content[i] + run.components[i].value / run.quantity()) / (heelPerUnit + 1);
        }
    }
}

} // namespace

bool isOctaneNumber(const plant::Property& property) {
    return property.name == "RON" || property.name == "MON" || property.name.starts_with("AKI");
}

std::vector<double> inSeason(std::vector<double> recipe, int season) {
    recipe[std::min(volatilePlace, recipe.size() - 1)] *= seasonFactors.at(season);
    return recipe;
}

int seasonOf(const plant::Grade& grade, double hour) {
    return static_cast<int>(
        std::ranges::count_if(grade.specSteps, [hour](const plant::SpecStep& step) { return step.from <= hour; }));
}

void drawQualityRules(SyntheticPlant& plant) {
    const auto drawn = [&](double chance) { return plant.options.quality && plant.usually(chance); };
    const bool certifiesTanks = drawn(certifiedChance);
    plant.quality = {.margins = drawn(qualityRuleChance),
                     .formulas = drawn(qualityRuleChance),
                     .distillation = drawn(curveChance),
                     .seasons = certifiesTanks && drawn(qualityRuleChance),
                     .ampleStorage = certifiesTanks && plant.oddly(qualityRuleChance)};
    if (certifiesTanks) {
        plant.made.scenario.certify = plant::Certify::Tanks;
    }
}

void drawQualityProperties(SyntheticPlant& plant) {
    if (plant.quality.distillation) {
        addCurve(plant);
    }
    if (plant.quality.formulas) {
        addFormulas(plant);
    }
    if (plant.quality.margins) {
        addMargins(plant);
    }
}

void drawContents(SyntheticPlant& plant) {
    plant::Scenario& scenario = plant.made.scenario;
    const plant::Scenario withoutStocks = [&] {
        plant::Scenario copy = scenario;
        copy.tanks.clear();
        return copy;
    }();
    const plant::BlendModel model(withoutStocks);
    for (plant::Grade& grade : scenario.grades) {
        if (plant.quality.seasons) {
            drawSeasons(plant, grade);
        }
    }
    for (plant::Blend& run : plant.made.witness.blends) {
        if (!plant.fixedRecipes) {
            const int season = seasonOf(*plant::findNamed(scenario.grades, run.grade), run.end);
            setShares(run, inSeason(model.recipeOf(run.components), season));
        }
    }
    for (plant::Tank& tank : scenario.tanks) {
        std::vector<double> opening = drawOpeningStock(plant, model, tank);
        if (!plant.fixedRecipes) {
            correctForHeels(plant, model, tank, std::move(opening));
        }
    }
}

void addAnalysisWithinRun(SyntheticPlant& plant) {
    const std::vector<plant::Blend>& runs = plant.made.witness.blends;
    if (runs.empty() || plant.fixedRecipes || !plant.usually(qualityRuleChance)) {
        return;
    }
    constexpr double mostChange = 0.015;
    const plant::Blend& run = runs[plant.random.below(countOf(runs))];
    std::vector<plant::Component>& components = plant.made.scenario.components;
    std::vector<plant::QualityStep>& steps = components[plant.random.below(countOf(components))].quality;
    plant::QualityStep step{std::lerp(run.start, run.end, plant.random.between(0.1, 0.9)), steps.front().values};
    for (auto& value : step.values) {
        value.value *= 1 + plant.random.between(-mostChange, mostChange);
    }
    steps.insert(std::ranges::upper_bound(steps, step.from, {}, &plant::QualityStep::from), step);
}

} // namespace blendwright::scheduling
