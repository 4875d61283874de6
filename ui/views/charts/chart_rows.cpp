#include "ui/views/charts/chart_rows.h"

#include "plant/tolerance.h"

#include <algorithm>

namespace blendwright::ui {

void NamedRows::add(const std::string& name, Bar bar) {
    if (const auto found = places_.find(name); found != places_.end()) {
        rows_[found->second].bars.push_back(std::move(bar));
    }
}

Chart NamedRows::take() {
    std::ranges::for_each(rows_, arrangeBars);
    return std::move(rows_);
}

void arrangeBars(ChartRow& row) {
    std::ranges::stable_sort(row.bars, {}, [](const Bar& bar) { return std::pair(bar.kind, bar.start); });
    std::vector<Bar*> cluster;
    std::vector<double> laneEnds;
    for (Bar& bar : row.bars) {
        if (bar.kind != Bar::Kind::Record && bar.kind != Bar::Kind::Trade) {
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

void appendGroup(Chart& chart, Chart group) {
    if (!chart.empty() && !group.empty()) {
        group.front().startsGroup = true;
    }
    std::ranges::move(group, std::back_inserter(chart));
}

Bar recordBar(const ShownPlan& plan, const Item& record, QStringList labels) {
    const auto barOf = [&](const auto& flow, const std::string& grade, bool direct) {
        return Bar{.start = flow.start,
                   .end = flow.end,
                   .colour = plan.colourOfGrade(grade),
                   .labels = std::move(labels),
                   .item = record,
                   .pinned = flow.pinned,
                   .firm = flow.firm,
                   .broken = plan.broken.contains(record),
                   .direct = direct};
    };
    if (record.kind == Item::Kind::Blend) {
        const plant::Blend& run = plan.schedule.blends[record.index];
        return barOf(run, run.grade, run.isDirect());
    }
    const plant::Delivery& lift = plan.schedule.deliveries[record.index];
    return barOf(lift, plan.gradeOf(lift), false);
}

Bar gapBar(const ShownPlan& plan, double from, double hours) {
    return {
        .kind = Bar::Kind::Gap,
        .start = from,
        .end = from + hours,
        .tip = ChartText::tr("Gap of %1\nFree again at %2").arg(Units::duration(hours), plan.units.time(from + hours))};
}

void addHolds(NamedRows& tanks, const ShownPlan& plan) {
    for (std::size_t tank = 0; tank < plan.holds.size(); ++tank) {
        for (const plant::Hold& hold : plan.holds[tank]) {
            const QString cause =
                hold.blend ? ChartText::tr("At the lab after %1").arg(plan.nameOf({Item::Kind::Blend, *hold.blend}))
                           : ChartText::tr("The opening stock is at the lab");
            tanks.add(plan.scenario.tanks[tank].name, {.kind = Bar::Kind::Hold,
                                                       .start = hold.from,
                                                       .end = hold.to,
                                                       .labels = {ChartText::tr("At the lab"), ChartText::tr("Lab")},
                                                       .tip = cause + '\n' + plan.units.span(hold.from, hold.to)});
        }
    }
}

void addDoubtfulStock(NamedRows& tanks, const ShownPlan& plan) {
    for (const std::vector<Batch>& batches : plan.batches.byTank()) {
        const Batch& opening = batches.front();
        const std::string& name = plan.scenario.tanks[opening.tank].name;
        if (opening.estimated && opening.until > 0 && plan.offSpecSpells(opening).empty()) {
            tanks.add(name, {.kind = Bar::Kind::Note,
                             .end = opening.until,
                             .labels = {ChartText::tr("Estimated quality"), ChartText::tr("Estimate")},
                             .tip = ChartText::tr("The quality of the opening stock is an estimate.")});
        }
        for (const Batch& batch : batches) {
            for (const OffSpecSpell& spell : plan.offSpecSpells(batch)) {
                const QString label = ChartText::tr("Off spec");
                tanks.add(name, {.kind = Bar::Kind::OffSpec,
                                 .start = spell.from,
                                 .end = spell.to,
                                 .labels = {batch.estimated ? ChartText::tr("Off spec, by an estimate") : label, label},
                                 .tip = ChartText::tr("The stock is %1.\n%2")
                                            .arg(spell.reason, plan.units.span(spell.from, spell.to))});
            }
        }
    }
}

} // namespace blendwright::ui
