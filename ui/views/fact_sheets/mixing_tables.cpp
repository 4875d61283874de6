#include "ui/views/fact_sheets/mixing_tables.h"

#include "plant/tank_contents.h"
#include "ui/common/text.h"
#include "ui/views/fact_sheets/recipe_tables.h"

namespace blendwright::ui {
namespace {

struct MixingText {
    Q_DECLARE_TR_FUNCTIONS(MixingText)
};

/// A mix's curve is straight between the temperatures of its parts' points.
std::vector<QPointF> boilingCurveOf(const plant::BlendModel& model, const plant::Mix& mix) {
    std::set<double> temperatures;
    for (const plant::Portion& portion : mix) {
        for (const auto& point : model.distillation().points()) {
            temperatures.insert(portion.values[point.property]);
        }
    }
    std::vector<QPointF> points;
    points.reserve(temperatures.size());
    for (const double temperature : temperatures) {
        points.emplace_back(model.evaporated(mix, temperature), temperature);
    }
    return points;
}

} // namespace

std::vector<DisplayTable> mixingTables(const plant::Scenario& scenario, const plant::BlendModel& model,
                                       const Mixing& mixing, Width width) {
    const std::vector<double> heel = model.qualities(mixing.heel);
    const std::vector<double> run = model.qualities(mixing.run);
    DisplayTable sides{.title = MixingText::tr("Heel, run and result"),
                       .headers = {MixingText::tr("Property"), MixingText::tr("Heel"), MixingText::tr("Run"),
                                   MixingText::tr("Result")}};
    QualityList limited;
    for (const plant::RecipeQuality& quality : mixing.qualities) {
        const plant::Property& property = scenario.properties[quality.property];
        if (property.endsCurve()) {
            continue;
        }
        TableRow row{{propertyCell(property)}};
        for (const double value : {heel[quality.property], run[quality.property]}) {
            row.cells.push_back(numberCell(fixed(value, qualityDecimals(quality.value)), value, Tone::Muted));
        }
        const std::vector<TableCell> judged = specCells(quality);
        row.cells.insert(row.cells.end(), judged.begin(), width == Width::Wide ? judged.end() : judged.begin() + 1);
        sides.rows.push_back(std::move(row));
        if (quality.giveaway()) {
            limited.push_back(quality);
        }
    }
    DisplayTable specs = specTable(scenario, limited);
    if (width == Width::Wide) {
        sides.headers << specs.headers.mid(2);
        sides.note = specs.note;
        return {sides};
    }
    specs.title = limited.empty() ? QString() : MixingText::tr("The tank against the spec");
    return {specs, sides};
}

DisplayTable distillationTable(const plant::Scenario& scenario, const plant::BlendModel& model, const Mixing& mixing) {
    const plant::Mix whole = plant::mixedWith(mixing.heel, mixing.run);
    if (model.distillation().points().empty() || plant::quantityOf(whole) <= 0) {
        return {};
    }
    BoilingPlot plot;
    const bool hasBoth = !mixing.heel.empty() && !mixing.run.empty();
    if (hasBoth) {
        plot.lines = {{MixingText::tr("Heel"), boilingCurveOf(model, mixing.heel), Tone::Muted, Qt::DotLine},
                      {MixingText::tr("Run"), boilingCurveOf(model, mixing.run), Tone::Muted, Qt::DashLine}};
    }
    plot.lines.push_back({hasBoth ? MixingText::tr("Result") : QString(), boilingCurveOf(model, whole)});
    for (const plant::RecipeQuality& quality : mixing.qualities) {
        const plant::Property& property = scenario.properties[quality.property];
        const bool atPercent = property.rule == plant::Rule::Boiling;
        if (quality.giveaway() && (atPercent || property.rule == plant::Rule::Evaporated)) {
            plot.gates.push_back(
                {qs(property.name), atPercent, (atPercent ? property.percent : property.temperature).value_or(0),
                 quality.spec.min, quality.spec.max,
                 quality.isOffSpec() ? Tone::Bad : (quality.isBinding() ? Tone::Warning : Tone::Good)});
        }
    }
    const plant::Property& first = scenario.properties[model.distillation().points().front().property];
    return {.title = titled(MixingText::tr("Distillation"), qs(first.unit.value_or(""))), .plot = std::move(plot)};
}

} // namespace blendwright::ui
