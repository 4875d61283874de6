#include "io/report/schedule_tables.h"

#include "io/report/quality_lines.h"
#include "io/report/table_builder.h"
#include "plant/inventory.h"
#include "plant/lookup.h"
#include "plant/names.h"
#include "plant/tolerance.h"

#include "io/report/earnings.h"
#include "io/schema/schema.h"
#include <stdexcept>

// Each table is a list of lines and a list of columns. A new kind of row joins the lines. A new column joins the end of
// the columns, since users' programs read the files by position.
namespace blendwright::io::report {
namespace {

struct RunLine {
    RowSource source;
    RunKey key;
    const plant::Blend* blend;

    [[nodiscard]] double hours() const { return blend->end - blend->start; }
};

struct RecipeLine : RunLine {
    const plant::Named<double>* part;
};

struct QualityLine : RunLine {
    double from;
    const plant::Property* property;
    plant::RecipeQuality quality;
};

struct DeliveryLine {
    RowSource source;
    const plant::Delivery* lift;
    std::string grade;
    double due;
    std::string outlet;

    [[nodiscard]] double hoursLate() const { return lift->end - due > plant::hoursAllowance ? lift->end - due : 0; }
};

struct StockLine {
    std::string kind;
    std::string name;
    double hour;
    double level;
    double min;
    double max;
    std::string grade;
};

using schema::yesOrNo;

/// When the run's tank may deliver, if it is not filled again first. A direct run has no tank.
std::optional<double> releaseOf(const plant::Scenario& scenario, const plant::Blend& blend) {
    const plant::Tank* tank = blend.isDirect() ? nullptr : plant::findNamed(scenario.tanks, blend.tank);
    if (tank == nullptr) {
        return std::nullopt;
    }
    return std::max(blend.end + tank->holdHours.value_or(0), tank->releasedAt.value_or(0));
}

std::vector<RunLine> runLines(const plant::Schedule& schedule) {
    const std::vector<RunKey> keys = runKeys(schedule);
    std::vector<RunLine> lines;
    for (const std::size_t place : plant::byStart(schedule.blends)) {
        const plant::Blend& blend = schedule.blends[place];
        lines.push_back({{RowSource::Kind::Blend, place, blend.pinned}, keys[place], &blend});
    }
    return lines;
}

std::vector<RecipeLine> recipeLines(const plant::Schedule& schedule) {
    std::vector<RecipeLine> lines;
    for (const RunLine& run : runLines(schedule)) {
        for (const plant::Named<double>& part : run.blend->components) {
            if (part.value != 0) {
                lines.push_back({run, &part});
            }
        }
    }
    return lines;
}

std::vector<QualityLine> qualityLines(const plant::Scenario& scenario, const plant::Schedule& schedule,
                                      Audience audience) {
    const plant::BlendModel model(scenario);
    std::vector<QualityLine> lines;
    for (const RunLine& run : runLines(schedule)) {
        // No spec applies to a run into a certified tank, only to the tank's whole content.
        const bool judged = run.blend->isDirect() || !scenario.certifiesTanks();
        const plant::Grade* grade = judged ? plant::findNamed(scenario.grades, run.blend->grade) : nullptr;
        const std::vector<double> recipe = model.recipeOf(run.blend->components);
        const std::vector<double> hours = stretchHours(model, grade, *run.blend);
        const std::size_t firstLine = lines.size();
        for (const double hour : hours) {
            const bool atStart = hour == hours.front();
            for (const auto& quality : againstSpecs(scenario, grade, model.qualities(recipe, hour), hour)) {
                const std::size_t p = quality.property;
                const QualityLine line{run, atStart ? run.blend->start : hour, &scenario.properties[p], quality};
                if (atStart || audience == Audience::Files) {
                    lines.push_back(line);
                } else if (quality.giveaway().value_or(plant::unlimited) <
                           lines[firstLine + p].quality.giveaway().value_or(plant::unlimited)) {
                    lines[firstLine + p] = line;
                }
            }
        }
    }
    return lines;
}

std::vector<DeliveryLine> deliveryLines(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    const plant::NameIndex orders(scenario.orders);
    std::vector<DeliveryLine> lines;
    for (const std::size_t place : plant::byStart(schedule.deliveries)) {
        const plant::Delivery& lift = schedule.deliveries[place];
        const auto row = orders.find(lift.order);
        const plant::Order order = row ? scenario.orders[*row] : plant::Order{};
        lines.push_back({{RowSource::Kind::Delivery, place, lift.pinned},
                         &lift,
                         order.grade,
                         order.due,
                         order.outlet.value_or("")});
    }
    return lines;
}

std::vector<StockLine> stockLines(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    std::vector<StockLine> lines;
    const auto addLevels = [&](const std::string& kind, const auto& vessel, const plant::Profile& profile,
                               const std::vector<plant::GradeSpan>& grades) {
        for (std::size_t k = 0; k < profile.size(); ++k) {
            const auto& [hour, level] = profile[k];
            if (k + 1 < profile.size() && profile[k + 1].hour - hour < plant::hoursAllowance) {
                continue; // one moment, but for rounding
            }
            const double shown = std::abs(level) < 1e-9 * vessel.max ? 0 : level; // an empty tank, not -3e-14
            lines.push_back(
                {kind, vessel.name, hour, shown, vessel.min.value_or(0), vessel.max, plant::gradeAt(grades, hour)});
        }
    };
    for (const plant::Component& component : scenario.components) {
        addLevels("component", component, plant::componentProfile(scenario, schedule, component), {});
    }
    for (const plant::Tank& tank : scenario.tanks) {
        addLevels("tank", tank, plant::tankProfile(scenario, schedule, tank),
                  plant::tankGrades(scenario, schedule, tank));
    }
    return lines;
}

} // namespace

std::size_t ScheduleTable::columnOf(std::string_view key) const {
    const auto found = std::ranges::find(columns, key, &ScheduleColumn::key);
    if (found == columns.end()) {
        throw std::logic_error("a schedule table has no column " + std::string(key));
    }
    return static_cast<std::size_t>(found - columns.begin());
}

double componentCost(const plant::Scenario& scenario, const plant::Blend& blend) {
    double cost = 0;
    for (const auto& [name, quantity] : blend.components) {
        const plant::Component* component = plant::findNamed(scenario.components, name);
        cost += component != nullptr ? component->cost * quantity : 0;
    }
    return cost;
}

ScheduleTable blendsTable(const plant::Scenario& scenario, const plant::Schedule& schedule, Audience audience) {
    using Line = const RunLine&;
    const bool anyDirect = std::ranges::any_of(schedule.blends, &plant::Blend::isDirect);
    const bool anyHold =
        std::ranges::any_of(scenario.tanks, [](const plant::Tank& tank) { return tank.holdHours > 0; });
    const auto release = [&](Line l) { return cellOf(releaseOf(scenario, *l.blend)); };
    const std::vector<ColumnRule<RunLine>> rules{
        {{"blender", "Blender"}, alsoInWindow(3), [](Line l) { return l.blend->blender; }},
        {{"grade", "Grade"}, alsoInWindow(2), [](Line l) { return l.blend->grade; }},
        {{"tank", "Tank"}, alsoInWindow(4), [](Line l) { return l.blend->tank; }},
        {{"start", "Start", Measure::Moment}, alsoInWindow(5), [](Line l) { return l.blend->start; }},
        {{"end", "End", Measure::Moment}, alsoInWindow(6), [](Line l) { return l.blend->end; }},
        {{"quantity", "Quantity", Measure::Quantity}, alsoInWindow(7), [](Line l) { return l.blend->quantity(); }},
        {{"start_time", "Start time", Measure::Date}, filesOnly, [](Line l) { return l.blend->start; }},
        {{"end_time", "End time", Measure::Date}, filesOnly, [](Line l) { return l.blend->end; }},
        {{"run", "Run", Measure::Count}, filesOnly, [](Line l) { return l.key.number; }},
        {{"rate", "Rate", Measure::Rate}, alsoInWindow(8), [](Line l) { return l.blend->quantity() / l.hours(); }},
        {{"component_cost", "Component cost", Measure::Money},
         filesOnly,
         [&](Line l) { return componentCost(scenario, *l.blend); }},
        {{"pinned", "Pinned"}, filesOnly, [](Line l) { return yesOrNo(l.source.pinned); }},
        {{"unit_cost", "Cost", Measure::Price},
         onlyInWindow(9),
         [&](Line l) { return componentCost(scenario, *l.blend) / l.blend->quantity(); }},
        {{"order", "Direct to"}, fromFormat2(scenario, anyDirect, 4), [](Line l) { return l.blend->order; }},
        {{"released", "Released", Measure::Moment}, fromFormat2(scenario, anyHold, 6), release},
        {{"released_time", "Released time", Measure::Date}, fromFormat2(scenario), release},
        {{"run_name", "Run", Measure::Count}, alsoInWindow(1), [](Line l) { return l.key.name; }},
    };
    return buildTable(scenario, audience, runLines(schedule), rules);
}

ScheduleTable deliveriesTable(const plant::Scenario& scenario, const plant::Schedule& schedule, Audience audience) {
    using Line = const DeliveryLine&;
    const std::vector<ColumnRule<DeliveryLine>> rules{
        {{"order", "Order"}, alsoInWindow(1), [](Line l) { return l.lift->order; }},
        {{"grade", "Grade"}, alsoInWindow(2), [](Line l) { return l.grade; }},
        {{"tank", "Tank"}, alsoInWindow(3), [](Line l) { return l.lift->tank; }},
        {{"start", "Start", Measure::Moment}, alsoInWindow(4), [](Line l) { return l.lift->start; }},
        {{"end", "End", Measure::Moment}, alsoInWindow(5), [](Line l) { return l.lift->end; }},
        {{"quantity", "Quantity", Measure::Quantity}, alsoInWindow(6), [](Line l) { return l.lift->quantity; }},
        {{"start_time", "Start time", Measure::Date}, filesOnly, [](Line l) { return l.lift->start; }},
        {{"end_time", "End time", Measure::Date}, filesOnly, [](Line l) { return l.lift->end; }},
        {{"rate", "Rate", Measure::Rate},
         alsoInWindow(7),
         [](Line l) { return l.lift->quantity / (l.lift->end - l.lift->start); }},
        {{"due", "Due", Measure::Moment}, filesOnly, [](Line l) { return l.due; }},
        {{"hours_late", "Late", Measure::Hours}, filesOnly, [](Line l) { return l.hoursLate(); }},
        {{"pinned", "Pinned"}, filesOnly, [](Line l) { return yesOrNo(l.source.pinned); }},
        {{"outlet", "Outlet"}, fromFormat2(scenario, !scenario.outlets.empty(), 3), [](Line l) { return l.outlet; }},
    };
    return buildTable(scenario, audience, deliveryLines(scenario, schedule), rules);
}

ScheduleTable recipesTable(const plant::Scenario& scenario, const plant::Schedule& schedule, Audience audience) {
    using Line = const RecipeLine&;
    const std::vector<ColumnRule<RecipeLine>> rules{
        {{"run", "Run", Measure::Count}, filesOnly, [](Line l) { return l.key.number; }},
        {{"blender", "Blender"}, filesOnly, [](Line l) { return l.blend->blender; }},
        {{"grade", "Grade"}, filesOnly, [](Line l) { return l.blend->grade; }},
        {{"start", "Start", Measure::Moment}, filesOnly, [](Line l) { return l.blend->start; }},
        {{"start_time", "Start time", Measure::Date}, filesOnly, [](Line l) { return l.blend->start; }},
        {{"component", "Component"}, alsoInWindow(1), [](Line l) { return l.part->name; }},
        {{"quantity", "Quantity", Measure::Quantity}, filesOnly, [](Line l) { return l.part->value; }},
        {{"fraction", "Share", Measure::Fraction},
         alsoInWindow(2),
         [](Line l) { return l.part->value / l.blend->quantity(); }},
        {{"rate", "Rate", Measure::Rate}, filesOnly, [](Line l) { return l.part->value / l.hours(); }},
        {{"run_name", "Run", Measure::Count}, filesOnly, [](Line l) { return l.key.name; }},
    };
    return buildTable(scenario, audience, recipeLines(schedule), rules);
}

ScheduleTable qualitiesTable(const plant::Scenario& scenario, const plant::Schedule& schedule, Audience audience) {
    using Line = const QualityLine&;
    const std::vector<ColumnRule<QualityLine>> rules{
        {{"run", "Run", Measure::Count}, filesOnly, [](Line l) { return l.key.number; }},
        {{"blender", "Blender"}, filesOnly, [](Line l) { return l.blend->blender; }},
        {{"grade", "Grade"}, filesOnly, [](Line l) { return l.blend->grade; }},
        {{"start", "From", Measure::Moment}, filesOnly, [](Line l) { return l.from; }},
        {{"start_time", "From time", Measure::Date}, filesOnly, [](Line l) { return l.from; }},
        {{"property", "Property"}, alsoInWindow(1), [](Line l) { return l.property->name; }},
        {{"unit", "Unit"}, filesOnly, [](Line l) { return l.property->unit.value_or(""); }},
        {{"value", "Value", Measure::Quality}, alsoInWindow(2), [](Line l) { return l.quality.value; }},
        {{"min", "Min", Measure::Quality}, filesOnly, [](Line l) { return cellOf(l.quality.spec.min); }},
        {{"max", "Max", Measure::Quality}, filesOnly, [](Line l) { return cellOf(l.quality.spec.max); }},
        {{"margin", "Margin", Measure::Quality}, alsoInWindow(3), [](Line l) { return cellOf(marginOf(l.quality)); }},
        {{"least_margin", "Least margin", Measure::Quality},
         fromFormat2(scenario),
         [](Line l) { return l.quality.giveaway() ? cellOf(l.property->margin) : OutCell(); }},
        {{"run_name", "Run", Measure::Count}, filesOnly, [](Line l) { return l.key.name; }},
    };
    return buildTable(scenario, audience, qualityLines(scenario, schedule, audience), rules);
}

ScheduleTable inventoryTable(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    using Line = const StockLine&;
    const std::vector<ColumnRule<StockLine>> rules{
        {{"kind", "Kind"}, filesOnly, [](Line l) { return l.kind; }},
        {{"name", "Name"}, filesOnly, [](Line l) { return l.name; }},
        {{"hour", "Hour", Measure::Moment}, filesOnly, [](Line l) { return l.hour; }},
        {{"time", "Time", Measure::Date}, filesOnly, [](Line l) { return l.hour; }},
        {{"level", "Level", Measure::Quantity}, filesOnly, [](Line l) { return l.level; }},
        {{"min", "Min", Measure::Quantity}, filesOnly, [](Line l) { return l.min; }},
        {{"max", "Max", Measure::Quantity}, filesOnly, [](Line l) { return l.max; }},
        {{"grade", "Grade"}, filesOnly, [](Line l) { return l.grade; }},
    };
    return buildTable(scenario, Audience::Files, stockLines(scenario, schedule), rules);
}

ScheduleTable costsTable(const plant::Scenario& scenario, const plant::Result& result) {
    ScheduleTable table{{{"part", "Part"}, {"cost", "Cost", Measure::Money}}};
    if (result.cost) {
        for (const auto& [name, amount] : plant::costParts(*result.cost, plant::formatVersion(scenario))) {
            table.rows.push_back({std::string(name), amount});
        }
        if (const auto earnings = earningsOf(scenario, result.schedule, *result.cost)) {
            table.rows.push_back({std::string("revenue"), earnings->revenue});
            table.rows.push_back({std::string("margin"), cellOf(earnings->shownMargin())});
        }
    }
    return table;
}

} // namespace blendwright::io::report
