#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "io/json/node.h"
#include "plant/names.h"
#include "plant/wording.h"
#include "scheduling/explanation/cheapest_recipe.h"

#include "cli/correction_report.h"
#include "cli/solving.h"
#include "plant/calendar.h"
#include "plant/lookup.h"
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
                "Find the cheapest on-spec recipe of a grade, or the cheapest addition that puts a tank on spec",
                {"recipe samples/starter.json --grade Regular", "recipe plant.json --tank TK-102 --level 60"}};
    }

    Options options() override {
        return Options{
                   scenarioArgument(scenario_),
                   {"--grade", "NAME", "The grade to make (default with --tank: the tank's)", &grade_},
                   {"--tank", "NAME", "Correct this tank's opening stock", &tank_},
                   {"--level", "QUANTITY", "With --tank: all that it holds (default: its initial level)", &level_},
                   {"--min-addition", "QUANTITY", "With --tank: add no less, if anything (default 0)", &leastAddition_},
                   {"--hour", "HOUR", "Use the specs and the components' qualities at this hour (default 0)", &hour_},
                   {"--date", "DATE", "The same by date, such as 2027-04-01 or 2027-04-01T06:00", &date_},
                   {"--json", "", "Print the answer as JSON", &json_}} +
               inputs_.options();
    }

    Exit run() override {
        if (tank_.empty() && grade_.empty()) {
            throw UsageError("--grade or --tank is required");
        }
        if (tank_.empty() && (level_ || leastAddition_)) {
            throw UsageError("--level and --min-addition need --tank");
        }
        const plant::Scenario scenario = inputs_.scenario(scenario_);
        if (!tank_.empty()) {
            return correct(scenario);
        }
        const auto recipe =
            scheduling::cheapestRecipe(scenario, rowNamed(scenario.grades, grade_, "grade"), hourIn(scenario));
        print(json_ ? recipeAsJson(recipe) : recipeAsText(recipe));
        return exitCodeOf(recipe.status);
    }

private:
    template <class Row>
    [[nodiscard]] int rowNamed(const std::vector<Row>& rows, const std::string& name, const char* kind) const {
        const int place = plant::placeOf(rows, name);
        if (place == plant::none) {
            throw UsageError(fmt::format("--{}: {} has no {} {}{}", kind, scenario_, kind, plant::inQuotes(name),
                                         plant::suggestion(name, plant::namesOf(rows))));
        }
        return place;
    }

    [[nodiscard]] double hourIn(const plant::Scenario& scenario) const {
        if (date_.empty()) {
            return hour_.value_or(0);
        }
        if (hour_) {
            throw UsageError("give --hour or --date, not both");
        }
        const auto calendar = plant::Calendar::of(scenario);
        if (!calendar) {
            throw UsageError(fmt::format("--date: {} has no start date; use --hour", scenario_));
        }
        const auto date = plant::parseIso(date_);
        if (!date) {
            throw UsageError(fmt::format("--date: {} is not a date such as 2027-04-01T06:00", plant::inQuotes(date_)));
        }
        if (calendar->hourOf(*date) < 0) {
            throw UsageError(
                fmt::format("--date: {} is before the start of {}, {}", date_, scenario_, scenario.start.value_or("")));
        }
        return calendar->hourOf(*date);
    }

    [[nodiscard]] Exit correct(const plant::Scenario& scenario) const {
        const int place = rowNamed(scenario.tanks, tank_, "tank");
        const plant::Tank& tank = scenario.tanks[place];
        if (grade_.empty() && !tank.initialGrade) {
            throw UsageError(fmt::format("--tank: {} has no initial grade; name one with --grade", tank.name));
        }
        if (level_ > std::max(tank.max, tank.initial)) {
            throw UsageError(fmt::format("--level: {} holds at most {}", tank.name, plant::figure(tank.max)));
        }
        const scheduling::CorrectionRequest request{
            place, rowNamed(scenario.grades, grade_.empty() ? tank.initialGrade.value_or("") : grade_, "grade"),
            level_.value_or(tank.initial), hourIn(scenario), leastAddition_.value_or(0)};
        try {
            const scheduling::Correction correction = scheduling::cheapestCorrection(scenario, request);
            print(json_ ? correctionAsJson(scenario, request, correction)
                        : correctionAsText(scenario, request, correction));
            return exitCodeOf(correction.status);
        } catch (const std::invalid_argument& error) {
            throw UsageError(fmt::format("--tank: {}", error.what()));
        }
    }

    std::string scenario_;
    std::string grade_;
    std::string tank_;
    std::optional<double> level_;
    std::optional<double> leastAddition_;
    std::optional<double> hour_;
    std::string date_;
    bool json_ = false;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeRecipeCommand() {
    return std::make_unique<RecipeCommand>();
}

} // namespace blendwright::cli
