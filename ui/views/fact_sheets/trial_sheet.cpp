#include "ui/views/fact_sheets/trial_sheet.h"

#include "plant/tank_contents.h"
#include "plant/tolerance.h"
#include "ui/common/text.h"
#include "ui/views/fact_sheets/recipe_tables.h"

namespace blendwright::ui {
namespace {

struct TrialText {
    Q_DECLARE_TR_FUNCTIONS(TrialText)
};

double trialShare(const Trial& trial, const plant::Component& component) {
    const auto* part = plant::findNamed(trial.fractions, component.name);
    return part != nullptr ? part->value : 0;
}

double trialPrice(const plant::Scenario& scenario, const Trial& trial) {
    double price = 0;
    for (const auto& component : scenario.components) {
        price += trialShare(trial, component) * component.cost;
    }
    return price;
}

double fastestRateOf(const plant::Scenario& scenario, const Trial& trial) {
    double rate = 0;
    for (const plant::Blender& blender : scenario.blenders) {
        if (trial.grade == nullptr || plant::findNamed(blender.grades, trial.grade->name) != nullptr) {
            rate = std::max(rate, blender.maxRate);
        }
    }
    rate = rate > 0 ? rate : plant::unlimited;
    for (const auto& component : scenario.components) {
        if (const double share = trialShare(trial, component); share > 0) {
            rate = std::min(rate, component.maxDrawRate.value_or(plant::unlimited) / share);
        }
    }
    return rate;
}

/// A sentence for each pump that would run below its minimum.
QStringList pumpFaults(const plant::Scenario& scenario, const Trial& trial) {
    const double rate = trial.rate.value_or(fastestRateOf(scenario, trial));
    QStringList faults;
    for (const auto& component : scenario.components) {
        const double share = trialShare(trial, component);
        const double least = component.minDrawRate.value_or(0);
        if (share > 0 && plant::exceeds(least, share * rate)) {
            const QString fault =
                trial.rate
                    ? TrialText::tr("%1 is below its pump minimum: at %2 it needs %3 or none.")
                    : TrialText::tr("%1 is below its pump minimum: even at the top rate of %2 it needs %3 or none.");
            faults << fault.arg(qs(component.name), Units(scenario).rate(rate), percent(least / rate, 2));
        }
    }
    return faults;
}

QStringList namesOutsideLimits(const plant::Scenario& scenario, const Trial& trial, const QualityList& qualities) {
    QStringList names;
    for (const plant::RecipeQuality& quality : qualities) {
        if (const QString name = qs(scenario.properties[quality.property].name); quality.isOffSpec()) {
            names << (quality.lacksOnlyMargin() ? TrialText::tr("%1 (lacks its margin)").arg(name) : name);
        }
    }
    for (const auto& component : scenario.components) {
        const auto* limits = trial.grade != nullptr ? plant::findNamed(trial.grade->recipe, component.name) : nullptr;
        const double share = trialShare(trial, component);
        if (limits != nullptr && !trial.fractions.empty() &&
            (plant::exceeds(share, limits->value.max.value_or(1)) ||
             plant::exceeds(limits->value.min.value_or(0), share))) {
            names << TrialText::tr("share of %1").arg(qs(component.name));
        }
    }
    return names;
}

/// The heading of a trial's sheet. `cost` ends its title, and `obstacles` are what else keeps it from being made.
FactSheet trialVerdict(const plant::Scenario& scenario, const Trial& trial, const QualityList& qualities,
                       const QString& cost, QStringList obstacles) {
    obstacles << pumpFaults(scenario, trial);
    QString title = obstacles.isEmpty() ? TrialText::tr("On spec %1") : TrialText::tr("Cannot be blended %1");
    if (const QStringList outside = namesOutsideLimits(scenario, trial, qualities); !outside.isEmpty()) {
        title = TrialText::tr("Off spec %1");
        obstacles.prepend(TrialText::tr("Outside their limits: %1.").arg(outside.join(", ")));
    }
    return {title.arg(cost), obstacles.join('\n'), obstacles.isEmpty() ? theme().good : theme().bad};
}

plant::Mix trialMix(const plant::BlendModel& model, const Trial& trial) {
    return trial.to > trial.from ? model.poured({.start = trial.from, .end = trial.to, .components = trial.fractions})
                                 : model.mixOf(model.recipeOf(trial.fractions), trial.from);
}

} // namespace

FactSheet recipeSheet(const plant::Scenario& scenario, const Trial& trial) {
    const plant::BlendModel model(scenario);
    const Mixing alone{
        {}, trialMix(model, trial), plant::qualitiesOf(scenario, trial.grade, trial.fractions, trial.from, trial.to)};
    const QString cost = TrialText::tr("at %1").arg(Units(scenario).price(trialPrice(scenario, trial)));
    FactSheet sheet = trialVerdict(scenario, trial, alone.qualities, cost, {});
    sheet.tables = {specTable(scenario, alone.qualities), octaneTable(scenario, alone.qualities),
                    distillationTable(scenario, model, alone)};
    return sheet;
}

FactSheet additionSheet(const plant::Scenario& scenario, const plant::BlendModel& model, const Trial& trial,
                        const Addition& addition, Width width) {
    const Units units(scenario);
    const bool adds = addition.quantity > 0 && !trial.fractions.empty();
    Mixing mixing{addition.heel, adds ? plant::scaledTo(trialMix(model, trial), addition.quantity) : plant::Mix()};
    const plant::Mix whole = plant::mixedWith(mixing.heel, mixing.run);
    if (whole.empty()) {
        return {TrialText::tr("The tank is empty")};
    }
    // A fill's end counts as the last moment of the season before; a calculator's time as the first of its own.
    const double end = trial.to > trial.from ? trial.to : trial.from + 2 * plant::hoursAllowance;
    const auto certified = trial.grade != nullptr
                               ? plant::certifiedFor(scenario, *trial.grade, model.qualities(whole), end)
                               : std::nullopt;
    // A run may be made for a later season, but whoever names a time asks about that time.
    const bool isEarly = certified > end;
    const double hour = isEarly && trial.to > trial.from ? certified.value_or(end) : end - plant::hoursAllowance;
    mixing.qualities = plant::qualitiesOf(scenario, model, trial.grade, whole, hour, hour,
                                          adds ? plant::Margins::ToSpare : plant::Margins::None);
    QStringList obstacles;
    if (adds && plant::exceeds(addition.quantity, addition.room)) {
        obstacles << TrialText::tr("The tank has room for only %1.").arg(units.quantity(std::max(addition.room, 0.0)));
    }
    const double price = trialPrice(scenario, trial);
    const QString cost = adds ? TrialText::tr("with %1 added for %2")
                                    .arg(units.quantity(addition.quantity), units.money(price * addition.quantity))
                              : TrialText::tr("as it is");
    FactSheet sheet = trialVerdict(scenario, adds ? trial : Trial{trial.grade}, mixing.qualities, cost, obstacles);
    if (isEarly) {
        sheet.subtitle +=
            '\n' + TrialText::tr("It meets the specs that apply from %1.").arg(units.time(certified.value_or(end)));
        sheet.subtitle = sheet.subtitle.trimmed();
    }
    sheet.tables =
        adds ? mixingTables(scenario, model, mixing, width) : std::vector{specTable(scenario, mixing.qualities)};
    sheet.tables.push_back(distillationTable(scenario, model, mixing));
    return sheet;
}

} // namespace blendwright::ui
