#include "ui/views/pdf/gauge_tables.h"

#include "plant/tolerance.h"
#include "ui/common/text.h"
#include "ui/views/fact_sheets/record_tables.h"

namespace blendwright::ui {
namespace {

struct GaugeText {
    Q_DECLARE_TR_FUNCTIONS(GaugeText)
};

TableCell blankToFillIn() {
    return numberCell("_______", 0, Tone::Muted);
}

void addReadings(TableRow& row, const ShownPlan& plan, const plant::Profile& levels, const TimeRange& hours) {
    for (const double hour : {hours.from, hours.to}) {
        row.cells.insert(row.cells.end(), {quantityCell(plan, plant::levelAt(levels, hour)), blankToFillIn()});
    }
}

QStringList readingHeaders() {
    return {GaugeText::tr("Opening"), GaugeText::tr("Read"), GaugeText::tr("Closing"), GaugeText::tr("Read")};
}

} // namespace

DisplayTable tankGauges(const ShownPlan& plan, const TimeRange& hours) {
    DisplayTable table{.title = titled(GaugeText::tr("Product tank gauges"), plan.units.quantityUnit()),
                       .headers = QStringList{GaugeText::tr("Tank"), GaugeText::tr("Grade")} + readingHeaders()};
    for (std::size_t tank = 0; tank < plan.tankLevels.size(); ++tank) {
        QStringList grades;
        for (const plant::GradeSpan& span : plan.tankGrades[tank]) {
            if (span.to > hours.from + plant::hoursAllowance && span.from < hours.to - plant::hoursAllowance) {
                grades << qs(span.grade);
            }
        }
        const QString held = grades.size() > 1 ? grades.front() + " → " + grades.back() : grades.value(0);
        table.rows.push_back({{nameCell(plan.scenario.tanks[tank].name), textCell(held)}});
        addReadings(table.rows.back(), plan, plan.tankLevels[tank], hours);
    }
    return table;
}

DisplayTable componentGauges(const ShownPlan& plan, const TimeRange& hours) {
    DisplayTable table{.title = titled(GaugeText::tr("Component gauges"), plan.units.quantityUnit()),
                       .headers = QStringList{GaugeText::tr("Component")} + readingHeaders()};
    for (std::size_t component = 0; component < plan.componentLevels.size(); ++component) {
        table.rows.push_back({{nameCell(plan.scenario.components[component].name)}});
        addReadings(table.rows.back(), plan, plan.componentLevels[component], hours);
    }
    return table;
}

DisplayTable runGauges(const ShownPlan& plan, const Item& run) {
    const plant::Blend& blend = plan.schedule.blends.at(run.index);
    DisplayTable table{.title = titled(GaugeText::tr("Gauges for %1").arg(plan.nameOf(run)), plan.units.quantityUnit()),
                       .headers = QStringList{GaugeText::tr("Tank")} + readingHeaders()};
    const auto addRow = [&](const std::string& name, const plant::Profile& levels) {
        table.rows.push_back({{nameCell(name)}});
        addReadings(table.rows.back(), plan, levels, {blend.start, blend.end});
    };
    if (const Item tank = plan.destinationOf(blend); tank.kind == Item::Kind::Tank) {
        addRow(blend.tank, plan.tankLevels[tank.index]);
    }
    auto parts = blend.components; // in the recipe's order
    std::ranges::stable_sort(parts, std::greater(), &plant::Named<double>::value);
    for (const auto& part : parts) {
        if (const Item component = itemNamed(Item::Kind::Component, plan.scenario.components, part.name);
            component && part.value > 0) {
            addRow(part.name, plan.componentLevels[component.index]);
        }
    }
    return table;
}

} // namespace blendwright::ui
