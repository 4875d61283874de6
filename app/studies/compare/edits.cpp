#include "studies/compare/edits.h"

#include "studies/compare/input_changes.h"

#include <fmt/format.h>

#include <memory>

namespace blendwright::studies {
namespace {

using io::schema::Row;
using io::schema::Shape;

/// The row of `to` that has the same keys as this one of `from`, whatever has come and gone round it.
std::optional<Row> counterpartOf(const Row& row, const plant::Scenario& from, const plant::Scenario& to) {
    if (row == io::schema::root) {
        return row;
    }
    const std::optional<Row> owner = counterpartOf(row.owner(), from, to);
    const bool single = io::schema::table(row.table).shape == Shape::Optional;
    for (std::size_t index = 0; owner && index < io::schema::count(to, row.table, *owner); ++index) {
        if (const Row other = owner->child(row.table, index);
            single || io::schema::get(to, {other, 0}) == io::schema::get(from, {row, 0})) {
            return other;
        }
    }
    return std::nullopt;
}

plant::Place placeOfRow(const plant::Scenario& scenario, const Row& row) {
    if (row == io::schema::root) {
        return {};
    }
    const io::schema::Table& table = io::schema::table(row.table);
    const std::string field(table.field);
    if (table.shape == Shape::Optional) {
        return plant::Place() / field;
    }
    if (!table.owner) {
        return {field, row.index(), io::schema::nameOf(scenario, row)};
    }
    const plant::Place within = placeOfRow(scenario, row.owner()) / field;
    return table.shape == Shape::List ? within / row.index() : within / io::schema::nameOf(scenario, row);
}

plant::Place placeOfChange(const plant::Scenario& now, const RowChange& change, const Row& owner) {
    if (!change.now) {
        const std::string field(io::schema::table(change.old.value_or(Row()).table).field);
        return owner == io::schema::root ? plant::Place{field} : placeOfRow(now, owner) / field;
    }
    const io::schema::Table& table = io::schema::table(change.now->table);
    const plant::Place row = placeOfRow(now, *change.now);
    return change.column && table.shape != Shape::KeyedValues ? row / std::string(table.columns[*change.column].path())
                                                              : row;
}

std::string textOfChange(const RowChange& change) {
    auto [place, before, after] = change.words;
    if (change.column && change.now && io::schema::table(change.now->table).shape == Shape::KeyedValues) {
        place.resize(place.rfind(" › ")); // the key has named the cell
    }
    if (!change.column) {
        return change.now ? fmt::format("{} ({}) was added", place, after) : fmt::format("{} was removed", place);
    }
    if (before.empty() || after.empty()) {
        return before.empty() ? fmt::format("{} was set to {}", place, after)
                              : fmt::format("{} was {}, and was cleared", place, before);
    }
    return fmt::format("{} was changed from {} to {}", place, before, after);
}

void undoChange(const RowChange& change, const plant::Scenario& earlier, const plant::Scenario& now,
                plant::Scenario& target) {
    if (!change.now) {
        const Row old = change.old.value_or(Row());
        if (const auto owner = counterpartOf(old.owner(), earlier, target)) {
            const std::size_t end = io::schema::count(target, old.table, *owner);
            io::schema::insertCopy(target, owner->child(old.table, end), earlier, old);
        }
    } else if (const auto row = counterpartOf(*change.now, now, target); row && !change.old) {
        io::schema::erase(target, *row);
    } else if (row && change.old && change.column) {
        io::schema::set(target, {*row, *change.column}, io::schema::get(earlier, {*change.old, *change.column}));
    }
}

} // namespace

std::vector<plant::Edit> editsSince(const plant::Scenario& earlier, const plant::Scenario& now) {
    if (earlier.start != now.start) {
        return {};
    }
    const auto both = std::make_shared<const std::pair<plant::Scenario, plant::Scenario>>(earlier, now);
    std::vector<plant::Edit> edits;
    for (const RowChange& change : rowChanges(earlier, now)) {
        if (change.old && change.now && !change.column) {
            // A new analysis of a tank has taken the place of its parts.
            edits.push_back({change.words.place + " were replaced", placeOfRow(now, *change.now) / "initial_quality",
                             [tank = earlier.tanks[change.old->index()]](plant::Scenario& target) {
                                 if (plant::Tank* same = plant::findNamed(target.tanks, tank.name)) {
                                     same->initialParts = tank.initialParts;
                                 }
                             }});
            continue;
        }
        const Row owner = change.old ? counterpartOf(change.old->owner(), earlier, now).value_or(Row()) : Row();
        edits.push_back(
            {textOfChange(change), placeOfChange(now, change, owner),
             [change, both](plant::Scenario& target) { undoChange(change, both->first, both->second, target); }});
    }
    return edits;
}

} // namespace blendwright::studies
