#include "io/schema/cells.h"

#include <algorithm>
#include <stdexcept>

namespace blendwright::io::schema {
namespace {

/// The struct that holds a row, or null.
const void* objectIfAny(const plant::Scenario& scenario, const Row& row) {
    if (row.table == TableId::Settings) {
        return &scenario;
    }
    const void* owner = objectIfAny(scenario, row.owner());
    const RowAccess& access = table(row.table).access;
    return owner != nullptr && row.index() < access.count(owner) ? access.at(owner, row.index()) : nullptr;
}

const void* objectOf(const plant::Scenario& scenario, const Row& row) {
    const void* object = objectIfAny(scenario, row);
    if (object == nullptr) {
        throw std::out_of_range("no such row in " + std::string(table(row.table).key));
    }
    return object;
}

void* objectOf(plant::Scenario& scenario, const Row& row) {
    return const_cast<void*>(objectOf(static_cast<const plant::Scenario&>(scenario), row)); // NOLINT(*-const-cast)
}

void* ownerOfNew(plant::Scenario& scenario, const Row& row) {
    if (row.index() > count(scenario, row.table, row.owner())) {
        throw std::out_of_range("no such place in " + std::string(table(row.table).key));
    }
    return objectOf(scenario, row.owner());
}

bool sameRows(const Table& description, const void* left, const void* right) {
    for (const Column& column : description.columns) {
        if (column.read(left) != column.read(right)) {
            return false;
        }
    }
    for (const Table& owned : storedTables()) {
        if (owned.id == TableId::Settings || owned.owner.value_or(TableId::Settings) != description.id) {
            continue;
        }
        const std::size_t size = owned.access.count(left);
        if (size != owned.access.count(right)) {
            return false;
        }
        for (std::size_t index = 0; index < size; ++index) {
            if (!sameRows(owned, owned.access.at(left, index), owned.access.at(right, index))) {
                return false;
            }
        }
    }
    return true;
}

} // namespace

std::size_t Row::index() const {
    return places.at(schema::table(table).depth());
}

Row Row::owner() const {
    const Table& description = schema::table(table);
    Row above{description.owner.value_or(TableId::Settings), places};
    above.places.at(description.depth()) = 0;
    return above;
}

Row Row::child(TableId owned, std::size_t index) const {
    Row below{owned, places};
    below.places.at(schema::table(owned).depth()) = index;
    return below;
}

Cell cell(const Row& row, std::string_view key) {
    const auto column = table(row.table).find(key);
    if (!column) {
        throw std::out_of_range("no column " + std::string(key) + " in " + std::string(table(row.table).key));
    }
    return {row, *column};
}

bool exists(const plant::Scenario& scenario, const Row& row) {
    return objectIfAny(scenario, row) != nullptr;
}

std::size_t count(const plant::Scenario& scenario, TableId id, const Row& owner) {
    if (owner.table != table(id).owner.value_or(TableId::Settings)) {
        throw std::out_of_range("the wrong owner for " + std::string(table(id).key));
    }
    return table(id).access.count(objectOf(scenario, owner));
}

std::vector<Row> rows(const plant::Scenario& scenario, TableId id) {
    const auto ownerId = table(id).owner;
    std::vector<Row> all;
    for (const Row& owner : ownerId ? rows(scenario, *ownerId) : std::vector{root}) {
        for (std::size_t index = 0, size = count(scenario, id, owner); index < size; ++index) {
            all.push_back(owner.child(id, index));
        }
    }
    return all;
}

std::optional<Row> findRow(const plant::Scenario& scenario, TableId id, std::string_view name, const Row& owner) {
    const Table& description = table(id);
    const void* object = objectOf(scenario, owner);
    for (std::size_t index = 0, size = count(scenario, id, owner); index < size; ++index) {
        const Value first = description.columns.front().read(description.access.at(object, index));
        if (const auto* text = std::get_if<std::string>(&first); text != nullptr ? *text == name : name.empty()) {
            return owner.child(id, index);
        }
    }
    return std::nullopt;
}

std::string nameOf(const plant::Scenario& scenario, const Row& row) {
    const Value first = get(scenario, {row, 0});
    const auto* text = std::get_if<std::string>(&first);
    return text != nullptr ? *text : std::string();
}

Names namesIn(const plant::Scenario& scenario, TableId id) {
    Names names;
    for (const Row& row : rows(scenario, id)) {
        names.push_back(nameOf(scenario, row));
    }
    return names;
}

Value get(const plant::Scenario& scenario, const Cell& cell) {
    return cell.description().read(objectOf(scenario, cell.row));
}

bool isFilledIn(const plant::Scenario& scenario, TableId id, std::size_t column) {
    return std::ranges::any_of(rows(scenario, id), [&](const Row& row) {
        return !isEmpty(get(scenario, {row, column}));
    });
}

void set(plant::Scenario& scenario, const Cell& cell, const Value& value) {
    // The parts would stand in place of a new analysis. Readers fill a tank's analysis before its parts.
    if (cell.row.table == TableId::TankQuality && cell.column == 1 && get(scenario, cell) != value) {
        scenario.tanks[cell.row.owner().index()].initialParts.clear();
    }
    cell.description().write(objectOf(scenario, cell.row), value);
}

void insert(plant::Scenario& scenario, const Row& row) {
    table(row.table).access.insert(ownerOfNew(scenario, row), row.index());
    if (table(row.table).shape == Shape::KeyedValues) {
        set(scenario, {row, 1}, {}); // a Named<double> begins at 0, which is not the same as empty
    }
}

Row append(plant::Scenario& scenario, TableId id, const Row& owner) {
    const bool single = table(id).shape == Shape::Root || table(id).shape == Shape::Optional;
    const Row row = owner.child(id, single ? 0 : count(scenario, id, owner));
    insert(scenario, row);
    return row;
}

void insertCopy(plant::Scenario& scenario, const Row& row, const plant::Scenario& source, const Row& original) {
    if (row.table != original.table) {
        throw std::out_of_range("a row cannot be copied to another table");
    }
    table(row.table).access.insertCopy(ownerOfNew(scenario, row), row.index(), objectOf(source, original));
}

void erase(plant::Scenario& scenario, const Row& row) {
    objectOf(scenario, row);
    table(row.table).access.erase(objectOf(scenario, row.owner()), row.index());
}

bool same(const plant::Scenario& left, const plant::Scenario& right) {
    return sameRows(table(TableId::Settings), &left, &right);
}

} // namespace blendwright::io::schema
