#include "ui/views/charts/plan_charts.h"

#include "plant/tolerance.h"
#include "ui/common/text.h"

#include <algorithm>
#include <map>

namespace blendwright::ui {
namespace {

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
    void add(const std::string& name, Bar bar) {
        if (const auto found = places_.find(name); found != places_.end()) {
            rows_[found->second].bars.push_back(std::move(bar));
        }
    }

    Chart take() {
        for (ChartRow& row : rows_) {
            std::ranges::stable_sort(row.bars, {}, [](const Bar& bar) { return std::pair(bar.kind, bar.start); });
            stackOverlaps(row.bars);
        }
        return std::move(rows_);
    }

private:
    // Records that overlap share the row's height, and only for as long as they do.
    static void stackOverlaps(std::vector<Bar>& bars) {
        std::vector<Bar*> cluster;
        std::vector<double> laneEnds;
        for (Bar& bar : bars) {
            if (bar.kind != Bar::Kind::Record) {
                continue;
            }
            const auto isFree = [&](double end) { return end <= bar.start + plant::hoursAllowance; };
            if (std::ranges::all_of(laneEnds, isFree)) {
                cluster.clear();
                laneEnds.clear();
            }
            const auto lane = static_cast<std::size_t>(std::ranges::find_if(laneEnds, isFree) - laneEnds.begin());
            laneEnds.resize(std::max(laneEnds.size(), lane + 1));
            laneEnds[lane] = bar.end;
            bar.lane = static_cast<int>(lane);
            cluster.push_back(&bar);
            for (Bar* member : cluster) {
                member->lanes = static_cast<int>(laneEnds.size());
            }
        }
    }

    Chart rows_;
    std::map<std::string, std::size_t> places_;
};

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

void addSetups(NamedRows& rows, const ShownPlan& plan) {
    for (const auto& blender : plan.scenario.blenders) {
        for (const auto& setup : plant::blenderSetups(plan.schedule, blender)) {
            const QString tip =
                ChartText::tr("Setup for %1: %2").arg(qs(setup.grade), Units::duration(setup.to - setup.from));
            rows.add(blender.name, {.kind = Bar::Kind::Setup, .start = setup.from, .end = setup.to, .tip = tip});
        }
    }
}

void addHoldings(NamedRows& rows, const ShownPlan& plan) {
    for (std::size_t tank = 0; tank < plan.tankGrades.size(); ++tank) {
        const std::string& name = plan.scenario.tanks[tank].name;
        const plant::GradeSpan* before = nullptr;
        for (const auto& span : plan.tankGrades[tank]) {
            rows.add(name, {.kind = Bar::Kind::Holding,
                            .start = span.from,
                            .end = span.to,
                            .colour = plan.colourOfGrade(span.grade)});
            if (before != nullptr) {
                const QString tip = ChartText::tr("Changeover from %1 to %2\n%3")
                                        .arg(qs(before->grade), qs(span.grade), plan.units.time(span.from));
                rows.add(name, {.kind = Bar::Kind::Changeover, .start = span.from, .end = span.from, .tip = tip});
            }
            before = &span;
        }
    }
}

template <class Record>
Bar recordBar(const ShownPlan& plan, const Record& record, const Item& item, const std::string& grade,
              QStringList labels) {
    return {.start = record.start,
            .end = record.end,
            .colour = plan.colourOfGrade(grade),
            .labels = std::move(labels),
            .item = item,
            .pinned = record.pinned,
            .broken = plan.broken.contains(item)};
}

template <class Record>
Bar ghostBar(const ShownPlan& plan, const ShownPlan& ghost, const Record& record, const std::string& grade) {
    return {.kind = Bar::Kind::Ghost,
            .start = record.start,
            .end = record.end,
            .colour = plan.colourOfGrade(grade),
            .tip = QStringLiteral("%1, %2\n%3\n%4")
                       .arg(qs(ghost.scenario.name), qs(ghost.solve->label), qs(grade),
                            ghost.units.span(record.start, record.end))};
}

/// "Premium 93" is still told from its neighbours by "P93".
QString abbreviated(const QString& name) {
    QString brief;
    for (qsizetype place = 0; place < name.size(); ++place) {
        const bool startsWord = place == 0 || !name[place - 1].isLetterOrNumber();
        if (name[place].isDigit() || (startsWord && name[place].isLetter())) {
            brief += name[place];
        }
    }
    if (brief.size() > 2 && brief[0].toUpper() == 'O' && brief[1].isDigit()) {
        brief.remove(0, 1); // it would read as a zero
    }
    return brief.size() > 1 ? brief : name.left(3);
}

QStringList labelsFor(const std::string& name, const QString& detail) {
    QStringList labels{qs(name) + " · " + detail, qs(name), abbreviated(qs(name))};
    if (QString digits = qs(name).removeIf([](QChar each) { return !each.isDigit(); }); digits.size() > 1) {
        labels << digits;
    }
    return labels;
}

Bar windowBar(const ShownPlan& plan, std::size_t place) {
    const plant::Order& order = plan.scenario.orders[place];
    return {.kind = Bar::Kind::Window,
            .start = std::min(order.earliest.value_or(0), order.due),
            .end = order.due,
            .colour = plan.colourOfGrade(order.grade),
            .item = {Item::Kind::Order, place}};
}

void addDeliveries(NamedRows& rows, const ShownPlan& plan, const ShownPlan* ghost, bool byTank) {
    for (std::size_t place = 0; place < plan.schedule.deliveries.size(); ++place) {
        const plant::Delivery& lift = plan.schedule.deliveries[place];
        rows.add(byTank ? lift.tank : lift.order,
                 recordBar(plan, lift, {Item::Kind::Delivery, place}, plan.gradeOf(lift),
                           labelsFor(byTank ? lift.order : lift.tank, plan.units.quantity(lift.quantity))));
    }
    if (ghost != nullptr) {
        for (const auto& lift : ghost->schedule.deliveries) {
            rows.add(byTank ? lift.tank : lift.order, ghostBar(plan, *ghost, lift, ghost->gradeOf(lift)));
        }
    }
}

Curve curveOf(const plant::Profile& profile, std::optional<double> min, double max) {
    Curve curve{.min = min.value_or(0), .max = max};
    for (const auto& point : profile) {
        curve.points.emplace_back(point.hour, point.level);
    }
    return curve;
}

} // namespace

