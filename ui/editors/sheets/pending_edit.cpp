#include "ui/editors/sheets/pending_edit.h"

#include "io/schema/references.h"
#include "ui/common/text.h"
#include "ui/editors/sheets/cell_text.h"

#include "ui/editors/sheets/step_limits.h"
#include "ui/editors/sheets/tank_analysis.h"
#include <set>

namespace blendwright::ui::editors {
namespace {

using schema::TableId;

/// Moves on, or back, the rows that follow `changed` under its owner.
void shiftAfter(std::vector<Line>& rows, const schema::Row& changed, bool inserted) {
    const std::size_t depth = schema::table(changed.table).depth();
    const std::size_t index = changed.index();
    for (Line& line : rows) {
        auto& places = line.part.row.places;
        std::size_t& place = places.at(depth);
        if (place >= index && (depth == 0 || places[0] == changed.places[0])) {
            place = inserted ? place + 1 : place - 1;
        }
    }
}

QString topName(const plant::Scenario& scenario, schema::Row row) {
    while (schema::table(row.table).owner) {
        row = row.owner();
    }
    return schema::table(row.table).isNamed() ? qs(schema::nameOf(scenario, row))
                                              : translated(schema::table(row.table).title);
}

QString consequenceOf(const schema::Cell& use) {
    const QString sheet = translated(schema::table(sheetOf(use.row.table)).title);
    const QString column = translated(use.description().title);
    switch (schema::fateOf(use)) {
    case schema::Fate::RowGoes:
        return PendingEdit::tr("Its entries in %1 are deleted").arg(sheet);
    case schema::Fate::NameGoes:
        return PendingEdit::tr("It is taken out of “%1” in %2").arg(column, sheet);
    case schema::Fate::NeedsAnother:
        break;
    }
    return PendingEdit::tr("“%1” in %2 will need another").arg(column, sheet);
}

} // namespace

PendingEdit::PendingEdit(plant::Scenario& scenario, TableId sheet, std::vector<Line>& rows)
    : scenario_(scenario), sheet_(sheet), rows_(rows) {
    if (schema::table(sheet).isNamed()) {
        std::ranges::move(schema::namesIn(scenario, sheet), std::back_inserter(formerNames_));
    }
}

void PendingEdit::put(std::size_t position, const Line& column, const schema::Value& value) {
    const Slot slot = crossing(kindOf(sheet_), rows_.at(position), column);
    if (slot.column == ownerColumn) {
        moveTo(position, value);
    } else if (slot.row.table == TableId::StepSpecs) {
        putStepLimit(scenario_, slot, value);
    } else if (slot.row.table == TableId::TankQuality) {
        plant::Tank& tank = scenario_.tanks.at(slot.row.places[0]);
        const auto* number = std::get_if<double>(&value);
        if (putInAnalysis(scenario_, tank, slot.key.value_or(""),
                          number != nullptr ? std::optional(*number) : std::nullopt) &&
            (number != nullptr || tank.initialQuality.empty())) {
            tank.qualityEstimated.reset();
        }
    } else if (slot.description().type != schema::Type::Name || !schema::isEmpty(value)) {
        putAt(scenario_, slot, value); // a name cannot be cleared: its references would be lost
    }
}

void PendingEdit::moveTo(std::size_t position, const schema::Value& ownerName) {
    const schema::Row from = rows_[position].part.row;
    const auto* name = std::get_if<std::string>(&ownerName);
    if (name == nullptr || *name == schema::nameOf(scenario_, from.owner())) {
        return;
    }
    const auto owner = schema::findRow(scenario_, from.owner().table, *name);
    if (!owner) {
        throw Refusal(tr("“%1” is not in %2.").arg(qs(*name), translated(schema::table(from.owner().table).title)));
    }
    const schema::Row to = owner->child(sheet_, schema::count(scenario_, sheet_, *owner));
    schema::insertCopy(scenario_, to, scenario_, from);
    schema::erase(scenario_, from);
    hide(position);
    show(position, to);
}

void PendingEdit::show(std::size_t position, const schema::Row& added) {
    if (added.index() + 1 < schema::count(scenario_, sheet_, added.owner())) {
        shiftAfter(rows_, added, true);
    }
    rows_.insert(rows_.begin() + static_cast<std::ptrdiff_t>(position), Line{{added}});
    if (schema::table(sheet_).isNamed()) {
        formerNames_.emplace(formerNames_.begin() + static_cast<std::ptrdiff_t>(added.index()));
    }
}

void PendingEdit::hide(std::size_t position) {
    const schema::Row gone = rows_[position].part.row;
    rows_.erase(rows_.begin() + static_cast<std::ptrdiff_t>(position));
    shiftAfter(rows_, gone, false);
    if (schema::table(sheet_).isNamed()) {
        formerNames_.erase(formerNames_.begin() + static_cast<std::ptrdiff_t>(gone.index()));
    }
}

void PendingEdit::reveal(const Line& row) {
    rows_.push_back(row);
}

void PendingEdit::add(std::size_t position) {
    const auto ownerTable = schema::table(sheet_).owner;
    schema::Row owner = ownerTable ? schema::root.child(*ownerTable, 0) : schema::root;
    if (!schema::exists(scenario_, owner)) {
        throw Refusal(tr("Add a row to %1 first.").arg(translated(schema::table(owner.table).title)));
    }
    if (!rows_.empty()) {
        owner = rows_[position > 0 ? position - 1 : 0].part.row.owner();
    } else if (sheet_ == TableId::Terms) {
        const auto& properties = scenario_.properties;
        const auto formula = std::ranges::find(properties, plant::Rule::Linear, &plant::Property::rule);
        owner.places[0] = formula != properties.end() ? static_cast<std::size_t>(formula - properties.begin()) : 0;
    }
    const bool between = position > 0 && position < rows_.size();
    const schema::Row row = owner.child(sheet_, between ? rows_[position - 1].part.row.index() + 1
                                                        : schema::count(scenario_, sheet_, owner));
    schema::insert(scenario_, row);
    furnish(row);
    show(position, row);
}

void PendingEdit::furnish(const schema::Row& added) {
    if (sheet_ == TableId::Components) {
        scenario_.components[added.index()].quality.push_back({.from = 0});
    } else if (sheet_ == TableId::Blenders) {
        for (const plant::Grade& grade : scenario_.grades) {
            scenario_.blenders[added.index()].grades.push_back({grade.name});
        }
    }
}

void PendingEdit::duplicate(std::size_t original, std::size_t position) {
    const schema::Row source = rows_.at(original).part.row;
    const schema::Row above = rows_.at(position - 1).part.row;
    const schema::Row row =
        source.owner().child(sheet_, (above.owner() == source.owner() ? above : source).index() + 1);
    schema::insertCopy(scenario_, row, scenario_, source);
    if (schema::table(sheet_).isNamed()) {
        schema::set(scenario_, {row, 0},
                    schema::freeName(schema::namesIn(scenario_, sheet_), schema::nameOf(scenario_, row)));
    }
    show(position, row);
}

void PendingEdit::remove(std::size_t position) {
    schema::eraseWithUses(scenario_, rows_.at(position).part.row);
    hide(position);
}

void PendingEdit::finish() {
    if (schema::table(sheet_).isNamed()) {
        nameNewRows();
        carryRenames();
    }
}

void PendingEdit::nameNewRows() {
    schema::Names names = schema::namesIn(scenario_, sheet_);
    QString noun = translated(schema::table(sheet_).noun);
    noun[0] = noun[0].toUpper();
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (!formerNames_[index] && names[index].empty()) {
            names[index] = schema::freeName(names, QStringLiteral("%1 %2").arg(noun).arg(index + 1).toStdString());
            schema::set(scenario_, {schema::root.child(sheet_, index), 0}, names[index]);
        }
    }
}

