#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/summary.h"
#include "plant/calendar.h"
#include "plant/horizon_orders.h"
#include "plant/roll_forward.h"
#include "plant/validation.h"
#include "plant/verifier.h"
#include "plant/wording.h"
#include "store/storage.h"

#include <fmt/core.h>

namespace blendwright::cli {
namespace {

class RollCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"roll",
                "Write the scenario as a schedule leaves it at some hour, to plan the next day from",
                {"roll samples/week.json result.json --to 24 -o tuesday.json --rest rest.json",
                 "roll samples/week.json result.json --to 24 --extend 24 -o tuesday.xlsx"}};
    }

    Options options() override {
        return Options{
                   scenarioArgument(scenario_),
                   {"RESULT", "", "A valid schedule of that scenario, as JSON", &result_, true},
                   {"--to", "HOUR", "The hour that becomes hour 0", &hour_, true},
                   {"-o,--output", "OUT", "A .json, .xlsx or .blendwright file, or a folder for CSV files", &output_,
                    true},
                   {"--rest", "RESULT.json", "Write what is left of the schedule, for --start", &rest_},
                   {.names = "--extend",
                    .value = "HOURS",
                    .help = "End this much later than the old horizon did (default 0)",
                    .target = &extension_,
                    .most = plant::longestHorizon},
               } +
               inputs_.options();
    }

    Exit run() override {
        checkOutputs();
        const plant::Scenario scenario = inputs_.scenario(scenario_);
        checkHours(scenario);
        const plant::Schedule schedule = inputs_.result(result_).result.schedule;
        checkSchedule(scenario, schedule);
        const plant::Rolled rolled = plant::rollForward(scenario, schedule, hour_, extension_);
        if (const auto problems = plant::validate(rolled.scenario); !problems.empty()) {
            throw std::logic_error("the rolled scenario has a problem: " + plant::describe(problems.front()));
        }
        const plant::Result rest = plant::restAsResult(rolled);
        store::writeScenario(output_, rolled.scenario);
        if (!rest_.empty()) {
            io::writeResult(rest_, rest);
        }
        print(
            fmt::format("Rolled to {}.\n{}", plant::describeHour(scenario, hour_), describeScenario(rolled.scenario)));
        reportOrders(scenario, rolled.scenario);
        print(fmt::format("{} and {} are left{}.\nWrote {}\n", plant::counted(rolled.rest.blends.size(), "run"),
                          plant::counted(rolled.rest.deliveries.size(), "delivery", "deliveries"),
                          rest.cost ? ", and are a valid schedule" : ", as a start for the next solve", output_));
        print(rest_.empty() ? "" : fmt::format("Wrote {}\n", rest_));
        return Exit::Done;
    }

private:
    void checkOutputs() const {
        refuseOtherFormats(output_);
        for (const std::string& input : {scenario_, result_}) {
            refuseToOverwrite(output_, input);
            refuseToOverwrite(rest_, input);
        }
        if (rest_.empty()) {
            return;
        }
        if (std::filesystem::absolute(rest_).lexically_normal() ==
            std::filesystem::absolute(output_).lexically_normal()) {
            throw UsageError(fmt::format("-o and --rest both name {}; each needs a file of its own", rest_));
        }
        refuseToOverwrite(rest_, output_);
        if (const std::string kind = io::extensionOf(rest_);
            kind == ".xlsx" || kind == ".csv" || kind == ".blendwright") {
            throw UsageError(fmt::format("--rest writes JSON, which {} is not", rest_));
        }
        io::checkWritableFile(rest_);
    }

    void checkHours(const plant::Scenario& scenario) const {
        const double left = scenario.horizon - hour_ + extension_;
        if (hour_ > scenario.horizon) {
            throw UsageError(fmt::format("--to {} is after the horizon of {}, which ends at hour {}",
                                         plant::figure(hour_), scenario_, plant::figure(scenario.horizon)));
        }
        if (left < plant::shortestRecord) {
            throw UsageError(fmt::format("--to {} leaves nothing of the horizon of {}; add hours with --extend",
                                         plant::figure(hour_), scenario_));
        }
        if (left > plant::longestHorizon) {
            throw UsageError(fmt::format("--extend {} makes a horizon of {} hours; the limit is {}",
                                         plant::figure(extension_), plant::figure(left),
                                         plant::figure(plant::longestHorizon)));
        }
    }

    void checkSchedule(const plant::Scenario& scenario, const plant::Schedule& schedule) const {
        constexpr std::size_t mostShown = 5;
        const std::vector<plant::Violation> violations = plant::verify(scenario, schedule).violations;
        if (violations.empty()) {
            return;
        }
        if (schedule == plant::Schedule{}) {
            throw io::InputError(fmt::format("{}: it holds no schedule, so there is nothing to roll along", result_));
        }
        std::vector<std::string> messages{
            fmt::format("{}: only a valid schedule can be rolled, and this one has {} in {}", result_,
                        plant::counted(violations.size(), "violation"), scenario_)};
        for (std::size_t place = 0; place < std::min(violations.size(), mostShown); ++place) {
            messages.push_back(fmt::format("{}: {}", plant::labelOf(violations[place].rule), violations[place].text));
        }
        throw io::InputError(messages);
    }

    static void reportOrders(const plant::Scenario& before, const plant::Scenario& after) {
        const auto report = [](const std::vector<std::string>& names, const char* one, const char* several) {
            if (!names.empty()) {
                print(fmt::format("{}: {}.\n", plant::counted(names.size(), one, several), plant::listed(names)));
            }
        };
        report(plant::ordersComingIn(before, after), "order comes in", "orders come in");
        report(plant::waitingOrders(after), "order opens after the horizon and waits",
               "orders open after the horizon and wait");
        for (const plant::Order& order : after.orders) {
            if (plant::opensTooLate(after, order)) {
                complain("warning",
                         fmt::format("{} cannot be served by the new horizon; extend by {} h more at least, or by {} h "
                                     "less so that it waits",
                                     order.name, plant::figure(plant::soonestEnd(after, order) - after.horizon),
                                     plant::figure(after.horizon - order.earliest.value_or(0))));
            }
        }
    }

    std::string scenario_;
    std::string result_;
    std::string output_;
    std::string rest_;
    double hour_ = 0;
    double extension_ = 0;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeRollCommand() {
    return std::make_unique<RollCommand>();
}

} // namespace blendwright::cli
