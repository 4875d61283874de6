#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/loop_settings.h"
#include "cli/supervision.h"
#include "io/files.h"
#include "io/json/node.h"
#include "io/text/encoding.h"
#include "io/text/other_formats.h"
#include "minlp/lp_file.h"
#include "os/process.h"
#include "plant/wording.h"

#include <fmt/core.h>

namespace blendwright::cli {
namespace {

const char* wordFor(minlp::Status status) {
    constexpr std::array words{"optimal", "feasible", "infeasible", "unknown", "unbounded"};
    return words.at(static_cast<std::size_t>(status));
}

const char* wordFor(minlp::StoppedBy reason) {
    constexpr std::array words{"gap", "time", "iterations", "partitions", "user", "proof"};
    return words.at(static_cast<std::size_t>(reason));
}

minlp::Model readLpModel(const std::string& path, const std::string& encoding) {
    const std::string bytes = io::readFile(path);
    io::refuseOtherFormat(bytes, path);
    const io::DecodedText decoded = io::decodeText(bytes, path, encoding);
    if (decoded.guessed) {
        showNotes({io::describeGuess(decoded, path)});
    }
    try {
        return minlp::parseLp(decoded.text, [&](int line, const std::string& doubt) {
            complain("warning", fmt::format("{}, line {}: {}", path, line, doubt));
        });
    } catch (const minlp::LpFileError& error) {
        throw io::InputError(fmt::format("{}, line {}: {}", path, error.line(), error.what()));
    }
}

std::string solutionJson(const minlp::Model& model, const minlp::Result& result) {
    using io::json::Node;
    const auto addLevels = [](Node& node, const auto& record) {
        node.add("seconds", record.seconds);
        node.add("lower", record.lower);
        node.add("upper", record.upper);
    };
    Node root(Node::Kind::Object);
    root.add("status", wordFor(result.status));
    root.add("stopped_by", wordFor(result.stoppedBy.value_or(minlp::StoppedBy::Time)));
    root.add("sense", model.sense == minlp::Sense::Minimize ? "min" : "max");
    root.add("objective", result.objective);
    root.add("bound", result.bound);
    root.add("gap", result.gap());
    root.add("seconds", result.seconds);
    root.add("unbounded_variables", result.unboundedVariables);
    Node& trace = root.add("trace", Node::Kind::Array);
    for (const minlp::TracePoint& point : result.trace) {
        addLevels(trace.push(Node(Node::Kind::Object)), point);
    }
    Node& iterations = root.add("iterations", Node::Kind::Array);
    for (const minlp::Iteration& iteration : result.iterations) {
        Node& node = iterations.push(Node(Node::Kind::Object));
        node.add("action", iteration.action);
        node.add("partitions", static_cast<double>(iteration.partitions));
        node.add("binaries", static_cast<double>(iteration.binaries));
        addLevels(node, iteration);
    }
    Node& values = root.add("values", Node::Kind::Object);
    for (std::size_t j = 0; j < result.values.size(); ++j) {
        values.add(model.variables[j].name, result.values[j]);
    }
    return io::json::dump(root);
}

std::string figureOrNone(std::optional<double> value) {
    return value ? fmt::format("{:.9g}", *value) : "none";
}

std::string describeLpModel(const minlp::Model& model) {
    const minlp::Statistics size = model.statistics();
    return fmt::format("{} over {} ({} integer), {}, {} and {}\n",
                       model.sense == minlp::Sense::Minimize ? "Minimise" : "Maximise",
                       plant::counted(size.variables, "variable"), size.binaries + size.generalIntegers,
                       plant::counted(size.constraints, "constraint"), plant::counted(size.bilinearTerms, "product"),
                       plant::counted(size.quadraticTerms, "square"));
}

std::string describeSolution(const minlp::Result& result) {
    std::vector<std::vector<std::string>> log{
        {"Iteration", "After", "Partitions", "Binaries", "Lower", "Upper", "Seconds"}};
    for (const minlp::Iteration& step : result.iterations) {
        log.push_back({std::to_string(log.size()), step.action, std::to_string(step.partitions),
                       std::to_string(step.binaries), figureOrNone(step.lower), figureOrNone(step.upper),
                       fmt::format("{:.1f}", step.seconds)});
    }
    const std::optional<double> gap = result.gap();
    return (result.iterations.empty() ? "" : alignedTable(log, "rlrrrrr") + "\n") +
           alignedTable({{"Status", wordFor(result.status)},
                         {"Objective", figureOrNone(result.objective)},
                         {"Bound", figureOrNone(result.bound)},
                         {"Gap", gap ? percent(*gap) : "none"},
                         {"Stopped by", wordFor(result.stoppedBy.value_or(minlp::StoppedBy::Time))},
                         {"Seconds", fmt::format("{:.1f}", result.seconds)}},
                        "ll");
}

void explainMissingBound(const minlp::Result& result) {
    if (result.status == minlp::Status::Unbounded) {
        complain("warning", fmt::format("the objective improves without end, by moving {}; a bound or a constraint "
                                        "may be missing",
                                        plant::listed(result.unboundedVariables)));
    } else if (!result.unboundedVariables.empty()) {
        complain("warning", fmt::format("no bound was proved: the variables of a product need finite ranges, and none "
                                        "was found for {}; give them in the Bounds section",
                                        plant::listed(result.unboundedVariables)));
    } else if (!result.bound && result.stoppedBy == minlp::StoppedBy::Partitions) {
        complain("warning", "no bound was proved: the objective may be unbounded");
    }
}

class OptimizeCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"optimize",
                "Solve a bilinear or quadratic model in an LP file to global optimality",
                {"optimize samples/pooling.lp -o solution.json",
                 "optimize samples/pooling.lp --method pmcr --partitions 2,8,32"}};
    }

    Options options() override {
        const Options own{
            {"MODEL", "", "A model in the CPLEX LP format", &path_, true},
            {"-o,--output", "SOLUTION.json", "Write the solution", &output_},
            {"--method",
             "auto|pmcr|nmdt",
             "auto (default), or the published loop with one of its two relaxations",
             &method_,
             false,
             {"auto", "pmcr", "nmdt"}},
            {"--time-limit",
             "SECONDS",
             "Wall time for the whole command (default 60)",
             &options_.timeLimit,
             false,
             {},
             0,
             1e8},
            {"--gap", "FRACTION", "Stop when proved this near the optimum (default 0.0001)", &options_.gap},
            {"--threads", "N", "Cores to use (default 0: every core)", &options_.threads, false, {}, 0, 1024},
            {"--seed", "N", "Seed of the search (default 1)", &options_.seed},
            {"--quiet", "", "Show no progress", &quiet_},
            {"--encoding", "NAME", "Encoding of the file, if it is not Unicode", &encoding_},
        };
        return own + loop_.options();
    }

    Exit run() override {
        options_.method = engineMethodNamed(method_);
        options_.loop = loop_.resolve(options_.method);
        const minlp::Model model = readLpModel(path_, encoding_);
        if (!output_.empty()) {
            refuseToOverwrite(output_, path_);
            io::checkWritableFile(output_);
        }
        const minlp::Result result = solveShowingProgress(model);
        print(describeLpModel(model) + "\n" + describeSolution(result));
        explainMissingBound(result);
        if (!output_.empty()) {
            io::writeFile(output_, solutionJson(model, result));
            print(fmt::format("Wrote {}\n", output_));
        }
        if (!fault_.empty()) {
            complain("internal fault", fault_);
            return Exit::Fault;
        }
        return result.objective                             ? Exit::Done
               : result.status == minlp::Status::Infeasible ? Exit::Infeasible
                                                            : Exit::NothingFound;
    }

