#include "cli/correction_report.h"

#include "cli/console.h"
#include "io/json/node.h"
#include "plant/names.h"
#include "plant/wording.h"

#include <fmt/core.h>

namespace blendwright::cli {
namespace {

using scheduling::Correction;

std::string qualityTableOf(const plant::Scenario& scenario, const Correction& correction) {
    const bool hasAfter = !correction.after.empty() && !correction.isOnSpec;
    const auto limitCell = [](std::optional<double> limit) { return limit ? plant::figure(*limit) : ""; };
    std::vector<std::vector<std::string>> rows{
        {"Property", "Min", "Max", "Margin", "Now", hasAfter ? "After" : "", ""}};
    for (const plant::RecipeQuality& now : correction.before) {
        if (now.spec.min || now.spec.max) {
            const char* fault = now.lacksOnlyMargin() ? "now within its margin" : "now off spec";
            rows.push_back({scenario.properties[now.property].name, limitCell(now.spec.min), limitCell(now.spec.max),
                            now.margin > 0 ? plant::figure(now.margin) : "", amount(now.value),
                            hasAfter ? amount(correction.after[now.property].value) : "",
                            now.isOffSpec() ? fault : ""});
        }
    }
    return alignedTable(rows, "lrrrrrl");
}

} // namespace

std::string correctionAsJson(const plant::Scenario& scenario, const scheduling::CorrectionRequest& request,
                             const Correction& correction) {
    using io::json::Node;
    const auto ifFound = [&](double value) { return correction.after.empty() ? std::nullopt : std::optional(value); };
    const bool adds = correction.quantity > 0;
    Node answer(Node::Kind::Object);
    answer.add("status", plant::nameOf(correction.status));
    answer.add("tank", std::string_view(scenario.tanks[request.tank].name));
    answer.add("grade", std::string_view(scenario.grades[request.grade].name));
    answer.add("hour", request.hour);
    answer.add("level", request.level);
    answer.add("room", correction.room);
    answer.add("on_spec", Node::boolean(correction.isOnSpec));
    answer.add("quantity", ifFound(correction.quantity));
    answer.add("total_cost", ifFound(correction.cost));
    answer.add("bound", correction.bound);
    answer.add("cost", adds ? std::optional(correction.cost / correction.quantity) : std::nullopt);
    for (const auto& [key, unit] : {std::pair{"fractions", correction.quantity}, {"components", 1.0}}) {
        Node& parts = answer.add(key, Node::Kind::Object);
        for (const auto& [name, quantity] : correction.components) {
            if (adds) {
                parts.add(name, quantity / unit);
            }
        }
    }
    Node& qualities = answer.add("qualities", Node::Kind::Array);
    for (const plant::RecipeQuality& now : correction.before) {
        Node& row = qualities.push(Node(Node::Kind::Object));
        row.add("property", std::string_view(scenario.properties[now.property].name));
        row.add("min", now.spec.min);
        row.add("max", now.spec.max);
        row.add("margin", now.margin);
        row.add("before", now.value);
        row.add("after", correction.after.empty() ? std::nullopt : std::optional(correction.after[now.property].value));
    }
    if (!correction.reasons.empty()) {
        answer.add("reason", std::string_view(correction.reasons.front().text));
    }
    return io::json::dump(answer);
}

std::string correctionAsText(const plant::Scenario& scenario, const scheduling::CorrectionRequest& request,
                             const Correction& correction) {
    const plant::Tank& tank = scenario.tanks[request.tank];
    const std::string unit = scenario.quantityUnit ? " " + *scenario.quantityUnit : "";
    const std::string state = fmt::format("{} holds {}{}, against the specs of {}{}:\n{}\n", tank.name,
                                          plant::figure(request.level), unit, scenario.grades[request.grade].name,
                                          tank.qualityEstimated.value_or(false) ? " (its quality is an estimate)" : "",
                                          qualityTableOf(scenario, correction));
    if (correction.isOnSpec) {
        return state + "It is on spec, so nothing needs to be added.\n";
    }
    if (correction.after.empty()) {
        return state + (correction.reasons.empty() ? "No addition was found, and none was proved impossible.\n"
                                                   : correction.reasons.front().text + "\n");
    }
    std::vector<std::vector<std::string>> rows;
    for (const auto& [name, quantity] : correction.components) {
        if (quantity > 0) {
            rows.push_back({name, amount(quantity), percent(quantity / correction.quantity)});
        }
    }
    return fmt::format("{}Add {}{}:\n{}\nCost: {} ({}{})\n", state, amount(correction.quantity), unit,
                       alignedTable(rows, "lrr"), amount(correction.cost), plant::nameOf(correction.status),
                       correction.bound ? "; none costs less than " + amount(*correction.bound) : "");
}

} // namespace blendwright::cli
