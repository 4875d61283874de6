#include "ui/views/fact_sheets/record_tables.h"

#include "io/report/schedule_tables.h"

#include "plant/printed_recipes.h"
#include "ui/common/text.h"

#include "io/report/quality_tables.h"

#include <map>

namespace blendwright::ui {
namespace {

struct TableText {
    Q_DECLARE_TR_FUNCTIONS(TableText)
};

TableCell figureCell(double value, int decimals) {
    return numberCell(fixed(value, decimals), value);
}

using io::report::Audience;
using io::report::Measure;
using io::report::RowSource;
using io::report::ScheduleColumn;
using io::report::ScheduleTable;

Item itemOfRow(const RowSource& source) {
    return {source.kind == RowSource::Kind::Blend ? Item::Kind::Blend : Item::Kind::Delivery, source.index};
}

QString columnHeader(const Units& units, const ScheduleColumn& column) {
    const std::map<Measure, QString> unitOf{{Measure::Hours, "h"},
                                            {Measure::Quantity, units.quantityUnit()},
                                            {Measure::Rate, units.rateUnit()},
                                            {Measure::Money, units.moneyUnit()},
                                            {Measure::Price, units.priceUnit()}};
    const auto unit = unitOf.find(column.measure);
    return titled(QCoreApplication::translate("schema", column.title.c_str()),
                  unit != unitOf.end() ? unit->second : QString());
}

TableCell measuredCell(const ShownPlan& plan, Measure measure, double value) {
    switch (measure) {
    case Measure::Count:
        return numberCell(QString::number(value, 'f', 0), value);
    case Measure::Moment:
        return timeCell(plan, value);
    case Measure::Quantity:
    case Measure::Rate:
        return quantityCell(plan, value);
    case Measure::Fraction:
        return numberCell(value > 0 ? percent(value, plant::decimalsOfShare(value)) : QString(), value);
    case Measure::Quality:
        return figureCell(value, std::abs(value) < 2 ? 4 : 2);
    case Measure::Money:
        return moneyCell(plan, value);
    default:
        return figureCell(value, 2);
    }
}

TableCell shownCell(const ShownPlan& plan, const ScheduleColumn& column, const io::OutCell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell)) {
        return column.key == "grade" ? gradeCell(plan, *text) : nameCell(*text);
    }
    const auto* value = std::get_if<double>(&cell);
    return value != nullptr ? measuredCell(plan, column.measure, *value) : textCell({});
}

TableCell remarkCell(const ShownPlan& plan, const RowSource& source) {
    if (plan.broken.contains(itemOfRow(source))) {
        return textCell(TableText::tr("Breaks a rule"), Tone::Bad);
    }
    const Item item = itemOfRow(source);
    if ((item.kind == Item::Kind::Blend && plan.schedule.blends[item.index].firm && !source.pinned) ||
        (item.kind == Item::Kind::Delivery && plan.schedule.deliveries[item.index].firm && !source.pinned)) {
        return textCell(TableText::tr("Firm"), Tone::Muted);
    }
    return textCell(source.pinned ? TableText::tr("Pinned") : QString(), Tone::Muted);
}

/// Every column of a table, and then a remark on each row's record.
DisplayTable listOfRecords(const ShownPlan& plan, const QString& title, const ScheduleTable& records) {
    DisplayTable table{.title = title};
    for (const ScheduleColumn& column : records.columns) {
        table.headers << columnHeader(plan.units, column);
    }
    table.headers << QString();
    for (std::size_t r = 0; r < records.rows.size(); ++r) {
        TableRow row{.item = itemOfRow(records.sources[r])};
        for (std::size_t c = 0; c < records.columns.size(); ++c) {
            row.cells.push_back(shownCell(plan, records.columns[c], records.rows[r][c]));
        }
        row.cells.push_back(remarkCell(plan, records.sources[r]));
        table.rows.push_back(std::move(row));
    }
    return table;
}

