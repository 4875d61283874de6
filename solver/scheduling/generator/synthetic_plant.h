#pragma once

#include "scheduling/common/random.h"
#include "scheduling/generator/generator.h"

// The three stages of `generate`. A seed must keep giving the same plant unless that is odd, so only an odd plant may
// take a new draw from `random`.
namespace blendwright::scheduling {

struct SyntheticPlant {
    explicit SyntheticPlant(const GeneratorOptions& wanted) : options(wanted), random(Random(wanted.seed).bits()) {}

    GeneratorOptions options;
    Random random;
    Generated made;
    PlantTraits traits;
    double unit = 1;           ///< of quantity, against thousands of barrels
    double money = 1;          ///< against thousands of dollars
    bool fixedRecipes = false; ///< every run has its grade's usual recipe, and one spec has min equal to max

    /// True with this probability, but only in an odd plant.
    bool oddly(double probability) { return options.odd && random.chance(probability); }
    /// Room between the witness and a limit.
    double slack(double most) { return oddly(0.3) ? 0 : most * random.between(0.2, 1); }
};

/// Properties, components, grades, blenders and tanks, without the limits that depend on the schedule.
void drawEquipment(SyntheticPlant& plant);
/// The witness, its orders, the outages that delay it and the horizon.
void drawSchedule(SyntheticPlant& plant);
/// Specs, supply, component tanks, outages in idle hours and closing stocks that the witness meets.
void fitLimits(SyntheticPlant& plant);

/// A usual recipe for the grade, as shares that need not sum to 1.
std::vector<double> usualRecipe(const plant::Scenario& scenario, int grade);

} // namespace blendwright::scheduling
