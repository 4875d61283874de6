#include "plant/specs.h"
#include "ui/views/charts/chart_rows.h"
#include "ui/views/charts/plan_charts.h"

#include <algorithm>

namespace blendwright::ui {
namespace {

constexpr int rampSteps = 6;

class QualityRow {
public:
    QualityRow(const ShownPlan& plan, std::size_t property, ChartRow& row)
        : plan_(plan), place_(property), property_(plan.scenario.properties[property]), row_(row),
          trace_(row.quality.emplace()) {}

    void add(const Batch& batch) {
        const auto& fill = batch.content.blend;
        const double begins = fill ? plan_.schedule.blends[*fill].start : 0;
        for (const auto& [from, to] : seasonsBetween(batch.grade, begins, batch.until)) {
            addSeason(from, to, specAt(batch, from));
        }
        if (batch.content.mixed.empty()) {
            return;
        }
        if (fill) {
            addRamp(batch, begins);
        }
        for (const auto& [from, to] : seasonsBetween(batch.grade, batch.content.from, batch.until)) {
            addLevel(batch, from, to);
        }
    }

private:
    [[nodiscard]] plant::Limits specAt(const Batch& batch, double hour) const {
        const plant::SpecList specs = batch.grade != nullptr ? plant::specsAt(*batch.grade, hour) : plant::SpecList();
        const auto* spec = plant::findNamed(specs, property_.name);
        return spec != nullptr ? spec->value : plant::Limits{};
    }

    [[nodiscard]] static QString valueText(double value) { return fixed(value, qualityDecimals(value)); }

    void addSeason(double from, double to, const plant::Limits& spec) {
        auto& seasons = trace_.seasons;
        if (!seasons.empty() && seasons.back().min == spec.min && seasons.back().max == spec.max) {
            seasons.back().to = to;
        } else {
            seasons.push_back({from, to, spec.min, spec.max, property_.margin.value_or(0)});
        }
    }

    void addRamp(const Batch& batch, double start) {
        const plant::TankContent& content = batch.content;
        QualityTrace::Piece ramp{.colour = plan_.colourOfGrade(content.grade), .estimated = batch.estimated};
        for (int step = 0; step <= rampSteps; ++step) {
            const double share = static_cast<double>(step) / rampSteps;
            const plant::Mix soFar =
                plant::mixedWith(content.heel, plant::scaledTo(content.run, share * plant::quantityOf(content.run)));
            ramp.points.emplace_back(std::lerp(start, content.from, share),
                                     plan_.batches.model().qualities(soFar.empty() ? content.run : soFar)[place_]);
        }
        addTip(batch, start, content.from,
               ChartText::tr("%1 takes %2 from %3 to %4")
                   .arg(plan_.nameOf(itemOf(batch)), qs(property_.name), valueText(ramp.points.front().y()),
                        valueText(ramp.points.back().y())));
        trace_.pieces.push_back(std::move(ramp));
    }

    void addLevel(const Batch& batch, double from, double to) {
        const double value = batch.values[place_];
        const plant::RecipeQuality quality{.value = value, .spec = specAt(batch, from)};
        trace_.pieces.push_back(
            {{{from, value}, {to, value}},
             plan_.colourOfGrade(batch.content.grade),
             batch.estimated ? ChartText::tr("%1, estimated").arg(valueText(value)) : valueText(value),
             batch.estimated,
             quality.isOffSpec()});
        QStringList lines{ChartText::tr("%1: %2 %3").arg(row_.label, qs(property_.name), trace_.pieces.back().label)};
        if (quality.giveaway()) {
            lines << ChartText::tr("Spec of %1: %2").arg(qs(batch.content.grade), limitsText(quality.spec));
            if (property_.margin > 0) {
                lines << ChartText::tr("A fill needs a margin of %1").arg(rounded(property_.margin.value_or(0)));
            }
        }
        addTip(batch, from, to, lines.join('\n'));
    }

    [[nodiscard]] Item itemOf(const Batch& batch) const {
        return batch.content.blend ? Item{Item::Kind::Blend, *batch.content.blend} : row_.item;
    }

    void addTip(const Batch& batch, double from, double to, const QString& text) {
        row_.bars.push_back({.kind = Bar::Kind::Note,
                             .start = from,
                             .end = to,
                             .item = itemOf(batch),
                             .tip = text + '\n' + plan_.units.span(from, to)});
    }

    const ShownPlan& plan_;
    std::size_t place_;
    const plant::Property& property_;
    ChartRow& row_;
    QualityTrace& trace_;
};

} // namespace

Chart tankQualities(const ShownPlan& plan, std::size_t property) {
    Chart chart = plan.scenario.certifiesTanks() ? NamedRows(plan.scenario.tanks, Item::Kind::Tank).take() : Chart{};
    for (std::size_t tank = 0; tank < chart.size(); ++tank) {
        QualityRow row(plan, property, chart[tank]);
        for (const Batch& batch : plan.batches.byTank()[tank]) {
            row.add(batch);
        }
    }
    return chart;
}

std::vector<std::size_t> limitedProperties(const plant::Scenario& scenario) {
    std::set<std::size_t> limited;
    for (const plant::Grade& grade : scenario.grades) {
        for (const double hour : plant::seasonStarts(grade)) {
            for (const auto& spec : plant::specsAt(grade, hour)) {
                if (spec.value.min || spec.value.max) {
                    limited.insert(static_cast<std::size_t>(placeOf(scenario.properties, spec.name)));
                }
            }
        }
    }
    std::vector<std::size_t> places(limited.begin(), limited.end());
    std::stable_partition(places.begin(), places.end(),
                          [&](std::size_t place) { return scenario.properties[place].margin > 0; });
    return places;
}

std::vector<Bar> qualityLegend(const Chart& chart) {
    bool limited = false;
    bool hasMargin = false;
    for (const ChartRow& row : chart) {
        for (const auto& season : row.quality ? row.quality->seasons : std::vector<QualityTrace::Season>()) {
            limited = limited || season.min || season.max;
            hasMargin = hasMargin || season.margin > 0;
        }
    }
    std::vector<Bar> key;
    if (limited) {
        key.push_back({.kind = Bar::Kind::OffSpec, .tip = ChartText::tr("Outside the spec")});
    }
    if (limited && hasMargin) {
        key.push_back({.kind = Bar::Kind::Margin, .tip = ChartText::tr("Margin that a fill must clear")});
    }
    return key;
}

} // namespace blendwright::ui
