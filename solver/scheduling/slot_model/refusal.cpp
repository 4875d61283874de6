#include "scheduling/slot_model/refusal.h"
#include "plant/wording.h"
#include "scheduling/common/coverage.h"
#include "scheduling/recipes/recipe_space.h"
#include <fmt/core.h>

namespace blendwright::scheduling {

void requireModelP(const plant::Scenario& scenario) {
    requireCoverage(SolverPart::ModelP, scenario);
    for (int grade = 0; grade < countOf(scenario.grades); ++grade) {
        const PeriodSpecs specs = makeRecipeSpace(scenario, grade, {0}).periods.front();
        for (const CurvedSpec& spec : specs.curved) {
            std::vector<std::string> terms;
            for (std::size_t k = 0; k < spec.figureWeights.size(); ++k) {
                if (spec.figureWeights[k] != 0) {
                    terms.push_back(scenario.properties[specs.figures[k].property()].name);
                }
            }
            if (!terms.empty()) {
                throw NotCovered(fmt::format("model P does not cover the spec of {} on {}, a sum with {} in it, which "
                                             "{} not blend by volume; use the method auto",
                                             scenario.grades[grade].name, scenario.properties[spec.side.property].name,
                                             plant::listed(terms), terms.size() == 1 ? "does" : "do"));
            }
        }
    }
}

} // namespace blendwright::scheduling