Chart blendChart(const ShownPlan& plan, const ShownPlan* ghost) {
    NamedRows blenders(plan.scenario.blenders, Item::Kind::Blender);
    NamedRows tanks(plan.scenario.tanks, Item::Kind::Tank);
    addOutages(blenders, plan, plan.scenario.blenders);
    addOutages(tanks, plan, plan.scenario.tanks);
    addSetups(blenders, plan);
    addHoldings(tanks, plan);
    for (std::size_t place = 0; place < plan.schedule.blends.size(); ++place) {
        const plant::Blend& blend = plan.schedule.blends[place];
        Bar bar = recordBar(plan, blend, {Item::Kind::Blend, place}, blend.grade,
                            labelsFor(blend.grade, plan.units.quantity(blend.quantity())));
        tanks.add(blend.tank, bar);
        bar.labels.front() = qs(blend.grade) + " → " + qs(blend.tank);
        blenders.add(blend.blender, std::move(bar));
    }
    for (std::size_t place = 0; place < plan.schedule.deliveries.size(); ++place) {
        const plant::Delivery& lift = plan.schedule.deliveries[place];
        tanks.add(
            lift.tank,
            {.kind = Bar::Kind::Lift, .start = lift.start, .end = lift.end, .item = {Item::Kind::Delivery, place}});
    }
    if (ghost != nullptr) {
        for (const auto& blend : ghost->schedule.blends) {
            blenders.add(blend.blender, ghostBar(plan, *ghost, blend, blend.grade));
            tanks.add(blend.tank, ghostBar(plan, *ghost, blend, blend.grade));
        }
    }
    Chart chart = blenders.take();
    for (ChartRow& row : tanks.take()) {
        row.startsGroup = row.item.index == 0;
        chart.push_back(std::move(row));
    }
    return chart;
}

