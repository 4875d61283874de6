#include "studies/compare/shared_hours.h"
#include "ui/views/charts/chart_rows.h"
#include "ui/views/charts/plan_charts.h"

#include <algorithm>

namespace blendwright::ui {
namespace {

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

void addBlenderGaps(NamedRows& rows, const ShownPlan& plan) {
    for (const auto& blender : plan.scenario.blenders) {
        if (const double gap = blender.gapHours.value_or(0); gap > 0) {
            bool stopsAtOnce = plan.hasSchedule && blender.running.value_or(false);
            for (const plant::Blend& run : plan.schedule.blends) {
                if (run.blender == blender.name) {
                    stopsAtOnce = stopsAtOnce && !plant::carriesOn(blender, run);
                    rows.add(blender.name, gapBar(plan, run.end, gap));
                }
            }
            if (stopsAtOnce) {
                rows.add(blender.name, gapBar(plan, 0, gap));
            }
        }
    }
}

} // namespace

Chart blendChart(const ShownPlan& plan, const ShownPlan* ghost) {
    NamedRows blenders(plan.scenario.blenders, Item::Kind::Blender);
    NamedRows tanks(plan.scenario.tanks, Item::Kind::Tank);
    addOutages(blenders, plan, plan.scenario.blenders);
    addOutages(tanks, plan, plan.scenario.tanks);
    addSetups(blenders, plan);
    addHoldings(tanks, plan);
    addBlenderGaps(blenders, plan);
    addHolds(tanks, plan);
    addDoubtfulStock(tanks, plan);
    for (std::size_t place = 0; place < plan.schedule.blends.size(); ++place) {
        const plant::Blend& blend = plan.schedule.blends[place];
        const Item run{Item::Kind::Blend, place};
        const QString title = plan.nameOf(run) + " · " + qs(blend.grade);
        Bar bar = recordBar(
            plan, run,
            {title + " · " + plan.units.quantity(blend.quantity()), title, plan.nameOf(run), qs(plan.runNames[place])});
        tanks.add(blend.tank, bar);
        bar.labels.front() = title + " → " + qs(blend.destination());
        blenders.add(blend.blender, std::move(bar));
    }
    for (std::size_t place = 0; place < plan.schedule.deliveries.size(); ++place) {
        const plant::Delivery& lift = plan.schedule.deliveries[place];
        tanks.add(
            lift.tank,
            {.kind = Bar::Kind::Lift, .start = lift.start, .end = lift.end, .item = {Item::Kind::Delivery, place}});
    }
    if (ghost != nullptr) {
        const double shift = studies::startWithin(plan.scenario, ghost->scenario);
        for (const auto& blend : ghost->schedule.blends) {
            blenders.add(blend.blender, ghostBar(plan, *ghost, shift, blend, blend.grade));
            tanks.add(blend.tank, ghostBar(plan, *ghost, shift, blend, blend.grade));
        }
    }
    Chart chart = blenders.take();
    appendGroup(chart, tanks.take());
    return chart;
}

std::vector<Bar> legendOf(const Chart& chart, std::vector<Bar> key) {
    const QColor grey = gradeColour(-1);
    const std::vector<Bar> rarer{{.colour = grey, .tip = ChartText::tr("Direct run"), .direct = true},
                                 {.colour = grey, .tip = ChartText::tr("Pinned"), .pinned = true},
                                 {.colour = grey, .tip = ChartText::tr("Firm"), .firm = true},
                                 {.kind = Bar::Kind::Short, .tip = ChartText::tr("Short")},
                                 {.kind = Bar::Kind::Hold, .tip = ChartText::tr("At the lab")},
                                 {.kind = Bar::Kind::OffSpec, .tip = ChartText::tr("Off spec")},
                                 {.kind = Bar::Kind::Stay, .colour = grey, .tip = ChartText::tr("Stay")},
                                 {.kind = Bar::Kind::Gap, .tip = ChartText::tr("Gap")},
                                 {.kind = Bar::Kind::Trade, .colour = grey, .tip = ChartText::tr("Trade")},
                                 {.kind = Bar::Kind::Trade, .tip = ChartText::tr("Trade not taken")}};
    for (const Bar& sample : rarer) {
        const auto isLike = [&](const Bar& bar) {
            return bar.kind == sample.kind && (bar.direct || !sample.direct) && (bar.pinned || !sample.pinned) &&
                   (bar.firm || !sample.firm) && bar.colour.isValid() == sample.colour.isValid();
        };
        if (std::ranges::any_of(chart, [&](const ChartRow& row) { return std::ranges::any_of(row.bars, isLike); })) {
            key.push_back(sample);
        }
    }
    return key;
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

} // namespace blendwright::ui
