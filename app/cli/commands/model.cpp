#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/slot_settings.h"
#include "cli/summary.h"
#include "io/files.h"
#include "scheduling/methods/model_file.h"

#include <fmt/core.h>

namespace blendwright::cli {
namespace {

std::string describeModelFile(const scheduling::ModelFile& file) {
    const auto row = [](const char* name, int count) { return std::vector<std::string>{name, std::to_string(count)}; };
    const minlp::Statistics& size = file.statistics;
    return alignedTable({row("Periods", file.periods), row("Blender slots", file.blenderSlots),
                         row("Delivery slots", file.deliverySlots), row("Rows", size.constraints),
                         row("Variables", size.variables), row("Binaries", size.binaries),
                         row("Bilinear terms", size.bilinearTerms), row("Quadratic terms", size.quadraticTerms)},
                        "lr");
}

class ModelCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"model",
                "Write model P, which pmcr and nmdt solve, as an LP file for other solvers, and print its size",
                {"model samples/starter.json -o starter.lp", "model samples/week.json --start result.json -o week.lp"}};
    }

    Options options() override {
        const Options own{
            scenarioArgument(scenario_),
            {"-o,--output", "MODEL.lp", "Write the model", &output_},
            {"--start", "RESULT.json", "Lay the slots round this schedule, and keep its pinned records", &start_},
            {"--keep-until", "HOUR", "Keep the start's records that begin before this hour, and add none there",
             &keepUntil_},
        };
        return own + slots_.options() + inputs_.options();
    }

    Exit run() override {
        if (keepUntil_ && start_.empty()) {
            throw UsageError("--keep-until needs --start, the schedule to keep");
        }
        const plant::Scenario scenario = inputs_.scenario(scenario_);
        if (!output_.empty()) {
            refuseToOverwrite(output_, scenario_);
            refuseToOverwrite(output_, start_);
            io::checkWritableFile(output_);
        }
        const scheduling::ModelFile file = formulate(scenario);
        if (!start_.empty() && !file.holdsStart) {
            complain("warning", fmt::format("{} is not a solution of the model; its pins still hold", start_));
        }
        print(describeScenario(scenario) + "\n" + describeModelFile(file));
        if (!output_.empty()) {
            io::writeFile(output_, file.text);
            print(fmt::format("Wrote {}\n", output_));
        }
        return Exit::Done;
    }

private:
    [[nodiscard]] scheduling::ModelFile formulate(const plant::Scenario& scenario) const {
        scheduling::Options options{.keepUntil = keepUntil_, .slotModel = slots_.resolve()};
        if (!start_.empty()) {
            options.start = inputs_.result(start_).result.schedule;
        }
        try {
            return scheduling::writeModelP(scenario, options);
        } catch (const std::invalid_argument& error) {
            throw UsageError(fmt::format("{}: {}", start_, error.what()));
        }
    }

    std::string scenario_;
    std::string output_;
    std::string start_;
    std::optional<double> keepUntil_;
    SlotSettings slots_;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeModelCommand() {
    return std::make_unique<ModelCommand>();
}

} // namespace blendwright::cli
