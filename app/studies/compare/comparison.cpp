#include "studies/compare/comparison.h"

#include "plant/giveaway.h"
#include "plant/inventory.h"
#include "plant/tolerance.h"
#include "plant/wording.h"
#include "studies/compare/alignment.h"

#include "io/report/earnings.h"
#include "io/report/quality_tables.h"
#include "plant/features.h"
#include "plant/names.h"
#include <fmt/core.h>
#include <map>

namespace blendwright::studies {
namespace {

using FigureList = std::vector<plant::Named<double>>;

FigureList costFigures(const Contender& side, int version) {
    FigureList figures;
    for (const auto& [name, amount] : plant::costParts(side.cost, version)) {
        figures.push_back({static_cast<char>(name[0] - 'a' + 'A') + std::string(name.substr(1)), amount});
    }
    if (side.bound) {
        figures.push_back({"Lower bound", *side.bound});
    }
    return figures;
}

std::optional<io::report::Earnings> earningsOfSide(const Contender& side) {
    return side.endsLater ? std::nullopt : io::report::earningsOf(*side.scenario, side.schedule, side.cost);
}

FigureList earningsFigures(const Contender& side) {
    const auto earnings = earningsOfSide(side);
    FigureList figures;
    if (earnings) {
        figures.push_back({"Revenue", earnings->revenue});
    }
    if (earnings && earnings->shownMargin()) {
        figures.push_back({"Margin", earnings->margin});
    }
    return figures;
}

FigureList tradeFigures(const Contender& side) {
    FigureList figures;
    for (const plant::Trade& trade : side.scenario->trades) {
        figures.push_back({trade.name, side.schedule.traded(trade.name)});
    }
    return figures;
}

FigureList serviceFigures(const Contender& side, int version) {
    const plant::Schedule& schedule = side.schedule;
    double late = 0;
    double hours = 0;
    double shortOrders = 0;
    double shortBy = 0;
    for (const plant::OrderOutcome& outcome : side.outcomes) {
        late += outcome.hoursLate > plant::hoursAllowance ? 1 : 0;
        hours += outcome.hoursLate > plant::hoursAllowance ? outcome.hoursLate : 0;
        shortOrders += outcome.shortBy > 0 ? 1 : 0;
        shortBy += outcome.shortBy;
    }
    double changeovers = 0;
    for (const plant::Tank& tank : side.scenario->tanks) {
        changeovers += std::max(0.0, static_cast<double>(plant::tankGrades(*side.scenario, schedule, tank).size()) - 1);
    }
    FigureList figures{{"Late orders", late},
                       {"Hours late in all", hours},
                       {"Runs", static_cast<double>(schedule.blends.size())},
                       {"Deliveries", static_cast<double>(schedule.deliveries.size())},
                       {"Tank changeovers", changeovers}};
    if (version > 1) {
        figures.insert(figures.begin() + 2, {{"Short orders", shortOrders}, {"Quantity short in all", shortBy}});
        figures.push_back(
            {"Direct runs", static_cast<double>(std::ranges::count_if(schedule.blends, &plant::Blend::isDirect))});
    }
    return figures;
}

/// A run into a certified tank need not be on spec, so what is given away is in what is shipped.
FigureList shippedGiveawayFigures(const Contender& side) {
    const io::report::ScheduleTable table = io::report::certificatesTable(*side.scenario, side.schedule);
    struct Sums {
        double giveaway = 0;
        double quantity = 0;
    };
    std::map<std::pair<std::string, std::string>, Sums> sums;
    for (const io::OutRow& row : table.rows) {
        if (const auto* margin = std::get_if<double>(&row[table.columnOf("margin")])) {
            const double quantity = std::get<double>(row[table.columnOf("quantity")]);
            Sums& sum = sums[{std::get<std::string>(row[table.columnOf("grade")]),
                              std::get<std::string>(row[table.columnOf("property")])}];
            sum = {sum.giveaway + quantity * *margin, sum.quantity + quantity};
        }
    }
    FigureList figures;
    for (const plant::Grade& grade : side.scenario->grades) {
        for (const plant::Property& property : side.scenario->properties) {
            if (const Sums sum = sums[{grade.name, property.name}]; sum.quantity > 0) {
                figures.push_back({grade.name + ", " + property.name, sum.giveaway / sum.quantity});
            }
        }
    }
    return figures;
}

FigureList giveawayFigures(const Contender& side) {
    const plant::Scenario& scenario = *side.scenario;
    if (scenario.certifiesTanks()) {
        return shippedGiveawayFigures(side);
    }
    FigureList figures;
    for (const plant::Grade& grade : scenario.grades) {
        std::vector<double> sums(scenario.properties.size());
        double made = 0;
        for (const plant::Blend& blend : side.schedule.blends) {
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
        for (const plant::Blend& blend : side.schedule.blends) {
            const auto* part = plant::findNamed(blend.components, component.name);
            figures.back().value += part != nullptr ? part->value : 0;
        }
    }
    return figures;
}

template <class Figures>
std::vector<ComparedFigure> sideBySide(std::span<const Contender> sides, Figures figuresOf,
                                       std::optional<std::string_view> total = {}) {
    std::vector<ComparedFigure> rows;
    for (std::size_t side = 0; side < sides.size(); ++side) {
        for (const auto& figure : sides[side].hasSchedule ? figuresOf(sides[side]) : FigureList{}) {
            if (plant::findNamed(rows, figure.name) == nullptr) {
                rows.push_back({figure.name, std::vector<std::optional<double>>(sides.size()), total == figure.name});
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

Judgement judgeCosts(const Contender& base, const Contender& other) {
    for (const Contender* side : {&other, &base}) {
        if (std::string text = obstacle(*side); !text.empty()) {
            return {Judgement::Kind::Incomparable, std::move(text)};
        }
    }
    if (base.scenario->moneyUnit != other.scenario->moneyUnit) {
        return {Judgement::Kind::Incomparable,
                fmt::format("{} and {} count money in different units.", other.name, base.name)};
    }
    const double rise = other.cost.total() - base.cost.total();
    if (!plant::exceeds(std::abs(rise), 0, base.cost.total())) {
        return {Judgement::Kind::Level, fmt::format("{} costs the same as {}.", other.name, base.name)};
    }
    const Contender& dearer = rise > 0 ? other : base;
    const Contender& cheaper = rise > 0 ? base : other;
    const std::string fact = fmt::format("{} costs {} {} than {}.", other.name, moneyText(other, std::abs(rise)),
                                         rise > 0 ? "more" : "less", base.name);
    if (base.endsLater || other.endsLater) {
        return {Judgement::Kind::Unproved,
                fmt::format("{} That proves nothing, since {} goes on for longer and may blend sooner or later for it.",
                            fact, base.endsLater ? base.name : other.name)};
    }
    const bool pinned = dearer.result->boundScope == plant::BoundScope::WithPins;
    // A bound for model P alone leaves room for a cheaper schedule that P cannot express.
    const bool bounded = dearer.bound && dearer.result->boundScope != plant::BoundScope::SlotModel;
    if (const double least = bounded ? *dearer.bound - cheaper.cost.total() : 0;
        plant::exceeds(least, 0, dearer.cost.total())) {
        return {rise > 0 ? Judgement::Kind::ProvedDearer : Judgement::Kind::ProvedCheaper,
                fmt::format("{} The bounds prove a difference of at least {}: no schedule of {}{} can do better.", fact,
                            moneyText(other, least), dearer.name, pinned ? " that keeps its pins" : "")};
    }
    if (inputChanges(*base.scenario, *other.scenario).empty()) {
        return {Judgement::Kind::SameInputs,
                fmt::format("{} Their inputs are the same, so {} is simply the better schedule.", fact, cheaper.name)};
    }
    if (dearer.startsSooner) {
        return {Judgement::Kind::Unproved,
                fmt::format("{} That is not proved, since {} has no bound for these hours alone.", fact, dearer.name)};
    }
    return {
        Judgement::Kind::Unproved,
        bounded
            ? fmt::format("{} That lies inside the gaps: a longer solve of {} might close it.", fact, dearer.name)
            : fmt::format("{} That is not proved, since {} has no bound for all its schedules.", fact, dearer.name)};
}

/// The cost tells how the margin moves only while the orders are worth the same.
std::string remarkOnMargins(const Contender& base, const Contender& other) {
    const auto before = earningsOfSide(base);
    const auto after = earningsOfSide(other);
    if (!before || !after || !before->shownMargin() || !after->shownMargin()) {
        return "";
    }
    const double gain = after->margin - before->margin;
    const double saving = base.cost.total() - other.cost.total();
    if (!plant::exceeds(std::abs(gain - saving), 0, before->revenue)) {
        return "";
    }
    return fmt::format(" Their orders differ in worth, and the margin of {} is {} {}.", other.name,
                       moneyText(other, std::abs(gain)), gain < 0 ? "lower" : "higher");
}

} // namespace

Contender::Contender(std::string title, const plant::Scenario& inputs, const plant::Result& outcome)
    : name(std::move(title)), scenario(&inputs), result(&outcome),
      hasSchedule(outcome.cost || outcome.schedule != plant::Schedule{}),
      verdict(hasSchedule ? plant::verify(inputs, outcome.schedule) : plant::Verdict{}), schedule(outcome.schedule),
      cost(verdict.cost), outcomes(plant::orderOutcomes(inputs, schedule)) {
    const double total = verdict.cost.total();
    if (verdict.valid() && outcome.cost && !plant::exceeds(std::abs(outcome.cost->total() - total), 0, total)) {
        bound = outcome.bound;
    }
}

std::vector<ComparedSection> compareFigures(std::span<const Contender> contenders) {
    using Kind = ComparedSection::Kind;
    int version = 1;
    for (const Contender& side : contenders) {
        version = std::max(version, plant::formatVersion(*side.scenario));
    }
    const auto costs = [&](const Contender& side) { return costFigures(side, version); };
    const auto service = [&](const Contender& side) { return serviceFigures(side, version); };
    return {{Kind::Cost, "Cost", sideBySide(contenders, costs, "Total")},
            {Kind::Service, "Lateness and switching", sideBySide(contenders, service)},
            {Kind::ComponentUse, "Components blended", sideBySide(contenders, componentFigures)},
            {Kind::Giveaway, "Mean giveaway", sideBySide(contenders, giveawayFigures)},
            {Kind::Earnings, "Earnings", sideBySide(contenders, earningsFigures, "Margin")},
            {Kind::Trades, "Components traded", sideBySide(contenders, tradeFigures)}};
}

Judgement judge(const Contender& base, const Contender& other) {
    const Alignment aligned(std::array{base, other});
    if (!aligned.sharesHours()) {
        return {Judgement::Kind::Incomparable,
                fmt::format("{} and {} have no hours in common.", other.name, base.name)};
    }
    Judgement judgement = judgeCosts(aligned.sides()[0], aligned.sides()[1]);
    if (judgement.kind != Judgement::Kind::Incomparable) {
        judgement.text += remarkOnMargins(aligned.sides()[0], aligned.sides()[1]);
    }
    judgement.text.insert(0, aligned.remark().empty() ? "" : aligned.remark() + " ");
    return judgement;
}

std::vector<InputChange> inputChanges(const Contender& base, const Contender& other) {
    const Alignment aligned(std::array{base, other});
    return inputChanges(*aligned.sides()[0].scenario, *aligned.sides()[1].scenario);
}

} // namespace blendwright::studies