private:
    minlp::Result solveShowingProgress(const minlp::Model& model) {
        const std::atomic<bool>& stop = os::stopOnSignals();
        minlp::Options options = options_;
        options.timeLimit = secondsForSolver(options_.timeLimit);
        Supervision<minlp::Result> solver([model, options, &stop](const auto& post) {
            return solve(model, options, {.improved = post, .stop = &stop});
        });
        ProgressLine progress(quiet_);
        minlp::Result result = solver.await(options_.timeLimit, [&](const minlp::Result& latest, bool /*isNew*/) {
            progress.show(latest.objective, latest.bound);
        });
        fault_ = solver.fault();
        if (!fault_.empty()) { // the solution was checked, but the fault may lie in the bound
            result = {.status = result.objective ? minlp::Status::Feasible : minlp::Status::Unknown,
                      .stoppedBy = minlp::StoppedBy::Iterations,
                      .objective = result.objective,
                      .values = result.values};
        }
        result.stoppedBy = result.stoppedBy.value_or(stop ? minlp::StoppedBy::User : minlp::StoppedBy::Time);
        result.seconds = secondsRunning();
        return result;
    }

    std::string fault_;
    std::string path_;
    std::string output_;
    std::string method_ = "auto";
    std::string encoding_;
    bool quiet_ = false;
    minlp::Options options_;
    LoopSettings loop_;
};

} // namespace

std::unique_ptr<Command> makeOptimizeCommand() {
    return std::make_unique<OptimizeCommand>();
}

} // namespace blendwright::cli
