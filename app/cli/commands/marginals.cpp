#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/process.h"
#include "cli/solving.h"
#include "io/json/node.h"
#include "os/process.h"
#include "plant/names.h"
#include "plant/wording.h"
#include "scheduling/explanation/marginal_values.h"

#include "plant/calendar.h"
#include <fmt/core.h>

#include <cstdio>

namespace blendwright::cli {
namespace {

using scheduling::MarginalValues;
using scheduling::TermValue;

constexpr double secondsBetweenValueEvents = 0.2;

constexpr const char* marginalAssumptions =
    "Each value is what one small change does to the cost of the blend plan, with all else as it is. The plan\n"
    "keeps to specs, component stocks over time, blender hours and order windows. It has no single runs, setups,\n"
    "holds, outlets or tank moves, so a re-solve differs where those bind. Stock left at the horizon has no value.\n"
    "Values do not add up, and hold less well for larger changes.\n";

constexpr const char* heelAssumptions =
    "The plan need not correct a poor heel, so the value of a spec may be low by the heels' share of all that is\n"
    "made. One more of a grade is lifted in its cheapest season.\n";

io::json::Node marginalsAsJson(const MarginalValues& values) {
    using io::json::Node;
    const auto addResponse = [](Node& row, const scheduling::Response& response) {
        row.add("step", response.step);
        for (const auto& [key, change] : {std::pair{"raised", response.raised}, {"lowered", response.lowered}}) {
            row.add(key, change == plant::unlimited ? Node(std::string_view("infeasible")) : Node(change));
        }
    };
    Node answer(Node::Kind::Object);
    answer.add("status", plant::nameOf(values.status));
    answer.add("complete", Node::boolean(values.complete));
    Node& components = answer.add("components", Node::Kind::Array);
    for (const auto& value : values.components) {
        Node& row = components.push(Node(Node::Kind::Object));
        row.add("component", std::string_view(value.component));
        addResponse(row, value.response);
    }
    Node& limits = answer.add("limits", Node::Kind::Array);
    for (const auto& value : values.limits) {
        Node& row = limits.push(Node(Node::Kind::Object));
        row.add("grade", std::string_view(value.grade));
        row.add(value.isSpec ? "property" : "component", std::string_view(value.subject));
        row.add(value.isMax ? "max" : "min", value.limit);
        for (const auto& [key, hour] : {std::pair{"from", value.from}, {"until", value.until}}) {
            if (hour) {
                row.add(key, hour);
            }
        }
        addResponse(row, value.response);
    }
    Node& grades = answer.add("grades", Node::Kind::Array);
    for (const auto& value : values.grades) {
        Node& row = grades.push(Node(Node::Kind::Object));
        row.add("grade", std::string_view(value.grade));
        addResponse(row, value.response);
    }
    Node& terms = answer.add("terms", Node::Kind::Array);
    for (const auto& value : values.terms) {
        constexpr std::array<const char*, 3> tables{"trade", "order", "component"};
        Node& row = terms.push(Node(Node::Kind::Object));
        row.add(tables.at(static_cast<std::size_t>(value.kind)), std::string_view(value.item));
        row.add(value.isMax ? "max" : "min", value.limit);
        addResponse(row, value.response);
    }
    Node& reasons = answer.add("reasons", Node::Kind::Array);
    for (const auto& reason : values.reasons) {
        reasons.push(Node(std::string_view(reason.text)));
    }
    answer.add("notes", values.notes);
    return answer;
}

/// With `progress`, the trials that are done and all of them; without, it is the last event.
void printMarginalsEvent(const MarginalValues& values, std::optional<std::pair<int, int>> progress = {}) {
    io::json::Node event(io::json::Node::Kind::Object);
    event.add("event", std::string_view(progress ? "measured" : "finished"));
    if (progress) {
        event.add("done", static_cast<double>(progress->first));
        event.add("trials", static_cast<double>(progress->second));
    }
    event.add("answer", marginalsAsJson(values));
    print(io::json::dump(event, io::json::Spacing::OneLine) + "\n");
    std::fflush(stdout);
}

/// `base` plus a multiple of a change in cost.
std::string marginalCell(const std::optional<double>& change, double factor, double base = 0) {
    if (!change || *change == plant::unlimited) {
        return change ? "no plan" : "-";
    }
    return amount(base + factor * *change);
}

std::string termsAsText(const std::vector<TermValue>& terms, const std::string& unit) {
    if (terms.empty()) {
        return {};
    }
    constexpr std::array<const char*, 3> figures{"trade", "order", "draw rate"};
    std::vector<std::vector<std::string>> rows{{"Name", "Limit", "Step", "Easing saves", "Tightening costs"}};
    for (const TermValue& value : terms) {
        const double step = value.response.step;
        rows.push_back({value.item,
                        fmt::format("{} at {} {}", figures.at(static_cast<std::size_t>(value.kind)),
                                    value.isMax ? "most" : "least", plant::figure(value.limit)),
                        plant::figure(step), marginalCell(value.eased(), -1), marginalCell(value.tightened(), 1)});
    }
    return fmt::format("Binding limits of trades, orders and pumps ({} for the step, net of an order's price)\n{}\n",
                       unit, alignedTable(rows, "llrrr"));
}

std::string marginalsAsText(const plant::Scenario& scenario, const MarginalValues& values) {
    using Rows = std::vector<std::vector<std::string>>;
    Rows components{{"Component", "Step", "Cost", "Worth", "One more saves", "One less costs"}};
    for (const auto& [name, response] : values.components) {
        const double cost = plant::findNamed(scenario.components, name)->cost;
        const double step = response.step;
        components.push_back({name, plant::figure(step), amount(cost), marginalCell(response.raised, -1 / step, cost),
                              marginalCell(response.raised, -1 / step), marginalCell(response.lowered, 1 / step)});
    }
    Rows grades{{"Grade", "Step", "One more costs"}};
    for (const auto& [name, response] : values.grades) {
        grades.push_back({name, plant::figure(response.step), marginalCell(response.raised, 1 / response.step)});
    }
    Rows limits{{"Grade", "Limit", "Step", "Easing saves", "Tightening costs"}};
    for (const auto& value : values.limits) {
        const auto shown = [&](double figure) {
            return value.isSpec ? plant::figure(figure) : plant::figure(100 * figure) + "%";
        };
        limits.push_back(
            {value.grade,
             fmt::format("{} at {} {}{}{}", value.subject, value.isMax ? "most" : "least", shown(value.limit),
                         value.from ? " from " + plant::describeHour(scenario, *value.from) : "",
                         value.until ? " until " + plant::describeHour(scenario, *value.until) : ""),
             shown(value.response.step), marginalCell(value.eased(), -1), marginalCell(value.tightened(), 1)});
    }
    std::string notes;
    for (const std::string& note : values.notes) {
        notes += note + "\n\n";
    }
    const std::string money = scenario.moneyUnit.value_or("money");
    const std::string perUnit =
        fmt::format("{} per {}, measured over the step", money, scenario.quantityUnit.value_or("unit"));
    return fmt::format("Components ({})\n{}\nGrades ({})\n{}\nBinding limits ({} for the step)\n{}\n{}{}{}{}", perUnit,
                       alignedTable(components, "lrrrrr"), perUnit, alignedTable(grades, "lrr"), money,
                       values.limits.empty() ? "  None.\n" : alignedTable(limits, "llrrr"),
                       termsAsText(values.terms, money), notes, marginalAssumptions,
                       scenario.certifiesTanks() ? heelAssumptions : "");
}

class MarginalsCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"marginals",
                "Find what a little more of each component or grade, and each binding limit, is worth",
                {"marginals samples/week.json"}};
    }

    Options options() override {
        return Options{scenarioArgument(scenario_),
                       {"--time-limit", "SECONDS", "Wall time (default 60)", &timeLimit_, false, {}, 0, 1e8},
                       {"--threads", "N", "Cores to use (default 0: every core)", &threads_, false, {}, 0, 1024},
                       {"--json", "", "Print the answer as JSON", &json_},
                       {"--events", "", "Write a line of JSON as values are measured, and one at the end", &events_}} +
               inputs_.options();
    }

    Exit run() override {
        const plant::Scenario scenario = inputs_.scenario(scenario_);
        double toldAt = -secondsBetweenValueEvents;
        const auto tell = [&](const MarginalValues& soFar, int done, int trials) {
            if (events_ && secondsRunning() >= toldAt + secondsBetweenValueEvents) {
                printMarginalsEvent(soFar, std::pair(done, trials));
                toldAt = secondsRunning();
            }
        };
        const MarginalValues values = scheduling::marginalValues(
            scenario, threads_ > 0 ? threads_ : os::availableCores(),
            backend::Limit::after(timeLimit_ - secondsRunning(), &os::stopOnSignals()), tell);
        if (events_) {
            printMarginalsEvent(values);
        } else if (json_) {
            print(io::json::dump(marginalsAsJson(values)));
        } else if (values.status == plant::Status::Feasible) {
            print(marginalsAsText(scenario, values));
        } else if (values.status == plant::Status::Infeasible) {
            print("No schedule can meet this scenario, so it has no marginal values.\n");
            for (const plant::Reason& reason : values.reasons) {
                print(fmt::format("  - {}\n", reason.text));
            }
        }
        if (!values.complete && values.status != plant::Status::Infeasible) {
            complain("warning", "it was stopped before every value was measured; see --time-limit");
        }
        return exitCodeOf(values.status);
    }

private:
    std::string scenario_;
    double timeLimit_ = 60;
    int threads_ = 0;
    bool json_ = false;
    bool events_ = false;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeMarginalsCommand() {
    return std::make_unique<MarginalsCommand>();
}

} // namespace blendwright::cli