Chart deliveriesByTank(const ShownPlan& plan, const ShownPlan* ghost) {
    NamedRows rows(plan.scenario.tanks, Item::Kind::Tank);
    addOutages(rows, plan, plan.scenario.tanks);
    addDeliveries(rows, plan, ghost, true);
    for (std::size_t order = 0; order < plan.outcomes.size(); ++order) {
        for (const std::size_t place : plan.outcomes[order].deliveries) {
            const plant::Delivery& lift = plan.schedule.deliveries[place];
            Bar window = windowBar(plan, order);
            window.kind = Bar::Kind::Whisker;
            if (lift.end > window.end + plant::hoursAllowance) {
                rows.add(lift.tank,
                         {.kind = Bar::Kind::Late, .start = window.end, .end = lift.end, .item = window.item});
            }
            rows.add(lift.tank, std::move(window));
        }
    }
    return rows.take();
}

Chart deliveriesByOrder(const ShownPlan& plan, const ShownPlan* ghost) {
    NamedRows rows(plan.scenario.orders, Item::Kind::Order);
    addDeliveries(rows, plan, ghost, false);
    for (std::size_t place = 0; place < plan.outcomes.size(); ++place) {
        const plant::Order& order = plan.scenario.orders[place];
        rows.add(order.name, windowBar(plan, place));
        if (plan.isLate(place)) {
            rows.add(order.name, {.kind = Bar::Kind::Late,
                                  .start = order.due,
                                  .end = order.due + plan.outcomes[place].hoursLate,
                                  .item = {Item::Kind::Order, place}});
        }
    }
    Chart chart = rows.take();
    for (ChartRow& row : chart) {
        row.swatch = plan.colourOfGrade(plan.scenario.orders[row.item.index].grade);
    }
    std::ranges::stable_sort(chart, {}, [&](const ChartRow& row) { return plan.scenario.orders[row.item.index].due; });
    return chart;
}

Chart componentStocks(const ShownPlan& plan) {
    Chart chart = NamedRows(plan.scenario.components, Item::Kind::Component).take();
    for (std::size_t place = 0; place < chart.size(); ++place) {
        const plant::Component& component = plan.scenario.components[place];
        Curve curve = curveOf(plan.componentLevels[place], component.min, component.max);
        curve.stretches = {{0, plan.scenario.horizon, componentColour(static_cast<int>(place))}};
        chart[place].curve = std::move(curve);
    }
    return chart;
}

Chart tankStocks(const ShownPlan& plan) {
    Chart chart = NamedRows(plan.scenario.tanks, Item::Kind::Tank).take();
    for (std::size_t place = 0; place < chart.size(); ++place) {
        const plant::Tank& tank = plan.scenario.tanks[place];
        const auto& spans = plan.tankGrades[place];
        Curve curve = curveOf(plan.tankLevels[place], tank.min, tank.max);
        if (spans.empty() || spans.front().from > 0) {
            curve.stretches.push_back({0, spans.empty() ? plan.scenario.horizon : spans.front().from, gradeColour(-1)});
        }
        for (const auto& span : spans) {
            curve.stretches.push_back({span.from, span.to, plan.colourOfGrade(span.grade)});
        }
        chart[place].curve = std::move(curve);
    }
    return chart;
}

std::vector<Bar> gradeLegend(const ShownPlan& plan) {
    std::vector<Bar> key;
    for (const auto& grade : plan.scenario.grades) {
        key.push_back({.colour = plan.colourOfGrade(grade.name), .tip = qs(grade.name)});
    }
    return key;
}

std::vector<Bar> blendLegend(const ShownPlan& plan) {
    std::vector<Bar> key = gradeLegend(plan);
    key.insert(key.end(), {{.kind = Bar::Kind::Setup, .tip = ChartText::tr("Setup")},
                           {.kind = Bar::Kind::Outage, .tip = ChartText::tr("Outage")},
                           {.kind = Bar::Kind::Changeover, .tip = ChartText::tr("Changeover")},
                           {.kind = Bar::Kind::Lift, .tip = ChartText::tr("Lifting")}});
    return key;
}

std::vector<Bar> deliveryLegend(bool byOrder) {
    return {{.colour = gradeColour(-1), .tip = ChartText::tr("Delivery")},
            {.kind = byOrder ? Bar::Kind::Window : Bar::Kind::Whisker,
             .colour = gradeColour(-1).darker(115),
             .tip = ChartText::tr("Earliest to due")},
            {.kind = Bar::Kind::Late, .tip = ChartText::tr("Late")}};
}

} // namespace blendwright::ui
