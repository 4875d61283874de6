#include "ui/views/fact_sheets/recipe_tables.h"

#include "plant/printed_recipes.h"
#include "plant/tolerance.h"
#include "ui/common/text.h"
#include "ui/views/fact_sheets/record_tables.h"

namespace blendwright::ui {
namespace {

struct RecipeText {
    Q_DECLARE_TR_FUNCTIONS(RecipeText)
};

bool sitsOn(double value, std::optional<double> limit) {
    return limit && *limit > 0 && std::abs(value - *limit) <= 1e-4 * *limit;
}

void addComponentLimits(QStringList& limits, const ShownPlan& plan, const plant::Blend& blend) {
    const plant::Grade* grade = plant::findNamed(plan.scenario.grades, blend.grade);
    for (const auto& part : blend.components) {
        const auto* bounds = grade != nullptr ? plant::findNamed(grade->recipe, part.name) : nullptr;
        const double share = part.value / blend.quantity();
        if (bounds != nullptr && (sitsOn(share, bounds->value.min) || sitsOn(share, bounds->value.max))) {
            limits << RecipeText::tr("share of %1").arg(qs(part.name));
        }
        const auto* component = plant::findNamed(plan.scenario.components, part.name);
        if (component != nullptr && sitsOn(part.value / (blend.end - blend.start), component->maxDrawRate)) {
            limits << RecipeText::tr("draw rate of %1").arg(qs(part.name));
        } else if (component != nullptr && sitsOn(part.value / (blend.end - blend.start), component->minDrawRate)) {
            limits << RecipeText::tr("pump minimum of %1").arg(qs(part.name));
        }
    }
}

} // namespace

DisplayTable recipeTable(const ShownPlan& plan, std::size_t run, bool rates) {
    const plant::Blend& blend = plan.printed.get().blends[run];
    const int decimals = plant::decimalsOfShares(blend);
    const bool byMass = plan.scenario.basis == plant::Basis::Mass;
    const QString unit = plan.units.quantityUnit();
    DisplayTable table{.title = byMass ? RecipeText::tr("Recipe by mass") : RecipeText::tr("Recipe by volume"),
                       .headers = {RecipeText::tr("Component"), QString(), RecipeText::tr("Share"),
                                   unit.isEmpty() ? RecipeText::tr("Quantity") : unit}};
    if (rates) {
        table.headers << plan.units.rateUnit();
    }
    auto parts = blend.components;
    std::erase_if(parts, [](const auto& part) { return part.value == 0; });
    std::ranges::stable_sort(parts, std::greater(), &plant::Named<double>::value);
    const auto addRow = [&](TableRow row, double quantity) {
        row.cells.push_back(numberCell(percent(quantity / blend.quantity(), decimals), quantity));
        row.cells.push_back(quantityCell(plan, quantity));
        if (rates) {
            const double rate = quantity / (blend.end - blend.start);
            row.cells.push_back(
                numberCell(fixed(rate, blend.quantity() / (blend.end - blend.start) < 100 ? 3 : 1), rate));
        }
        table.rows.push_back(std::move(row));
    };
    for (const auto& part : parts) {
        const QColor colour = componentColour(placeOf(plan.scenario.components, part.name));
        addRow({{nameCell(part.name), shareCell(part.value / parts.front().value, colour)},
                itemNamed(Item::Kind::Component, plan.scenario.components, part.name)},
               part.value);
    }
    if (rates) {
        addRow({.cells = {textCell(RecipeText::tr("Total")), {}}, .total = true}, blend.quantity());
        table.note = RecipeText::tr("Blend to the shares. The quantities and rates are rounded.");
    }
    return table;
}

QString marginsNote(const plant::Scenario& scenario, const std::vector<plant::RecipeQuality>& qualities) {
    QStringList margins;
    for (const plant::RecipeQuality& quality : qualities) {
        if (quality.margin > 0 && quality.giveaway()) {
            margins << qs(scenario.properties[quality.property].name) + QChar::Nbsp + rounded(quality.margin);
        }
    }
    return margins.isEmpty() ? QString()
                             : RecipeText::tr("Giveaway is beyond the margins: %1.").arg(margins.join(", "));
}

std::vector<TableCell> specCells(const plant::RecipeQuality& quality) {
    const int decimals = qualityDecimals(quality.value);
    TableCell value = numberCell(fixed(quality.value, decimals), quality.value);
    const auto giveaway = quality.giveaway();
    if (!giveaway || !std::isfinite(quality.value)) {
        return {value, {}, {}, {}};
    }
    TableCell spare = numberCell(fixed(*giveaway, decimals), *giveaway, Tone::Muted);
    if (quality.isOffSpec()) {
        spare = numberCell(quality.lacksOnlyMargin() ? RecipeText::tr("in margin") : RecipeText::tr("off spec"),
                           *giveaway, Tone::Bad);
        value.tone = Tone::Bad;
    } else if (quality.isBinding()) {
        spare = numberCell(RecipeText::tr("binding"), 0, Tone::Warning);
    }
    const TableCell gauge{.tone = spare.tone == Tone::Muted ? Tone::Good : spare.tone,
                          .gauge = Gauge{quality.value, quality.spec.min, quality.spec.max}};
    return {value, gauge, numberCell(limitsText(quality.spec), 0, Tone::Muted), spare};
}

TableCell propertyCell(const plant::Property& property) {
    return {.text = qs(property.name), .tip = titled(qs(property.name), qs(property.unit.value_or("")))};
}

DisplayTable specTable(const plant::Scenario& scenario, const std::vector<plant::RecipeQuality>& qualities) {
    DisplayTable table{.title = RecipeText::tr("Qualities against the spec"),
                       .headers = {RecipeText::tr("Property"), RecipeText::tr("Value"), QString(),
                                   RecipeText::tr("Spec"), RecipeText::tr("Giveaway")},
                       .note = marginsNote(scenario, qualities)};
    for (const plant::RecipeQuality& quality : qualities) {
        if (const plant::Property& property = scenario.properties[quality.property]; !property.endsCurve()) {
            TableRow& row = table.rows.emplace_back(TableRow{specCells(quality)});
            row.cells.insert(row.cells.begin(), propertyCell(property));
        }
    }
    return table;
}

DisplayTable octaneTable(const plant::Scenario& scenario, const std::vector<plant::RecipeQuality>& qualities) {
    DisplayTable table{.headers = {RecipeText::tr("Property"), RecipeText::tr("RT-70"), RecipeText::tr("Linear"),
                                   RecipeText::tr("Difference")}};
    for (const plant::RecipeQuality& quality : qualities) {
        const plant::Property& property = scenario.properties[quality.property];
        const double bonus = quality.value - quality.linear;
        if (property.rule == plant::Rule::Rt70 || std::abs(bonus) > 1e-9) {
            table.title = RecipeText::tr("Nonlinear octane");
            table.rows.push_back({{nameCell(property.name), numberCell(fixed(quality.value, 2), quality.value),
                                   numberCell(fixed(quality.linear, 2), quality.linear, Tone::Muted),
                                   numberCell((bonus < 0 ? "−" : "+") + fixed(std::abs(bonus), 2), bonus)}});
        }
    }
    return table;
}

QStringList bindingLimits(const ShownPlan& plan, const plant::Blend& blend,
                          const std::vector<plant::RecipeQuality>& qualities) {
    QStringList limits;
    for (const plant::RecipeQuality& quality : qualities) {
        if (quality.isBinding()) {
            limits << qs(plan.scenario.properties[quality.property].name);
        }
    }
    addComponentLimits(limits, plan, blend);
    if (const plant::Blender* blender = plant::findNamed(plan.scenario.blenders, blend.blender)) {
        const double hours = blend.end - blend.start;
        if (sitsOn(blend.quantity() / hours, blender->maxRate)) {
            limits << RecipeText::tr("the blender's top rate");
        } else if (sitsOn(blend.quantity() / hours, blender->minRate)) {
            limits << RecipeText::tr("the blender's lowest rate");
        }
        const auto* terms = plant::findNamed(blender->grades, blend.grade);
        if (terms != nullptr && !plant::carriesOn(*blender, blend) &&
            (sitsOn(blend.quantity(), terms->value.minQuantity) || sitsOn(hours, terms->value.minHours))) {
            limits << RecipeText::tr("the shortest run allowed");
        }
    }
    return limits;
}

} // namespace blendwright::ui