void PendingEdit::carryRenames() {
    const schema::Names names = schema::namesIn(scenario_, sheet_);
    const std::multiset<std::string> all(names.begin(), names.end());
    std::map<std::string, std::string> newNames;
    for (std::size_t index = 0; index < names.size(); ++index) {
        const auto& former = formerNames_[index];
        if (former == names[index]) {
            continue;
        }
        // Two rows of one name would pool their references, and no later rename could part them.
        if (all.count(names[index]) > 1) {
            throw Refusal(
                tr("%1 already has a row named “%2”.").arg(translated(schema::table(sheet_).title), qs(names[index])));
        }
        if (former && !former->empty() && std::ranges::count(formerNames_, former) == 1) {
            newNames[*former] = names[index];
        }
    }
    if (!newNames.empty()) {
        schema::renameReferences(scenario_, sheet_, newNames);
    }
}

QString someOf(QStringList names) {
    constexpr int most = 6;
    names.removeDuplicates();
    return names.size() <= most ? names.join(", ")
                                : PendingEdit::tr("%1 and %2 more")
                                      .arg(names.mid(0, most).join(", "), QString::number(names.size() - most));
}

QStringList consequencesOfDeleting(const plant::Scenario& scenario, const std::vector<schema::Row>& rows) {
    QMap<QString, QStringList> affected;
    for (const schema::Row& row : rows) {
        for (const schema::Cell& use : schema::usesOf(scenario, row)) {
            affected[consequenceOf(use)] << topName(scenario, use.row);
        }
        for (const TableId owned : schema::ownedBy(row.table)) {
            if (sheetOf(owned) != row.table && schema::count(scenario, owned, row) > 0) {
                affected[PendingEdit::tr("Its entries in %1 are deleted")
                             .arg(translated(schema::table(sheetOf(owned)).title))]
                    << topName(scenario, row);
            }
        }
    }
    QStringList lines;
    for (auto kind = affected.begin(); kind != affected.end(); ++kind) {
        lines << kind.key() + ": " + someOf(kind.value());
    }
    return lines;
}

} // namespace blendwright::ui::editors