/// How a table with several rows for each run is turned into one row for each run.
struct Pivot {
    std::size_t nameColumn;
    std::vector<std::pair<std::string, QString>> headers; ///< for each name that may stand in that column
    TableCell absent;
    std::function<TableCell(const io::OutRow&)> cell;
};

DisplayTable pivotByRun(const ShownPlan& plan, const QString& title, const ScheduleTable& details, const Pivot& pivot) {
    const ScheduleTable runs = io::report::blendsTable(plan.scenario, plan.schedule, Audience::Window);
    const std::array leading{runs.columnOf("run_name"), runs.columnOf("grade")};
    DisplayTable table{.title = title};
    for (const std::size_t c : leading) {
        table.headers << columnHeader(plan.units, runs.columns[c]);
    }
    std::map<std::string, std::size_t> columnOfName;
    for (const auto& [name, header] : pivot.headers) {
        columnOfName[name] = static_cast<std::size_t>(table.headers.size());
        table.headers << header;
    }
    std::map<Item, std::size_t> rowOfRun;
    for (std::size_t r = 0; r < runs.rows.size(); ++r) {
        TableRow row{.item = itemOfRow(runs.sources[r])};
        for (const std::size_t c : leading) {
            row.cells.push_back(shownCell(plan, runs.columns[c], runs.rows[r][c]));
        }
        row.cells.resize(static_cast<std::size_t>(table.headers.size()), pivot.absent);
        rowOfRun[row.item] = r;
        table.rows.push_back(std::move(row));
    }
    for (std::size_t r = 0; r < details.rows.size(); ++r) {
        const auto column = columnOfName.find(std::get<std::string>(details.rows[r][pivot.nameColumn]));
        if (column != columnOfName.end()) {
            table.rows[rowOfRun.at(itemOfRow(details.sources[r]))].cells[column->second] = pivot.cell(details.rows[r]);
        }
    }
    return table;
}

/// `margin` is the distance inside the nearest limit, of which `least` is needed.
TableCell markedByMargin(TableCell cell, const io::OutCell& margin, double least) {
    const auto* distance = std::get_if<double>(&margin);
    if (distance == nullptr) {
        return cell;
    }
    const double value = cell.number.value_or(0);
    const plant::RecipeQuality quality{.value = value, .spec = {.min = value - *distance}, .margin = least};
    if (const bool misses = quality.isOffSpec(); misses || quality.isBinding()) {
        cell.tone = misses ? Tone::Bad : Tone::Warning;
        cell.tip = !misses ? TableText::tr("At its limit")
                           : (*distance < 0 ? TableText::tr("Off spec") : TableText::tr("Lacks its margin"));
        cell.text.prepend(misses ? "! " : "• ");
    }
    return cell;
}

double leastMarginOf(const ShownPlan& plan, const io::OutCell& property) {
    const auto* found = plant::findNamed(plan.scenario.properties, std::get<std::string>(property));
    return found != nullptr ? found->margin.value_or(0) : 0;
}

QString marksKey() {
    return TableText::tr("• at a limit of its spec    ! off spec");
}

} // namespace

TableCell quantityCell(const ShownPlan& plan, double quantity) {
    return numberCell(plan.units.bareQuantity(quantity), quantity);
}

TableCell moneyCell(const ShownPlan& plan, double money) {
    return numberCell(plan.units.bareMoney(money), money);
}

TableCell timeCell(const ShownPlan& plan, std::optional<double> hour) {
    return hour ? numberCell(plan.units.time(*hour), *hour) : textCell({});
}

TableCell gradeCell(const ShownPlan& plan, const std::string& grade) {
    return nameCell(grade, plan.colourOfGrade(grade));
}

DisplayTable blendsTable(const ShownPlan& plan) {
    return listOfRecords(plan, TableText::tr("Blends"),
                         io::report::blendsTable(plan.scenario, plan.schedule, Audience::Window));
}

