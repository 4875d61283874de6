#include "scheduling/explanation/best_effort.h"

#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/process.h"
#include "cli/summary.h"
#include "io/json/result_nodes.h"
#include "os/process.h"

#include <fmt/core.h>

namespace blendwright::cli {
namespace {

/// A format of its own, so that nothing can take the plan for a result of the scenario that was asked about.
std::string effortAsJson(const plant::Scenario& asked, const scheduling::BestEffort& effort) {
    using io::json::Node;
    constexpr std::array<std::string_view, 5> kinds{"order", "sent_away", "grade_closing", "component_closing",
                                                    "trade"};
    Node plan(Node::Kind::Object);
    plan.add("format", std::string_view("blendwright-best-effort"));
    plan.add("version", 1.0);
    Node& shortfalls = plan.add("shortfalls", Node::Kind::Array);
    for (const scheduling::Shortfall& shortfall : effort.shortfalls) {
        Node& row = shortfalls.push(Node(Node::Kind::Object));
        row.add("kind", kinds.at(static_cast<std::size_t>(shortfall.kind)));
        row.add("item", std::string_view(shortfall.item));
        row.add("amount", shortfall.amount);
        row.add("text", std::string_view(scheduling::describe(asked, shortfall)));
    }
    plan.add("reduced_scenario", io::json::parse(io::scenarioToJson(effort.reduced), "the reduced scenario"));
    plan.add("reduced_result", io::json::resultToNode(effort.result));
    return io::json::dump(plan);
}

std::string effortAsText(const plant::Scenario& asked, const scheduling::BestEffort& effort) {
    if (effort.shortfalls.empty()) {
        return "Nothing needs to fall short: this scenario has a schedule. Use solve to get it.\n";
    }
    std::string shortfalls;
    for (const scheduling::Shortfall& shortfall : effort.shortfalls) {
        shortfalls += fmt::format("  - {}\n", scheduling::describe(asked, shortfall));
    }
    return fmt::format("{}\nBEST EFFORT: this plan does not meet the scenario. Its status and bound are for what is "
                       "left\nafter these shortfalls, which are not proved to be the least:\n{}",
                       describeResult(effort.reduced, effort.result), shortfalls);
}

class BestEffortCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"best-effort",
                "Where there is no schedule, plan what can be done and list what falls short",
                {"best-effort plant.json -o plan.json --reduced reduced.json --time-limit 20"}};
    }

    Options options() override {
        return Options{scenarioArgument(scenario_),
                       {"START", "", "A result to begin from, such as the one from before an upset", &start_},
                       {"-o,--output", "PLAN.json", "Write the shortfalls, the reduced scenario and its schedule",
                        &output_},
                       {"--reduced", "SCENARIO", "Write the scenario less its shortfalls", &reduced_},
                       {"--time-limit", "SECONDS", "Wall time (default 60)", &timeLimit_, false, {}, 0, 1e8},
                       {"--threads", "N", "Cores to use (default 0: every core)", &threads_, false, {}, 0, 1024},
                       {"--json", "", "Print what -o writes, in place of the summary", &json_}} +
               inputs_.options();
    }

    Exit run() override {
        const plant::Scenario scenario = inputs_.scenario(scenario_);
        checkOutputs();
        const scheduling::BestEffort effort = scheduling::bestEffort(
            scenario, threads_, backend::Limit::after(timeLimit_ - secondsRunning(), &os::stopOnSignals()),
            start_.empty() ? plant::Schedule() : inputs_.result(start_).result.schedule);
        print(json_ ? effortAsJson(scenario, effort) : effortAsText(scenario, effort));
        if (!output_.empty()) {
            io::writeFile(output_, effortAsJson(scenario, effort));
        }
        if (!reduced_.empty()) {
            io::writeScenario(reduced_, effort.reduced);
        }
        return Exit::Done;
    }

private:
    void checkOutputs() const {
        refuseToOverwrite(reduced_, output_);
        if (!output_.empty() && io::extensionOf(output_) != ".json") {
            throw UsageError(fmt::format("-o writes JSON, which {} is not", output_));
        }
        if (const std::string kind = io::extensionOf(reduced_);
            !reduced_.empty() && kind != ".json" && kind != ".xlsx") {
            throw UsageError(fmt::format("--reduced writes a .json or an .xlsx file, which {} is not", reduced_));
        }
        for (const std::string& file : {output_, reduced_}) {
            refuseToOverwrite(file, scenario_);
            refuseToOverwrite(file, start_);
            if (!file.empty()) {
                io::checkWritableFile(file);
            }
        }
    }

    std::string scenario_;
    std::string start_;
    std::string output_;
    std::string reduced_;
    double timeLimit_ = 60;
    int threads_ = 0;
    bool json_ = false;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeBestEffortCommand() {
    return std::make_unique<BestEffortCommand>();
}

} // namespace blendwright::cli
