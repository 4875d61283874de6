#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "plant/calendar.h"
#include "plant/wording.h"
#include "studies/compare/alignment.h"
#include "studies/compare/moves.h"

#include <fmt/format.h>

#include <cmath>

namespace blendwright::cli {
namespace {

std::string describeChanges(const std::vector<studies::InputChange>& changes) {
    if (changes.empty()) {
        return "The inputs are the same.\n";
    }
    std::vector<std::vector<std::string>> rows{{"Inputs that differ", "A", "B"}};
    for (const studies::InputChange& change : changes) {
        rows.push_back(
            {change.place, change.before.empty() ? "-" : change.before, change.after.empty() ? "-" : change.after});
    }
    return alignedTable(rows, "lll");
}

std::string describeMoves(const studies::MoveList& list, const std::string& subject, const plant::Scenario& scenario) {
    std::vector<std::vector<std::string>> rows{{subject, "Grade", "Start", "Change from A to B"}};
    for (const studies::Move& move : list.moves) {
        rows.push_back({move.subject, move.grade, plant::describeHour(scenario, move.start),
                        fmt::format("{}", fmt::join(move.changes, "; "))});
    }
    return "\n" + list.tally + "\n" + (list.moves.empty() ? "" : alignedTable(rows, "llll"));
}

std::string describeSection(const studies::ComparedSection& section) {
    const auto text = [&](double value) {
        const double shown = std::abs(value) < 1e-6 ? 0 : value;
        return section.kind == studies::ComparedSection::Kind::Service ? plant::figure(std::round(shown * 100) / 100)
                                                                       : amount(shown);
    };
    std::vector<std::vector<std::string>> rows{{section.title, "A", "B", "B - A"}};
    for (const studies::ComparedFigure& figure : section.figures) {
        const auto& a = figure.values[0];
        const auto& b = figure.values[1];
        rows.push_back({figure.name, a ? text(*a) : "-", b ? text(*b) : "-", a && b ? text(*b - *a) : "-"});
    }
    return section.figures.empty() ? "" : "\n" + alignedTable(rows, "lrrr");
}

class CompareCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"compare",
                "Set two results side by side: what moved, and whether the bounds prove their difference in cost",
                {"compare samples/week.json week.result.json samples/upset.json upset.result.json"}};
    }

    Options options() override {
        return Options{{"SCENARIO_A", "", "The first scenario", &scenarios_[0], true},
                       {"RESULT_A", "", "A result of it", &results_[0], true},
                       {"SCENARIO_B", "", "The second scenario, which may be the same", &scenarios_[1], true},
                       {"RESULT_B", "", "A result of that", &results_[1], true}} +
               inputs_.options();
    }

    Exit run() override {
        const std::array scenarios{inputs_.scenario(scenarios_[0]), inputs_.scenario(scenarios_[1])};
        const std::array results{inputs_.result(results_[0]).result, inputs_.result(results_[1]).result};
        const std::array sides{studies::Contender("A", scenarios[0], results[0]),
                               studies::Contender("B", scenarios[1], results[1])};
        print(fmt::format("A: {} ({})\nB: {} ({})\n\n{}\n\n", scenarios[0].name, results_[0], scenarios[1].name,
                          results_[1], studies::judge(sides[0], sides[1]).text));
        print(describeChanges(studies::inputChanges(sides[0], sides[1])));
        const studies::Alignment aligned(sides);
        if (sides[0].hasSchedule && sides[1].hasSchedule && aligned.sharesHours()) {
            const studies::Moves moves =
                studies::movesBetween(scenarios[0], results[0].schedule, scenarios[1], results[1].schedule);
            print(describeMoves(moves.runs, "Run", scenarios[1]));
            print(describeMoves(moves.deliveries, "Delivery to", scenarios[1]));
        }
        for (const studies::ComparedSection& section : studies::compareFigures(aligned.sides())) {
            print(describeSection(section));
        }
        return Exit::Done;
    }

private:
    std::array<std::string, 2> scenarios_;
    std::array<std::string, 2> results_;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeCompareCommand() {
    return std::make_unique<CompareCommand>();
}

} // namespace blendwright::cli
