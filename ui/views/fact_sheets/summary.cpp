#include "ui/views/fact_sheets/summary.h"

#include "plant/best_effort_label.h"
#include "plant/round_figures.h"
#include "ui/common/text.h"
#include "ui/views/fact_sheets/commerce_tables.h"
#include "ui/views/fact_sheets/quality_sheets.h"
#include "ui/views/fact_sheets/reason_tables.h"
#include "ui/views/fact_sheets/record_tables.h"

namespace blendwright::ui {
namespace {

struct SummaryText {
    Q_DECLARE_TR_FUNCTIONS(SummaryText)
};

constexpr std::size_t mostFindingsShown = 50;

QString scopeText(plant::BoundScope scope) {
    switch (scope) {
    case plant::BoundScope::WithPins:
        return SummaryText::tr("schedule that keeps the pins");
    case plant::BoundScope::SlotModel:
        return SummaryText::tr("schedule that fits the slots of model P");
    default:
        return SummaryText::tr("valid schedule");
    }
}

QString boundText(const ShownPlan& plan, double bound) {
    const QString claim = plan.solve->origin == store::Origin::Imported
                              ? SummaryText::tr("By the result file, no %1 costs less than %2.")
                              : SummaryText::tr("Proved: no %1 costs less than %2.");
    QString text = claim.arg(scopeText(plan.result.boundScope), plan.units.money(bound));
    const bool hasPins = std::ranges::any_of(plan.schedule.blends, &plant::Blend::pinned) ||
                         std::ranges::any_of(plan.schedule.deliveries, &plant::Delivery::pinned);
    if (hasPins && plan.scenario.certifiesTanks() && plan.result.boundScope == plant::BoundScope::AllSchedules) {
        return text + ' ' + SummaryText::tr("That is with or without the pins, so the gap includes what they cost.");
    }
    return text;
}

/// Empty unless the schedule is still as it was tidied.
QString tidyingText(const ShownPlan& plan) {
    if (!plan.result.tidyingCost || plan.solve->origin == store::Origin::Edited) {
        return {};
    }
    const double added = *plan.result.tidyingCost;
    const double before = std::abs(plan.verdict.cost.total() - added);
    const plant::Tidiness tidiness = plant::tidinessOf(plan.scenario, plan.schedule);
    return (added < 0 ? SummaryText::tr("Tidying saved %1 (%2): %3 of %4 recipes and %5 of %6 times are round.")
                      : SummaryText::tr("Tidying cost %1 (%2): %3 of %4 recipes and %5 of %6 times are round."))
        .arg(plan.units.money(std::abs(added)), gapText(before > 0 ? std::abs(added) / before : 0),
             QString::number(tidiness.tidyRecipes), QString::number(tidiness.recipes),
             QString::number(tidiness.roundTimes), QString::number(tidiness.times));
}

/// Empty unless the solve has stalled.
QString stallText(const plant::Result& result) {
    if (!result.stall) {
        return {};
    }
    const QString words =
        result.stall->endedSolve
            ? SummaryText::tr("The solve stopped early, since it had gained little after its first %1 s. Solving on "
                              "may still gain a little.")
            : (result.stoppedBy ? SummaryText::tr("The solve stalled: it gained little after its first %1 s.")
                                : SummaryText::tr("The solve has stalled: it has gained little since its first %1 s. "
                                                  "Stop keeps this schedule."));
    return ' ' + words.arg(fixed(result.stall->since, 0));
}

Figure solvedStanding(const plant::Result& result) {
    const QString label = SummaryText::tr("Status");
    const QString scope = scopeText(result.boundScope);
    switch (result.status) {
    case plant::Status::Optimal:
        return {label,
                std::array{SummaryText::tr("Optimal"), SummaryText::tr("Optimal with pins"),
                           SummaryText::tr("Optimal for its slots")}
                    .at(static_cast<std::size_t>(result.boundScope)),
                Tone::Good, SummaryText::tr("Proved: no %1 is cheaper by more than the gap.").arg(scope)};
    case plant::Status::Feasible:
        return {label, SummaryText::tr("Valid"), Tone::Good,
                result.tidyingCost && result.stoppedBy == plant::StoppedBy::Gap
                    ? SummaryText::tr("It meets every rule. Before tidying, it was within the gap asked for.")
                    : SummaryText::tr("It meets every rule. A cheaper schedule may exist, within the gap.") +
                          stallText(result)};
    case plant::Status::Infeasible:
        return {label, SummaryText::tr("Infeasible"), Tone::Bad, SummaryText::tr("Proved: there is no %1.").arg(scope)};
    default:
        return {label, result.stoppedBy ? SummaryText::tr("None found") : SummaryText::tr("Not solved"),
                result.stoppedBy ? Tone::Warning : Tone::Muted,
                result.stoppedBy ? SummaryText::tr("No schedule was found within the limits. One may still exist.")
                                 : SummaryText::tr("There is no schedule yet.")};
    }
}

/// A finding in full, over a row for each thing that it names.
DisplayTable findingTable(const ShownPlan& plan, const QString& text, std::vector<Item> items,
                          const std::vector<std::string>& names) {
    DisplayTable table{.lead = text};
    for (const std::string& name : names) {
        items.push_back(plan.find(name));
    }
    for (const Item& item : items) {
        if (item && table.rows.size() < 8) {
            const QString name = plan.nameOf(item);
            const QString shown =
                item.kind == Item::Kind::Delivery ? SummaryText::tr("Delivery to %1").arg(name) : name;
            table.rows.push_back({{textCell(shown, Tone::Accent)}, item});
        }
    }
    return table;
}

void addViolations(FactSheet& sheet, const ShownPlan& plan) {
    for (const auto& violation : plan.verdict.violations) {
        if (sheet.tables.size() == mostFindingsShown) {
            sheet.tables.push_back(
                {.note = SummaryText::tr("And %1 more.").arg(plan.verdict.violations.size() - mostFindingsShown)});
            break;
        }
        std::vector<Item> records;
        for (const std::size_t place : violation.blends) {
            records.push_back({Item::Kind::Blend, place});
        }
        for (const std::size_t place : violation.deliveries) {
            records.push_back({Item::Kind::Delivery, place});
        }
        const QString text = qs(plant::labelOf(violation.rule) + ": " + violation.text);
        sheet.tables.push_back(
            findingTable(plan, text, records, records.empty() ? violation.items : std::vector<std::string>{}));
    }
}

DisplayTable componentUseTable(const ShownPlan& plan) {
    DisplayTable table{.title = SummaryText::tr("Components blended"),
                       .headers = {SummaryText::tr("Component"), QString(), plan.units.quantityUnit()}};
    double most = 1e-9;
    for (const auto& component : plan.scenario.components) {
        most = std::max(most, plan.used(component));
    }
    for (const auto& component : plan.scenario.components) {
        const std::size_t place = table.rows.size();
        table.rows.push_back({{nameCell(component.name),
                               shareCell(plan.used(component) / most, componentColour(static_cast<int>(place))),
                               quantityCell(plan, plan.used(component))},
                              {Item::Kind::Component, place}});
    }
    return table;
}

/// The verifier gives no cost for a schedule whose records make no sense.
bool isPriced(const ShownPlan& plan) {
    return plan.hasSchedule && plan.verdict.priced();
}

std::size_t changeoverCount(const ShownPlan& plan) {
    std::size_t count = 0;
    for (const auto& spans : plan.tankGrades) {
        count += spans.empty() ? 0 : spans.size() - 1;
    }
    return count;
}

/// The parts that this plant's cost can have, without the total.
std::vector<std::pair<QString, double>> titledCostParts(const ShownPlan& plan) {
    const plant::Cost& cost = plan.verdict.cost;
    std::vector<std::pair<QString, double>> parts{{SummaryText::tr("Components"), cost.components},
                                                  {SummaryText::tr("Runs"), cost.runs},
                                                  {SummaryText::tr("Changeovers"), cost.changeovers},
                                                  {SummaryText::tr("Deliveries"), cost.deliveries},
                                                  {SummaryText::tr("Demurrage"), cost.demurrage}};
    if (hasOrderRanges(plan.scenario)) {
        parts.emplace_back(SummaryText::tr("Shortfall"), cost.shortfall);
    }
    if (!plan.scenario.trades.empty()) {
        parts.emplace_back(SummaryText::tr("Trades"), cost.trades);
    }
    return parts;
}

/// How many of the orders that open within the horizon are served well.
template <class IsServed>
Figure serviceFigure(const ShownPlan& plan, const QString& label, IsServed isServed) {
    std::size_t open = 0;
    std::size_t served = 0;
    for (std::size_t order = 0; order < plan.outcomes.size(); ++order) {
        open += plan.waits(order) ? 0 : 1;
        served += !plan.waits(order) && isServed(order) ? 1 : 0;
    }
    const std::size_t later = plan.outcomes.size() - open;
    return {label, plan.hasSchedule ? SummaryText::tr("%1 of %2").arg(served).arg(open) : dash(),
            plan.hasSchedule && served < open ? Tone::Bad : Tone::Plain,
            later > 0 ? SummaryText::tr("Not counted, since they open after the horizon: %1.").arg(later) : QString()};
}

} // namespace

Figure standingOf(const ShownPlan& plan) {
    const QString label = SummaryText::tr("Status");
    const bool edited = plan.solve->origin == store::Origin::Edited;
    if (!plan.verdict.valid()) {
        return {label, edited ? SummaryText::tr("Edited, breaks rules") : SummaryText::tr("Breaks rules"), Tone::Bad,
                SummaryText::tr("This schedule cannot be run as it stands. Faults: %1.")
                    .arg(plan.verdict.violations.size())};
    }
    if (plan.hasSchedule && !plant::shortfallsOf(plan.scenario).empty()) {
        return {label, SummaryText::tr("Best effort"), Tone::Warning,
                SummaryText::tr("It does not meet the original inputs. Its figures are for what is left after the "
                                "shortfalls, which are not proved to be the least.")};
    }
    if (plan.hasSchedule && plan.solve->origin != store::Origin::Solved) {
        return {label, edited ? SummaryText::tr("Edited") : SummaryText::tr("Imported"), Tone::Accent,
                SummaryText::tr("The verifier finds that it meets every rule.")};
    }
    return solvedStanding(plan.result);
}

std::optional<double> boundOf(const ShownPlan& plan) {
    const bool untouched = plan.solve->origin != store::Origin::Edited && plan.verdict.valid();
    return untouched ? plan.result.bound : std::nullopt;
}

std::vector<Figure> headlineFigures(const ShownPlan& plan) {
    const Units& units = plan.units;
    const auto bound = boundOf(plan);
    const auto known = [&](const QString& text) { return plan.hasSchedule ? text : dash(); };
    const double total = plan.verdict.cost.total();
    std::vector<Figure> figures{
        standingOf(plan),
        {SummaryText::tr("Total cost"), isPriced(plan) ? units.money(total) : dash(), Tone::Plain, tidyingText(plan)},
        {SummaryText::tr("Gap"), known(bound ? gapText(plant::relativeGap(total, *bound)) : dash()), Tone::Plain,
         bound ? boundText(plan, *bound) : SummaryText::tr("No lower bound is known for this schedule.")},
        serviceFigure(plan, SummaryText::tr("Orders on time"),
                      [&](std::size_t order) { return isOnTime(plan, order); })};
    // The orders of a best-effort plan have been cut to fit, so all would seem to be served in full.
    if (hasOrderRanges(plan.scenario) && plant::shortfallsOf(plan.scenario).empty()) {
        figures.push_back(serviceFigure(plan, SummaryText::tr("Orders in full"),
                                        [&](std::size_t order) { return !plan.isShort(order); }));
    }
    if (const auto earnings = earningsOf(plan); earnings && earnings->unpricedOrders == 0) {
        figures.push_back({SummaryText::tr("Revenue"), units.money(earnings->revenue)});
        figures.push_back({SummaryText::tr("Margin"), units.money(earnings->margin), Tone::Plain,
                           SummaryText::tr("Revenue less the cost without the shortfall.")});
    }
    figures.insert(figures.end(),
                   {{SummaryText::tr("Blended"), known(units.quantity(plan.blended()))},
                    {SummaryText::tr("Runs"), known(QString::number(plan.schedule.blends.size()))},
                    {SummaryText::tr("Deliveries"), known(QString::number(plan.schedule.deliveries.size()))},
                    {SummaryText::tr("Changeovers"), known(QString::number(changeoverCount(plan)))}});
    return figures;
}

DisplayTable costTable(const ShownPlan& plan) {
    if (!isPriced(plan)) {
        return {};
    }
    const double total = plan.verdict.cost.total();
    DisplayTable table{
        .headers = {SummaryText::tr("Cost"), QString(), SummaryText::tr("Share"), plan.units.moneyUnit()}};
    for (const auto& [title, value] : titledCostParts(plan)) {
        const double share = total != 0 ? value / total : 0;
        table.rows.push_back({{textCell(title), shareCell(share, gradeColour(0)),
                               numberCell(percent(share, 2), share, Tone::Muted), moneyCell(plan, value)}});
    }
    table.rows.push_back(
        {.cells = {textCell(SummaryText::tr("Total")), {}, {}, moneyCell(plan, total)}, .total = true});
    if (const auto bound = boundOf(plan)) {
        table.note = boundText(plan, *bound);
    }
    table.note = (tidyingText(plan) + ' ' + table.note).trimmed();
    return table;
}

DisplayTable productionTable(const ShownPlan& plan) {
    DisplayTable table{.title = SummaryText::tr("Production"),
                       .headers = {SummaryText::tr("Grade"), SummaryText::tr("Runs"), plan.units.quantityUnit(),
                                   plan.units.priceUnit()}};
    for (const auto& grade : plan.scenario.grades) {
        double runs = 0;
        double quantity = 0;
        double cost = 0;
        for (const auto& blend : plan.schedule.blends) {
            if (blend.grade == grade.name) {
                runs += 1;
                quantity += blend.quantity();
                cost += plan.componentCost(blend);
            }
        }
        table.rows.push_back({{nameCell(grade.name, plan.colourOfGrade(grade.name)), numberCell(fixed(runs, 0), runs),
                               quantityCell(plan, quantity), numberCell(fixed(cost / quantity, 2), cost)},
                              {Item::Kind::Grade, table.rows.size()}});
    }
    return table;
}

FactSheet overviewSheet(const ShownPlan& plan) {
    FactSheet sheet{.title = qs(plan.scenario.name),
                    .subtitle = (standingOf(plan).tip + ' ' + tidyingText(plan)).trimmed()};
    sheet.tables = reasonTables(plan.result);
    QStringList shortfalls;
    for (const std::string& line : plant::shortfallsOf(plan.scenario)) {
        shortfalls << qs(line);
    }
    if (plan.hasSchedule && !shortfalls.isEmpty()) {
        sheet.tables.push_back(
            {.title = SummaryText::tr("Shortfalls"), .note = shortfalls.join('\n'), .noteTone = Tone::Warning});
    }
    addViolations(sheet, plan);
    if (const DisplayTable doubtful = doubtfulStockTable(plan); !doubtful.rows.empty()) {
        sheet.tables.push_back(doubtful);
    }
    if (plan.hasSchedule) {
        DisplayTable costs = costTable(plan);
        costs.title = SummaryText::tr("Costs");
        sheet.tables.insert(sheet.tables.end(),
                            {lateOrdersTable(plan), shortOrdersTable(plan), costs, earningsTable(plan),
                             laterOrdersTable(plan), dealsTable(plan), productionTable(plan), componentUseTable(plan)});
    } else if (plan.result.reasons.empty()) {
        sheet.tables.push_back({.note = qs(plan.scenario.description.value_or(""))});
    }
    return sheet;
}

} // namespace blendwright::ui
