#include "scheduling/generator/synthetic_plant.h"

#include "plant/blending.h"
#include "scheduling/common/instance.h"

#include <fmt/format.h>

namespace blendwright::scheduling {
namespace {

using plant::Rule;

struct Stream {
    const char* name;
    double cost;
    double share;     ///< in the lowest grade
    double shareStep; ///< more in each grade above
    std::array<double, 7> qualities;
};

constexpr std::array<const char*, 7> measured{"RON", "MON", "RVP", "Density", "Sulfur", "Aromatics", "Olefins"};
constexpr std::array<Stream, 8> streams{{
    {"Reformate", 31, 0.20, 0.025, {100, 89, 3.5, 0.82, 1, 64, 1}},
    {"Cat gasoline", 27, 0.30, -0.02, {92.5, 80.5, 7.5, 0.73, 22, 24, 29}},
    {"Alkylate", 33, 0.10, 0.025, {95.5, 93, 5, 0.70, 5, 0.5, 0.5}},
    {"Naphtha", 20, 0.12, -0.024, {70, 68, 11, 0.67, 6, 3, 1}},
    {"Butane", 13, 0.04, 0, {93, 90, 52, 0.58, 3, 0, 1}},
    {"Isomerate", 27.5, 0.12, -0.01, {86, 84, 13, 0.65, 1, 0, 0}},
    {"Ether", 41, 0.02, 0.02, {115, 100, 6, 0.745, 4, 0, 0}},
    {"Heavy naphtha", 22, 0.06, -0.012, {76, 70, 2, 0.76, 14, 16, 3}},
}};

constexpr double rvpExponent = 1.25;
constexpr int mostGrades = 5;
constexpr int ordersPerGrade = 10;
constexpr int mostSpareTanks = 7;
constexpr int ordersPerSpareTank = 7;
constexpr int mostBlenders = 3;
constexpr int ordersPerBlender = 25;
// Of a rundown plant.
constexpr double noStorageChance = 0.3;
constexpr double mostSpareHours = 10;

void drawProperties(SyntheticPlant& plant) {
    plant::Scenario& scenario = plant.made.scenario;
    const Rule octane = plant.oddly(0.2) ? Rule::Rbn : (plant.oddly(0.2) ? Rule::Volume : Rule::Rt70);
    scenario.properties = {{"RON", {}, octane},
                           {"MON", {}, octane},
                           {"RVP", "psi", Rule::Power, rvpExponent},
                           {"Density"},
                           {"Sulfur", "ppm", Rule::Weight},
                           {"Aromatics", "vol%"},
                           {"Olefins", "vol%"}};
    if (octane != Rule::Rbn) {
        scenario.properties.push_back({"AKI", {}, Rule::Mean, {}, {"RON", "MON"}});
    }
    if (octane == Rule::Rt70) {
        constexpr double aromaticsOnRon = 2e-4; // a3, which is 0 in both presets
        const double a3 = plant.oddly(0.2) ? aromaticsOnRon : 0;
        auto coefficients = plant::rt70Presets()[plant.random.chance(0.15) ? 1 : 0].coefficients;
        coefficients[2] = a3;
        scenario.rt70 = {"RON", "MON", "Olefins", "Aromatics", coefficients};
    }
    scenario.density = "Density";
    if (plant.oddly(0.3)) {
        scenario.basis = plant::Basis::Mass;
    }
}

void drawComponents(SyntheticPlant& plant) {
    const bool free = plant.oddly(0.08);
    const int count = plant.options.odd ? 2 + plant.random.below(7) : 6 + plant.random.below(3);
    for (int i = 0; i < count; ++i) {
        plant::QualityStep step{.from = 0};
        for (std::size_t p = 0; p < measured.size(); ++p) {
            step.values.push_back({measured[p], streams[i].qualities[p] * plant.random.between(0.99, 1.01)});
        }
        const double cost = free || plant.oddly(0.05) ? 0 : streams[i].cost * plant.random.between(0.95, 1.05);
        plant.made.scenario.components.push_back(
            {.name = streams[i].name, .cost = cost * plant.money / plant.unit, .quality = {step}});
    }
}

void drawBlenders(SyntheticPlant& plant, int count) {
    plant::Scenario& scenario = plant.made.scenario;
    Random& random = plant.random;
    const bool noLeastRun = plant.oddly(0.3);
    const bool free = plant.oddly(0.25);
    for (int b = 0; b < count; ++b) {
        plant::Blender blender{.name = fmt::format("Blender {}", b + 1),
                               .maxRate = (12 + 2 * random.below(4)) * plant.unit};
        if (!plant.oddly(0.3)) {
            blender.initialGrade = scenario.grades[random.below(countOf(scenario.grades))].name;
        }
        blender.minRate = noLeastRun ? 0 : 3 * plant.unit;
        for (const auto& grade : scenario.grades) {
            if (b == 0 || grade.name == blender.initialGrade || random.chance(0.75)) {
                blender.grades.push_back({grade.name,
                                          {noLeastRun ? 0 : 20 * plant.unit, noLeastRun ? 0 : 1 + random.below(3),
                                           random.below(4), free ? 0 : (14 + 4 * random.below(4)) * plant.money}});
            }
        }
        if (b > 0) {
            blender.tanks.emplace();
            for (const auto& tank : scenario.tanks) {
                if (random.chance(0.8)) {
                    blender.tanks->push_back(tank.name);
                }
            }
        }
        scenario.blenders.push_back(std::move(blender));
    }
}

void drawTanks(SyntheticPlant& plant, int count) {
    plant::Scenario& scenario = plant.made.scenario;
    Random& random = plant.random;
    const int grades = countOf(scenario.grades);
    for (int t = 0; t < count; ++t) {
        const double usualMin = random.below(3) * 3 * plant.unit;
        const double room = (70 + 20 * random.below(5)) * plant.unit;
        double min = plant.traits.largeTankMins ? room * random.between(0.4, 1.2) : usualMin;
        if (scenario.certifiesTanks() && !plant.traits.largeTankMins && plant.usually(0.6)) {
            min = room * (plant.options.odd ? random.logBetween(0.03, 0.8) : random.between(0.08, 0.2));
        }
        plant::Tank tank{.name = fmt::format("Tank {}", t + 1),
                         .initial = min + (random.chance(0.5) ? 0 : room * random.between(0.1, 0.6)),
                         .min = min,
                         .max = min + room,
                         .initialGrade = scenario.grades[t % grades].name,
                         .maxDeliveryRate = (10 + 2 * random.below(3)) * plant.unit,
                         .changeoverCost = plant.oddly(0.2) ? 0 : 12 * plant.money};
        for (int g = 0; g < grades; ++g) {
            if (g == t % grades || ((t >= grades || plant.options.odd) && random.chance(0.4))) {
                tank.grades.push_back(scenario.grades[g].name);
            }
        }
        if (tank.initial == min && plant.oddly(0.4)) {
            tank.initialGrade.reset();
        }
        scenario.tanks.push_back(std::move(tank));
    }
}

/// Each grade has a tank to fill while another is lifted. With no storage, each also has a blender.
void drawRundownUnits(SyntheticPlant& plant, int grades) {
    plant::Scenario& scenario = plant.made.scenario;
    plant.spareHours = plant.random.chance(noStorageChance) ? 0 : plant.random.logBetween(1, mostSpareHours);
    drawTanks(plant, 2 * grades + plant.random.below(grades + 1));
    drawBlenders(plant, plant.spareHours == 0 ? grades : 1 + plant.random.below(grades));
    for (int b = 0; b < countOf(scenario.blenders); ++b) {
        plant::Blender& blender = scenario.blenders[b];
        blender.initialGrade = scenario.grades[b].name;
        blender.tanks.reset();
        if (plant::findNamed(blender.grades, scenario.grades[b].name) == nullptr) {
            blender.grades.push_back(scenario.blenders.front().grades[b]);
        }
    }
}

} // namespace

std::vector<double> usualRecipe(const plant::Scenario& scenario, int grade) {
    std::vector<double> shares;
    for (std::size_t i = 0; i < scenario.components.size(); ++i) {
        shares.push_back(streams[i].share + grade * streams[i].shareStep);
    }
    return shares;
}

void drawEquipment(SyntheticPlant& plant) {
    plant::Scenario& scenario = plant.made.scenario;
    const int orders = plant.options.orders;
    plant.traits = traitsOf(plant.options);
    drawRules(plant);
    drawQualityRules(plant);
    plant.unit = plant.oddly(0.5) ? plant.random.logBetween(0.03, 3000) : 1;
    plant.money = plant.oddly(0.5) ? plant.random.logBetween(0.01, 3000) : 1;
    plant.fixedRecipes = !plant.traits.dailyAnalyses && plant.oddly(0.2);
    scenario.name = fmt::format("Generated {}-{}", orders, plant.options.seed);
    scenario.description = "Synthetic figures, drawn at random.";
    scenario.deliveryRunCost = plant.oddly(0.25) ? 0 : 4 * plant.money;
    drawProperties(plant);
    drawComponents(plant);
    drawQualityProperties(plant);
    const int grades = std::min(plant.options.rundown ? mostBlenders : mostGrades,
                                1 + orders / ordersPerGrade + plant.random.below(2) + (orders > 3 ? 1 : 0));
    for (int g = 0; g < grades; ++g) {
        scenario.grades.push_back({.name = fmt::format("Grade {}", g + 1)});
    }
    if (plant.options.rundown) {
        drawRundownUnits(plant, grades);
        drawLogistics(plant);
        return;
    }
    drawTanks(plant, grades + plant.random.below(2) + std::min(orders / ordersPerSpareTank, mostSpareTanks));
    if (plant.rules.directRuns && grades < mostGrades && plant.oddly(0.3)) {
        scenario.grades.push_back({.name = "Tankless grade"});
    }
    drawBlenders(plant, std::min(mostBlenders, 1 + orders / ordersPerBlender + plant.random.below(2)));
    drawLogistics(plant);
}

PlantTraits traitsOf(const GeneratorOptions& options) {
    constexpr double traitChance = 0.25;
    Random random(Random(~options.seed).bits()); // a stream of its own, so a new trait changes only the plants with it
    const auto drawn = [&] { return options.odd && random.chance(traitChance); };
    return {.shipsAndTrucks = drawn(),
            .hoursOfStorage = drawn(),
            .dailyAnalyses = drawn(),
            .largeTankMins = drawn(),
            .bitingOutages = drawn(),
            .mixedDemurrage = drawn()};
}

Generated generate(const GeneratorOptions& options) {
    SyntheticPlant plant(options);
    drawEquipment(plant);
    drawSchedule(plant);
    if (plant.made.scenario.certifiesTanks()) {
        drawContents(plant);
    }
    if (options.logistics) {
        fitOutlets(plant);
        drawOrderTerms(plant);
        drawTrades(plant);
        fitPumpMinimums(plant);
    }
    fitLimits(plant);
    return std::move(plant.made);
}

} // namespace blendwright::scheduling
