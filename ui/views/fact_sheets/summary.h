#pragma once

#include "ui/views/plan/shown_plan.h"
#include "ui/views/tables/display_table.h"

// A plan as a whole.
namespace blendwright::ui {

struct Figure {
    QString label;
    QString value;
    Tone tone = Tone::Plain;
    QString tip;
};

/// What kind of schedule this is. One that breaks a rule is never called anything else.
Figure standingOf(const ShownPlan& plan);
/// The bound and gap of a schedule that is still the solver's own and valid.
std::optional<double> boundOf(const ShownPlan& plan);
std::vector<Figure> headlineFigures(const ShownPlan& plan);

DisplayTable costTable(const ShownPlan& plan);
DisplayTable productionTable(const ShownPlan& plan);
/// What needs a planner's eye: the reasons for having no schedule, broken rules, late and short orders, and then
/// the figures.
FactSheet overviewSheet(const ShownPlan& plan);
/// How many tables at the end of a schedule's overview tell of trades and production rather than of orders and costs.
inline constexpr std::size_t overviewProductionTables = 3;

} // namespace blendwright::ui
