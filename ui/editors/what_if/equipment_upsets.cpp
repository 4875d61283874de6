#include "ui/editors/what_if/upsets.h"

#include "ui/common/text.h"
#include "ui/editors/what_if/answers.h"

#include <set>

namespace blendwright::ui::editors {
namespace {

using plant::Scenario;
using schema::TableId;

/// The delay that is suggested for the lab.
constexpr double labDelayHours = 4;

Question outage(const QString& title, TableId table, const QString& help, const QString& name) {
    return {title,
            help,
            {describeColumn(table, ownerColumn), fieldLike(table, "from"), fieldLike(table, "to")},
            [](const Scenario& scenario, Answers& answers) {
                answers[1] = partWay(scenario, 0.25);
                answers[2] = endOfSpell(scenario);
            },
            [table, name](Scenario& scenario, const Answers& answers) {
                const auto unit = schema::findRow(scenario, schema::table(table).owner.value(), nameIn(answers[0]));
                const schema::Row added = schema::append(scenario, table, unit.value());
                schema::set(scenario, schema::cell(added, "from"), answers[1]);
                schema::set(scenario, schema::cell(added, "to"), answers[2]);
                return name.arg(qs(nameIn(answers[0])));
            },
            onsetIn(1)};
}

Question slowerLab() {
    schema::Column tanks = fieldLike(TableId::Blenders, "tanks");
    tanks.title = QT_TRANSLATE_NOOP("schema", "Tanks");
    const schema::Column delay{
        .key = "delay", .title = QT_TRANSLATE_NOOP("schema", "Delay"), .required = true, .unit = schema::Unit::Hours};
    return {Upsets::tr("Slower lab"),
            Upsets::tr("Each hold is this much longer, and so is the wait of a tank that is at the lab now."),
            {delay, tanks},
            [](const Scenario&, Answers& answers) { answers[0] = labDelayHours; },
            [](Scenario& scenario, const Answers& answers) {
                const double hours = std::get<double>(answers[0]);
                if (hours <= 0) {
                    throw Refusal(Upsets::tr("“Delay” must be above 0."));
                }
                const auto* named = std::get_if<schema::Names>(&answers[1]);
                const schema::Names names = named != nullptr ? *named : schema::namesIn(scenario, TableId::Tanks);
                for (const std::string& name : std::set(names.begin(), names.end())) {
                    plant::Tank* tank = plant::findNamed(scenario.tanks, name);
                    if (tank == nullptr) {
                        throw Refusal(Upsets::tr("“%1” is not in Tanks.").arg(qs(name)));
                    }
                    tank->holdHours = tank->holdHours.value_or(0) + hours;
                    if (tank->releasedAt > 0) {
                        *tank->releasedAt += hours;
                    }
                }
                return Upsets::tr("Lab %1 h slower").arg(figureIn(answers[0]));
            }};
}

Question heldTank() {
    schema::Column release = fieldLike(TableId::Tanks, "released_at");
    release.required = true;
    release.whenEmpty = "";
    return {Upsets::tr("Hold back a tank"),
            Upsets::tr("For a batch that must be tested again. The tank delivers nothing before this time."),
            {describeColumn(TableId::TankOutages, ownerColumn), alwaysAsked(release)},
            [](const Scenario& scenario, Answers& answers) {
                const double now = chosen(scenario.tanks, answers[0]).releasedAt.value_or(0);
                answers[1] = std::max(partWay(scenario, 0.25), now + labDelayHours);
            },
            [](Scenario& scenario, const Answers& answers) {
                chosen(scenario.tanks, answers[0]).releasedAt = numberIn(answers[1]);
                return Upsets::tr("%1 held back").arg(qs(nameIn(answers[0])));
            }};
}

} // namespace

std::vector<Question> equipmentUpsets() {
    const QString unusable = Upsets::tr("It cannot be used between these times.");
    return {outage(Upsets::tr("Blender outage"), TableId::BlenderOutages, unusable, Upsets::tr("%1 down")),
            outage(Upsets::tr("Tank outage"), TableId::TankOutages, unusable, Upsets::tr("%1 down")),
            outage(Upsets::tr("Close a berth or pipeline"), TableId::OutletOutages,
                   Upsets::tr("Nothing flows through this outlet between these times."), Upsets::tr("%1 closed")),
            slowerLab(), heldTank()};
}

} // namespace blendwright::ui::editors
