#include "studies/compare/comparison.h"

#include "plant/giveaway.h"
#include "plant/inventory.h"
#include "plant/tolerance.h"
#include "plant/wording.h"
#include "studies/compare/input_changes.h"

#include <fmt/core.h>

namespace blendwright::studies {
namespace {

using FigureList = std::vector<plant::Named<double>>;

FigureList costFigures(const Contender& side) {
    const plant::Cost& cost = side.verdict.cost;
    FigureList figures{{"Components", cost.components},   {"Runs", cost.runs},
                       {"Changeovers", cost.changeovers}, {"Deliveries", cost.deliveries},
                       {"Demurrage", cost.demurrage},     {"Total", cost.total()}};
    if (side.bound) {
        figures.push_back({"Lower bound", *side.bound});
    }
    return figures;
}

FigureList serviceFigures(const Contender& side) {
    const plant::Schedule& schedule = side.result->schedule;
    double late = 0;
    double hours = 0;
    for (const plant::OrderOutcome& outcome : plant::orderOutcomes(*side.scenario, schedule)) {
        late += outcome.hoursLate > plant::hoursAllowance ? 1 : 0;
        hours += outcome.hoursLate > plant::hoursAllowance ? outcome.hoursLate : 0;
    }
    double changeovers = 0;
    for (const plant::Tank& tank : side.scenario->tanks) {
        changeovers += std::max(0.0, static_cast<double>(plant::tankGrades(*side.scenario, schedule, tank).size()) - 1);
    }
    return {{"Late orders", late},
            {"Hours late in all", hours},
            {"Runs", static_cast<double>(schedule.blends.size())},
            {"Deliveries", static_cast<double>(schedule.deliveries.size())},
            {"Tank changeovers", changeovers}};
}

FigureList giveawayFigures(const Contender& side) {
    const plant::Scenario& scenario = *side.scenario;
    FigureList figures;
    for (const plant::Grade& grade : scenario.grades) {
        std::vector<double> sums(scenario.properties.size());
        double made = 0;
        for (const plant::Blend& blend : side.result->schedule.blends) {
            if (blend.grade == grade.name && blend.quantity() > 0) {
                made += blend.quantity();
                for (const auto& quality :
                     plant::qualitiesOf(scenario, &grade, blend.components, blend.start, blend.end)) {
                    sums[quality.property] += blend.quantity() * quality.giveaway().value_or(plant::blank);
                }
            }
        }
        for (std::size_t property = 0; made > 0 && property < sums.size(); ++property) {
            if (!std::isnan(sums[property])) {
                figures.push_back({grade.name + ", " + scenario.properties[property].name, sums[property] / made});
            }
        }
    }
    return figures;
}

FigureList componentFigures(const Contender& side) {
    FigureList figures;
    for (const plant::Component& component : side.scenario->components) {
        figures.push_back({component.name, 0});
        for (const plant::Blend& blend : side.result->schedule.blends) {
            const auto* part = plant::findNamed(blend.components, component.name);
            figures.back().value += part != nullptr ? part->value : 0;
        }
    }
    return figures;
}

std::vector<ComparedFigure> sideBySide(std::span<const Contender> sides, FigureList (*figuresOf)(const Contender&)) {
    std::vector<ComparedFigure> rows;
    for (std::size_t side = 0; side < sides.size(); ++side) {
        for (const auto& figure : sides[side].hasSchedule ? figuresOf(sides[side]) : FigureList{}) {
            if (plant::findNamed(rows, figure.name) == nullptr) {
                rows.push_back({figure.name, std::vector<std::optional<double>>(sides.size()),
                                figuresOf == costFigures && figure.name == "Total"});
            }
            plant::findNamed(rows, figure.name)->values[side] = figure.value;
        }
    }
    return rows;
}

std::string moneyText(const Contender& side, double value) {
    const double rounded = std::abs(value) < 1 ? std::round(value * 1e4) / 1e4 : std::round(value * 100) / 100;
    return plant::figure(rounded) + (side.scenario->moneyUnit ? " " + *side.scenario->moneyUnit : "");
}

std::string obstacle(const Contender& side) {
    if (!side.hasSchedule) {
        return side.name + (side.result->status == plant::Status::Infeasible ? " is proved to have no schedule."
                                                                             : " has no schedule.");
    }
    return side.verdict.valid() ? "" : side.name + " breaks rules, so its cost shows nothing.";
}

} // namespace

Contender::Contender(std::string title, const plant::Scenario& inputs, const plant::Result& outcome)
    : name(std::move(title)), scenario(&inputs), result(&outcome),
      hasSchedule(outcome.cost || outcome.schedule != plant::Schedule{}),
      verdict(hasSchedule ? plant::verify(inputs, outcome.schedule) : plant::Verdict{}) {
    const double total = verdict.cost.total();
    if (verdict.valid() && outcome.cost && !plant::exceeds(std::abs(outcome.cost->total() - total), 0, total)) {
        bound = outcome.bound;
    }
}

std::vector<ComparedSection> compareFigures(std::span<const Contender> contenders) {
    using Kind = ComparedSection::Kind;
    return {{Kind::Cost, "Cost", sideBySide(contenders, costFigures)},
            {Kind::Service, "Lateness and switching", sideBySide(contenders, serviceFigures)},
            {Kind::ComponentUse, "Components blended", sideBySide(contenders, componentFigures)},
            {Kind::Giveaway, "Mean giveaway", sideBySide(contenders, giveawayFigures)}};
}

Judgement judge(const Contender& base, const Contender& other) {
    for (const Contender* side : {&other, &base}) {
        if (std::string text = obstacle(*side); !text.empty()) {
            return {Judgement::Kind::Incomparable, std::move(text)};
        }
    }
    if (base.scenario->moneyUnit != other.scenario->moneyUnit) {
        return {Judgement::Kind::Incomparable,
                fmt::format("{} and {} count money in different units.", other.name, base.name)};
    }
    const double rise = other.verdict.cost.total() - base.verdict.cost.total();
    if (!plant::exceeds(std::abs(rise), 0, base.verdict.cost.total())) {
        return {Judgement::Kind::Level, fmt::format("{} costs the same as {}.", other.name, base.name)};
    }
    const Contender& dearer = rise > 0 ? other : base;
    const Contender& cheaper = rise > 0 ? base : other;
    const std::string fact = fmt::format("{} costs {} {} than {}.", other.name, moneyText(other, std::abs(rise)),
                                         rise > 0 ? "more" : "less", base.name);
    const bool pinned = dearer.result->boundScope == plant::BoundScope::WithPins;
    // A bound for model P alone leaves room for a cheaper schedule that P cannot express.
    const bool bounded = dearer.bound && dearer.result->boundScope != plant::BoundScope::SlotModel;
    if (const double least = bounded ? *dearer.bound - cheaper.verdict.cost.total() : 0;
        plant::exceeds(least, 0, dearer.verdict.cost.total())) {
        return {rise > 0 ? Judgement::Kind::ProvedDearer : Judgement::Kind::ProvedCheaper,
                fmt::format("{} The bounds prove a difference of at least {}: no schedule of {}{} can do better.", fact,
                            moneyText(other, least), dearer.name, pinned ? " that keeps its pins" : "")};
    }
    if (inputChanges(*base.scenario, *other.scenario).empty()) {
        return {Judgement::Kind::SameInputs,
                fmt::format("{} Their inputs are the same, so {} is simply the better schedule.", fact, cheaper.name)};
    }
    return {
        Judgement::Kind::Unproved,
        bounded
            ? fmt::format("{} That lies inside the gaps: a longer solve of {} might close it.", fact, dearer.name)
            : fmt::format("{} That is not proved, since {} has no bound for all its schedules.", fact, dearer.name)};
}

} // namespace blendwright::studies
