#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/summary.h"
#include "io/claims.h"
#include "plant/validation.h"
#include "plant/verifier.h"
#include "plant/wording.h"

#include <fmt/core.h>

namespace blendwright::cli {
namespace {

class CheckCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"check",
                "List what is wrong with a scenario, or check a schedule against the rules and price it",
                {"check samples/week.json result.json", "check samples/week.json"}};
    }

    Options options() override {
        return Options{scenarioArgument(scenario_),
                       {"RESULT", "", "A result, or a schedule of your own, as JSON", &result_}} +
               inputs_.options();
    }

    Exit run() override {
        const plant::Scenario scenario = inputs_.scenario(scenario_);
        if (result_.empty()) {
            const std::size_t doubts = plant::warnings(scenario).size();
            print(describeScenario(scenario) +
                  (doubts == 0 ? "No problems found.\n"
                               : fmt::format("It can be solved, but has {}.\n", plant::counted(doubts, "warning"))));
            return Exit::Done;
        }
        const io::ResultReading reading = inputs_.result(result_);
        const plant::Verdict verdict = plant::verify(scenario, reading.result.schedule);
        std::vector<std::string> faults;
        for (const plant::Violation& violation : verdict.violations) {
            faults.push_back(fmt::format("{}: {}", plant::labelOf(violation.rule), violation.text));
        }
        if (verdict.valid()) {
            faults = io::falseClaims(reading.claims, reading.result.bound, verdict.cost);
        }
        print(describeScenario(scenario) + "\n");
        for (const std::string& fault : faults) {
            print(fault + "\n");
        }
        print(faults.empty() ? "The schedule is valid: 0 violations.\n"
                             : plant::counted(faults.size(), "violation") + ".\n");
        if (verdict.valid()) {
            print(describeOrders(scenario, reading.result.schedule) +
                  describeTrades(scenario, reading.result.schedule) + describeFills(scenario, reading.result.schedule));
        }
        if (verdict.priced()) {
            print("\n" + describeCost(scenario, reading.result.schedule, verdict.cost));
        }
        return faults.empty() ? Exit::Done : Exit::Violations;
    }

private:
    std::string scenario_;
    std::string result_;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeCheckCommand() {
    return std::make_unique<CheckCommand>();
}

} // namespace blendwright::cli
