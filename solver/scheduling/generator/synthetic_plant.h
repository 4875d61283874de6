#pragma once

#include "scheduling/common/random.h"
#include "scheduling/generator/generator.h"

// The stages of `generate`. A seed must keep giving the same plant for the options that it had, so a new draw
// from `random` needs a new option.
namespace blendwright::scheduling {

/// How long the supply of a rundown plant stays the same.
inline constexpr double rundownStepHours = 72;

/// The rules of logistics and commerce that a plant has.
struct LogisticsRules {
    bool holds = false;
    bool pumpMinimums = false;
    bool gaps = false;
    bool runsInProgress = false;
    bool tankGauges = false;
    bool componentGauge = false; ///< of the last component
    bool outlets = false;
    bool trades = false;
    bool orderRanges = false;
    bool directRuns = false;
    bool declinedOrder = false; ///< one that may get nothing, and does in the witness
    bool laterOrder = false;
};

/// The rules of quality that a plant has, beside certified tanks.
struct QualityRules {
    bool margins = false;
    bool formulas = false;
    bool distillation = false;
    bool seasons = false;
    bool ampleStorage = false; ///< no component overflows and no grade has a closing minimum, so nothing forces a run
};

struct SyntheticPlant {
    explicit SyntheticPlant(const GeneratorOptions& wanted) : options(wanted), random(Random(wanted.seed).bits()) {}

    GeneratorOptions options;
    Random random;
    Generated made;
    PlantTraits traits;
    LogisticsRules rules;
    QualityRules quality;
    double unit = 1;           ///< of quantity, against thousands of barrels
    double money = 1;          ///< against thousands of dollars
    double spareHours = 0;     ///< of supply that a rundown plant's component tanks hold; 0 if there is no storage
    bool fixedRecipes = false; ///< every run has its grade's usual recipe, and one spec has min equal to max

    /// True with this probability, but only in an odd plant.
    bool oddly(double probability) { return options.odd && random.chance(probability); }
    /// Room between the witness and a limit.
    double slack(double most) { return oddly(0.3) ? 0 : most * random.between(0.2, 1) * (options.tight ? 0.25 : 1); }
    /// Always, but in an odd plant only with this probability.
    bool usually(double probability) { return !options.odd || random.chance(probability); }
    /// How many orders the witness serves.
    [[nodiscard]] int servedOrders() const {
        return options.orders - (rules.declinedOrder ? 1 : 0) - (rules.laterOrder ? 1 : 0);
    }
};

/// Properties, components, grades, blenders and tanks, without the limits that depend on the schedule.
void drawEquipment(SyntheticPlant& plant);
/// The witness, its orders, the outages that delay it and the horizon.
void drawSchedule(SyntheticPlant& plant);
/// Specs, supply, component tanks, outages in idle hours and closing stocks that the witness meets.
void fitLimits(SyntheticPlant& plant);

// logistics.cpp
void drawRules(SyntheticPlant& plant);
/// Holds, gaps, runs in progress and the gauges of product tanks, which the witness then has to respect.
void drawLogistics(SyntheticPlant& plant);
/// Gives each order an outlet that is free for its stay in the witness, if there is one.
void fitOutlets(SyntheticPlant& plant);
void fitPumpMinimums(SyntheticPlant& plant);

// quality.cpp
void drawQualityRules(SyntheticPlant& plant);
/// The distillation curve, formulas and margins, once there are components.
void drawQualityProperties(SyntheticPlant& plant);
/// For certified tanks: the hours of the spec steps, the opening stocks, and the witness's recipes to suit both.
void drawContents(SyntheticPlant& plant);
void addAnalysisWithinRun(SyntheticPlant& plant);
bool isOctaneNumber(const plant::Property& property);
/// Counted from 0, for a grade whose steps all come after hour 0.
int seasonOf(const plant::Grade& grade, double hour);
/// The recipe, made more or less volatile for a season.
std::vector<double> inSeason(std::vector<double> recipe, int season);

// fitted_specs.cpp
/// Specs round what must be on spec in the witness, and recipe limits round its runs.
void fitSpecs(SyntheticPlant& plant);
/// What the witness leaves of a grade in certified tanks, above their mins, that does not count as closing stock.
double closingOffSpec(const Generated& made, const plant::Grade& grade);

// commerce.cpp
/// Prices, ranges and leave to blend direct for the witness's orders, and the orders that it does not serve.
void drawOrderTerms(SyntheticPlant& plant);
/// Trades, and what the witness makes of each. The components' supply and tanks are fitted afterwards.
void drawTrades(SyntheticPlant& plant);

/// What the witness draws of a component by an hour.
double drawnBy(const SyntheticPlant& plant, std::size_t component, double hour);
/// A usual recipe for the grade, as shares that need not sum to 1.
std::vector<double> usualRecipe(const plant::Scenario& scenario, int grade);

} // namespace blendwright::scheduling