DisplayTable deliveriesTable(const ShownPlan& plan) {
    DisplayTable table = listOfRecords(plan, TableText::tr("Deliveries"),
                                       io::report::deliveriesTable(plan.scenario, plan.schedule, Audience::Window));
    if (std::ranges::any_of(plan.schedule.blends, &plant::Blend::isDirect)) {
        table.note = TableText::tr("Runs that go straight to an order are listed under Blends.");
    }
    return table;
}

DisplayTable recipesTable(const ShownPlan& plan) {
    const ScheduleTable parts = io::report::recipesTable(plan.scenario, plan.printed.get(), Audience::Window);
    const std::size_t share = parts.columnOf("fraction");
    Pivot pivot{.nameColumn = parts.columnOf("component"),
                .absent = measuredCell(plan, Measure::Fraction, 0),
                .cell = [&](const io::OutRow& row) { return shownCell(plan, parts.columns[share], row[share]); }};
    for (const auto& component : plan.scenario.components) {
        pivot.headers.emplace_back(component.name, qs(component.name));
    }
    return pivotByRun(plan, TableText::tr("Recipes"), parts, pivot);
}

DisplayTable qualitiesTable(const ShownPlan& plan) {
    const ScheduleTable qualities = io::report::qualitiesTable(plan.scenario, plan.schedule, Audience::Window);
    const std::size_t value = qualities.columnOf("value");
    const std::size_t margin = qualities.columnOf("margin");
    Pivot pivot{.nameColumn = qualities.columnOf("property"), .cell = [&](const io::OutRow& row) {
                    return markedByMargin(shownCell(plan, qualities.columns[value], row[value]), row[margin],
                                          leastMarginOf(plan, row[qualities.columnOf("property")]));
                }};
    for (const auto& property : plan.scenario.properties) {
        if (!property.endsCurve()) {
            pivot.headers.emplace_back(property.name, titled(qs(property.name), qs(property.unit.value_or(""))));
        }
    }
    DisplayTable table = pivotByRun(plan, TableText::tr("Qualities"), qualities, pivot);
    table.note = table.rows.empty() ? QString() : marksKey();
    if (plan.scenario.certifiesTanks()) {
        table.note = TableText::tr("These are the runs by themselves. One into a tank has no spec to meet: see Fills.");
    }
    return table;
}

DisplayTable fillsTable(const ShownPlan& plan) {
    if (!plan.verdict.priced()) {
        return {};
    }
    const ScheduleTable fills = io::report::fillsTable(plan.scenario, plan.schedule, Audience::Window);
    DisplayTable table = listOfRecords(plan, TableText::tr("Fills"), fills);
    table.headers[static_cast<qsizetype>(fills.columnOf("margin"))] = TableText::tr("Inside by");
    for (std::size_t r = 0; r < fills.rows.size(); ++r) {
        TableCell& result = table.rows[r].cells[fills.columnOf("result")];
        result = markedByMargin(result, fills.rows[r][fills.columnOf("margin")],
                                leastMarginOf(plan, fills.rows[r][fills.columnOf("property")]));
    }
    table.note = TableText::tr("%1, counting the margins").arg(marksKey());
    return table;
}

