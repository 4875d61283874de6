#pragma once

#include "ui/common/text.h"
#include "ui/views/charts/chart.h"
#include "ui/views/plan/shown_plan.h"

#include <map>

// What the charts of a plan are put together from.
namespace blendwright::ui {

struct ChartText {
    Q_DECLARE_TR_FUNCTIONS(ChartText)
};

/// Rows for the things of one kind, which bars can then be added to by name.
class NamedRows {
public:
    template <class Thing>
    NamedRows(const std::vector<Thing>& things, Item::Kind kind) {
        for (const Thing& thing : things) {
            places_.emplace(thing.name, rows_.size());
            rows_.push_back({.label = qs(thing.name), .item = {kind, rows_.size()}});
        }
    }

    /// A name that the scenario lacks has no row; the verdict speaks of it instead.
    void add(const std::string& name, Bar bar);
    Chart take();

private:
    Chart rows_;
    std::map<std::string, std::size_t> places_;
};

/// Puts a row's bars in the order of painting. Records or trades that overlap share the height for as long as they do.
void arrangeBars(ChartRow& row);
/// Adds rows below a chart's own, with a line between.
void appendGroup(Chart& chart, Chart group);

/// The bar of a run or a delivery.
Bar recordBar(const ShownPlan& plan, const Item& record, QStringList labels);
/// The time for which a blender or an outlet stays idle from this hour on.
Bar gapBar(const ShownPlan& plan, double from, double hours);
void addHolds(NamedRows& tanks, const ShownPlan& plan);
/// Marks stock that is off spec, and opening stock whose quality is an estimate.
void addDoubtfulStock(NamedRows& tanks, const ShownPlan& plan);

template <class Unit>
void addOutages(NamedRows& rows, const ShownPlan& plan, const std::vector<Unit>& units) {
    for (const Unit& unit : units) {
        for (const auto& outage : unit.outages) {
            rows.add(unit.name, {.kind = Bar::Kind::Outage,
                                 .start = outage.from,
                                 .end = outage.to,
                                 .labels = {ChartText::tr("Outage")},
                                 .tip = ChartText::tr("Outage\n%1").arg(plan.units.span(outage.from, outage.to))});
        }
    }
}

/// `shift` is the plan's hour at which the ghost starts.
template <class Record>
Bar ghostBar(const ShownPlan& plan, const ShownPlan& ghost, double shift, const Record& record,
             const std::string& grade) {
    return {.kind = Bar::Kind::Ghost,
            .start = record.start + shift,
            .end = record.end + shift,
            .colour = plan.colourOfGrade(grade),
            .tip = QStringLiteral("%1, %2\n%3\n%4")
                       .arg(qs(ghost.scenario.name), qs(ghost.solve->label), qs(grade),
                            ghost.units.span(record.start, record.end))};
}

} // namespace blendwright::ui
