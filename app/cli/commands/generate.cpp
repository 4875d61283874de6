#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/summary.h"
#include "io/load.h"
#include "plant/verifier.h"
#include "scheduling/generator/generator.h"
#include "store/storage.h"

namespace blendwright::cli {
namespace {

class GenerateCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"generate",
                "Write a random synthetic scenario that is known to have a schedule",
                {"generate --orders 45 --seed 7 -o plant.json",
                 "generate --logistics -o week.json --witness schedule.json"}};
    }

    Options options() override {
        return {{"-o,--output", "OUT", "The scenario to write", &output_, true},
                {.names = "--orders",
                 .value = "N",
                 .help = "How many orders (default 30)",
                 .target = &wanted_.orders,
                 .most = 10000},
                {"--seed", "N", "The same seed gives the same scenario (default 1)", &wanted_.seed},
                {"--odd", "", "Also vary units, basis, rules, zero costs and limits with no slack", &wanted_.odd},
                {"--logistics", "", "Add holds, pump minimums, gaps, outlets, trades and flexible orders",
                 &wanted_.logistics},
                {"--quality", "", "Add certified tanks, spec steps, margins, formulas and a distillation curve",
                 &wanted_.quality},
                {"--tight", "", "Leave little slack in hours, rates, specs and stocks", &wanted_.tight},
                {"--rundown", "", "Let supply drive the plant, with little or no component storage", &wanted_.rundown},
                {"--witness", "RESULT.json", "Write the schedule that the scenario was built round", &witness_}};
    }

    Exit run() override {
        const auto [scenario, witness] = scheduling::generate(wanted_);
        const plant::Verdict verdict = plant::verify(scenario, witness);
        if (!verdict.valid()) {
            throw std::logic_error("the generated schedule is not valid: " + verdict.violations.front().text);
        }
        store::writeScenario(output_, scenario);
        if (!witness_.empty()) {
            io::writeResult(witness_, {.status = plant::Status::Feasible, .cost = verdict.cost, .schedule = witness});
        }
        print(describeScenario(scenario));
        return Exit::Done;
    }

private:
    scheduling::GeneratorOptions wanted_;
    std::string output_;
    std::string witness_;
};

} // namespace

std::unique_ptr<Command> makeGenerateCommand() {
    return std::make_unique<GenerateCommand>();
}

} // namespace blendwright::cli
