#include "studies/sweep/field_path.h"

#include "io/tables/loader.h"
#include "io/text/unicode.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <charconv>

namespace blendwright::studies {

namespace schema = io::schema;

namespace {

/// The first step of a path, and the rest.
std::pair<std::string_view, std::string_view> splitPath(std::string_view path, std::size_t dot) {
    return {path.substr(0, dot), dot == std::string_view::npos ? "" : path.substr(dot + 1)};
}

schema::Cell cellInList(plant::Scenario& scenario, const schema::Row& owner, const schema::Table& table,
                        std::string_view path) {
    const auto [step, rest] = splitPath(path, path.find('.'));
    const std::size_t count = schema::count(scenario, table.id, owner);
    std::size_t place = count + 1;
    if (std::from_chars(step.data(), step.data() + step.size(), place).ptr != step.data() + step.size() ||
        place > count) {
        throw UnknownField(fmt::format("{} is no place in {}, which has {}, counted from 0", plant::inQuotes(step),
                                       table.field, plant::counted(count, table.noun)));
    }
    return cellAtPath(scenario,
                      place == count ? schema::append(scenario, table.id, owner) : owner.child(table.id, place), rest);
}

/// A name may hold dots itself, so the path is split at its last.
schema::Cell cellInKeyed(plant::Scenario& scenario, const schema::Row& owner, const schema::Table& table,
                         std::string_view path) {
    const bool bare = table.shape == schema::Shape::KeyedValues;
    const auto [step, rest] = splitPath(path, bare ? std::string_view::npos : path.rfind('.'));
    const schema::Table& named = schema::table(table.columns[0].refersTo.value());
    const io::tables::NameFinder finder(scenario, named.id);
    if (!finder.find(std::string(step))) {
        throw UnknownField(
            fmt::format("unknown {} {}{}", named.noun, plant::inQuotes(step), plant::suggestion(step, finder.names())));
    }
    const std::string name = finder.spelling(std::string(step));
    const auto found = schema::findRow(scenario, table.id, name, owner);
    const schema::Row row = found ? *found : schema::append(scenario, table.id, owner);
    schema::set(scenario, {row, 0}, name);
    return bare ? schema::Cell{row, 1} : cellAtPath(scenario, row, rest);
}

void addOwnPaths(schema::Names& paths, const schema::Table& table, const std::string& prefix) {
    for (std::size_t c = table.isNamed() || table.shape == schema::Shape::Keyed ? 1 : 0; c < table.columns.size();
         ++c) {
        paths.push_back(prefix + std::string(table.columns[c].path()));
    }
}

void addPaths(schema::Names& paths, const plant::Scenario& scenario, const schema::Row& row,
              const std::string& prefix) {
    addOwnPaths(paths, schema::table(row.table), prefix);
    for (const schema::TableId id : row == schema::root ? std::vector<schema::TableId>() : schema::ownedBy(row.table)) {
        const schema::Table& owned = schema::table(id);
        const std::string field = prefix + std::string(owned.field) + ".";
        if (owned.shape == schema::Shape::List) {
            const std::size_t count = schema::count(scenario, id, row);
            for (std::size_t place = 0; place < count; ++place) {
                addPaths(paths, scenario, row.child(id, place), fmt::format("{}{}.", field, place));
            }
            if (owned.field == "outages") {
                addOwnPaths(paths, owned, fmt::format("{}{}.", field, count));
            }
        } else if (const auto keys = owned.columns[0].refersTo) {
            for (const std::string& name : schema::namesIn(scenario, *keys)) {
                if (owned.shape == schema::Shape::Keyed) {
                    addOwnPaths(paths, owned, field + name + ".");
                } else if (schema::findRow(scenario, id, name, row)) {
                    paths.push_back(field + name);
                }
            }
        }
    }
}

} // namespace

schema::Names fieldPaths(const plant::Scenario& scenario, const schema::Row& row) {
    schema::Names paths;
    addPaths(paths, scenario, row, "");
    return paths;
}

schema::Cell cellAtPath(plant::Scenario& scenario, const schema::Row& row, std::string_view path) {
    const schema::Table& table = schema::table(row.table);
    std::vector<std::string> known;
    for (std::size_t c = table.isNamed() || table.shape == schema::Shape::Keyed ? 1 : 0; c < table.columns.size();
         ++c) {
        if (io::wordKey(path) == io::wordKey(table.columns[c].path()) ||
            io::wordKey(path) == io::wordKey(table.columns[c].key)) {
            return {row, c};
        }
        known.emplace_back(table.columns[c].path());
    }
    const auto [step, rest] = splitPath(path, path.find('.'));
    for (const schema::TableId id : schema::ownedBy(row.table)) {
        const schema::Table& owned = schema::table(id);
        if (io::wordKey(step) != io::wordKey(owned.field)) {
            known.emplace_back(owned.field);
        } else if (owned.shape == schema::Shape::List) {
            return cellInList(scenario, row, owned, rest);
        } else if (owned.shape != schema::Shape::Optional) {
            return cellInKeyed(scenario, row, owned, rest);
        } else {
            const bool there = schema::count(scenario, id, row) > 0;
            return cellAtPath(scenario, there ? row.child(id, 0) : schema::append(scenario, id, row), rest);
        }
    }
    const std::string hint = plant::suggestion(step, known);
    throw UnknownField(fmt::format("unknown field {}{}", plant::inQuotes(step),
                                   hint.empty() ? "; the fields here are " + plant::listed(known) : hint));
}

} // namespace blendwright::studies
