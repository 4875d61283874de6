#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "io/json/node.h"
#include "plant/names.h"
#include "plant/wording.h"
#include "scheduling/explanation/cheapest_recipe.h"

#include <fmt/core.h>

namespace blendwright::cli {
namespace {

std::string recipeAsJson(const scheduling::CheapestRecipe& recipe) {
    using io::json::Node;
    Node answer(Node::Kind::Object);
    answer.add("status", plant::nameOf(recipe.status));
    answer.add("cost", recipe.fractions.empty() ? std::nullopt : std::optional(recipe.cost));
    Node& fractions = answer.add("fractions", Node::Kind::Object);
    for (const auto& [name, fraction] : recipe.fractions) {
        fractions.add(name, fraction);
    }
    if (!recipe.reasons.empty()) {
        answer.add("reason", std::string_view(recipe.reasons.front().text));
    }
    return io::json::dump(answer);
}

std::string recipeAsText(const scheduling::CheapestRecipe& recipe) {
    if (recipe.fractions.empty()) {
        return recipe.reasons.empty() ? "No recipe was found, and none was proved impossible.\n"
                                      : recipe.reasons.front().text + "\n";
    }
    std::vector<std::vector<std::string>> rows;
    for (const auto& [name, fraction] : recipe.fractions) {
        if (fraction > 0) {
            rows.push_back({name, percent(fraction)});
        }
    }
    return fmt::format("{}\nCost per unit: {} ({})\n", alignedTable(rows, "lr"), amount(recipe.cost),
                       plant::nameOf(recipe.status));
}

class RecipeCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"recipe",
                "Find the cheapest on-spec recipe of a grade, whatever the stocks",
                {"recipe samples/starter.json --grade Regular"}};
    }

    Options options() override {
        return Options{scenarioArgument(scenario_),
                       {"--grade", "NAME", "The grade to make", &grade_, true},
                       {"--hour", "HOUR", "Use the components' qualities at this hour (default 0)", &hour_},
                       {"--json", "", "Print the answer as JSON", &json_}} +
               inputs_.options();
    }

    Exit run() override {
        const plant::Scenario scenario = inputs_.scenario(scenario_);
        std::vector<std::string> names;
        for (const auto& grade : scenario.grades) {
            names.push_back(grade.name);
        }
        const auto found = std::ranges::find(names, grade_);
        if (found == names.end()) {
            throw UsageError(fmt::format("--grade: {} has no grade {}{}", scenario_, plant::inQuotes(grade_),
                                         plant::suggestion(grade_, names)));
        }
        const auto recipe = scheduling::cheapestRecipe(scenario, static_cast<int>(found - names.begin()), hour_);
        print(json_ ? recipeAsJson(recipe) : recipeAsText(recipe));
        if (recipe.status == plant::Status::Infeasible) {
            return Exit::Infeasible;
        }
        return recipe.fractions.empty() ? Exit::NothingFound : Exit::Done;
    }

private:
    std::string scenario_;
    std::string grade_;
    double hour_ = 0;
    bool json_ = false;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeRecipeCommand() {
    return std::make_unique<RecipeCommand>();
}

} // namespace blendwright::cli
