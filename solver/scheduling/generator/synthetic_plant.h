#pragma once

#include "scheduling/common/random.h"
#include "scheduling/generator/generator.h"

// The stages of `generate`. A seed must keep giving the same plant unless that is odd or has logistics, so only such a
// plant may take a new draw from `random`.
namespace blendwright::scheduling {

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

struct SyntheticPlant {
    explicit SyntheticPlant(const GeneratorOptions& wanted) : options(wanted), random(Random(wanted.seed).bits()) {}

    GeneratorOptions options;
    Random random;
    Generated made;
    PlantTraits traits;
    LogisticsRules rules;
    double unit = 1;           ///< of quantity, against thousands of barrels
    double money = 1;          ///< against thousands of dollars
    bool fixedRecipes = false; ///< every run has its grade's usual recipe, and one spec has min equal to max

    /// True with this probability, but only in an odd plant.
    bool oddly(double probability) { return options.odd && random.chance(probability); }
    /// Room between the witness and a limit.
    double slack(double most) { return oddly(0.3) ? 0 : most * random.between(0.2, 1); }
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