DisplayTable certificatesTable(const ShownPlan& plan) {
    if (!plan.verdict.priced()) {
        return {};
    }
    const ScheduleTable lines = io::report::certificatesTable(plan.scenario, plan.schedule, Audience::Window);
    const std::array leading{lines.columnOf("order"), lines.columnOf("tank"), lines.columnOf("start")};
    const std::size_t value = lines.columnOf("value");
    DisplayTable table{.title = TableText::tr("Certificates"), .note = marksKey()};
    for (const std::size_t c : leading) {
        table.headers << columnHeader(plan.units, lines.columns[c]);
    }
    for (const auto& property : plan.scenario.properties) {
        if (!property.endsCurve()) {
            table.headers << titled(qs(property.name), qs(property.unit.value_or("")));
        }
    }
    table.headers << QString();
    for (std::size_t r = 0; r < lines.rows.size(); ++r) {
        const io::OutRow& line = lines.rows[r];
        const Item record = itemOfRow(lines.sources[r]);
        if (table.rows.empty() || table.rows.back().item != record) {
            table.rows.push_back({.item = record});
            for (const std::size_t c : leading) {
                table.rows.back().cells.push_back(shownCell(plan, lines.columns[c], line[c]));
            }
        }
        table.rows.back().cells.push_back(
            markedByMargin(shownCell(plan, lines.columns[value], line[value]), line[lines.columnOf("margin")], 0));
    }
    for (TableRow& row : table.rows) {
        const bool isDirect = row.item.kind == Item::Kind::Blend;
        const Batch* batch = isDirect ? nullptr : plan.batches.liftedBy(row.item.index);
        if (isDirect) {
            row.cells[1] = textCell(TableText::tr("Direct"), Tone::Muted);
        }
        row.cells.push_back(
            textCell(batch != nullptr && batch->estimated ? TableText::tr("Estimated") : QString(), Tone::Warning));
    }
    return table;
}

DisplayTable componentsTable(const ShownPlan& plan) {
    const QString unit = plan.units.quantityUnit();
    DisplayTable table{.title = TableText::tr("Components"),
                       .headers = {TableText::tr("Component"), titled(TableText::tr("Opening"), unit),
                                   TableText::tr("Supplied"), TableText::tr("Blended"), TableText::tr("Closing"),
                                   TableText::tr("Lowest"), TableText::tr("Highest"),
                                   titled(TableText::tr("Cost"), plan.units.moneyUnit())}};
    constexpr int afterSupplied = 3;
    const bool traded = !plan.scenario.trades.empty();
    if (traded) {
        table.headers.insert(afterSupplied, TableText::tr("Net bought"));
    }
    for (std::size_t place = 0; plan.hasSchedule && place < plan.componentLevels.size(); ++place) {
        const plant::Component& component = plan.scenario.components[place];
        const plant::Profile& levels = plan.componentLevels[place];
        const auto [lowest, highest] = std::ranges::minmax(levels, {}, &plant::LevelPoint::level);
        table.rows.push_back(
            {{nameCell(component.name, componentColour(static_cast<int>(place))), quantityCell(plan, component.initial),
              quantityCell(plan, plant::suppliedBy(component, plan.scenario.horizon)),
              quantityCell(plan, plan.used(component)),
              quantityCell(plan, plant::levelAt(levels, plan.scenario.horizon)), quantityCell(plan, lowest.level),
              quantityCell(plan, highest.level), moneyCell(plan, plan.used(component) * component.cost)},
             {Item::Kind::Component, place}});
        if (auto& cells = table.rows.back().cells; traded) {
            cells.insert(cells.begin() + afterSupplied, quantityCell(plan, plan.netBought(component)));
        }
    }
    return table;
}

DisplayTable iterationsTable(const plant::Result& result, const Units& units) {
    DisplayTable table{.title = TableText::tr("Iterations"),
                       .headers = {"#", TableText::tr("Action"), TableText::tr("Partitions"), TableText::tr("Binaries"),
                                   TableText::tr("Lower bound"), TableText::tr("Upper bound"), TableText::tr("Gap"),
                                   TableText::tr("Seconds")}};
    const auto boundCell = [&](std::optional<double> value) {
        return value ? numberCell(units.bareMoney(*value), *value) : textCell({});
    };
    for (const plant::Iteration& pass : result.iterations) {
        const double gap = pass.lower && pass.upper ? plant::relativeGap(*pass.upper, *pass.lower) : plant::blank;
        table.rows.push_back({{figureCell(static_cast<double>(table.rows.size() + 1), 0), nameCell(pass.action),
                               figureCell(pass.partitions, 0), figureCell(pass.binaries, 0), boundCell(pass.lower),
                               boundCell(pass.upper), std::isnan(gap) ? textCell({}) : numberCell(gapText(gap), gap),
                               figureCell(pass.seconds, 1)}});
    }
    return table;
}

} // namespace blendwright::ui
