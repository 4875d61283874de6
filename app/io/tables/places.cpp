// Ties the places that `validate` names to the cells of sheets.
#include "io/tables/loader.h"
#include "io/text/footnotes.h"
#include "io/text/unicode.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io::tables {

NameFinder::NameFinder(const plant::Scenario& scenario, schema::TableId table)
    : names_(schema::namesIn(scenario, table)) {
    for (std::size_t i = 0; i < names_.size(); ++i) {
        exact_.emplace(names_[i], i);
        if (const auto [entry, fresh] = loose_.emplace(nameKey(names_[i]), i); !fresh) {
            entry->second.reset();
        }
    }
}

std::optional<std::size_t> NameFinder::find(const std::string& name) const {
    if (const auto found = exact_.find(name); found != exact_.end()) {
        return found->second;
    }
    // Folding would make "T1¹" the name "T11". A star, though, may well be what tells two names apart.
    const auto found = loose_.find(
        nameKey(name.ends_with('*') || name.ends_with(']') ? std::string_view(name) : withoutFootnoteMarks(name)));
    return found != loose_.end() ? found->second : std::nullopt;
}

std::string NameFinder::spelling(const std::string& name) const {
    const auto place = find(name);
    return place ? names_[*place] : name;
}

std::string keyOf(const plant::Place& place) {
    return fmt::format("{} {} {}", place.table, place.row.value_or(0), place.field());
}

plant::Place placeOf(const plant::Scenario& scenario, const schema::Row& row) {
    const schema::Table& table = schema::table(row.table);
    const std::string field(table.field);
    if (isVertical(table)) {
        return field.empty() ? plant::Place{} : plant::Place{} / field;
    }
    if (!table.owner) {
        return {field, row.index()};
    }
    const plant::Place rows = placeOf(scenario, row.owner()) / field;
    return table.shape == schema::Shape::List ? rows / row.index() : rows / schema::nameOf(scenario, row);
}

std::optional<ImportProblem> Loader::atCell(const plant::Problem& problem) const {
    const auto found = origins_.find(keyOf(problem.place));
    if (found == origins_.end() || !found->second.column) {
        return std::nullopt;
    }
    return found->second.layout->problem(found->second.row, *found->second.column, problem.cause);
}

std::string Loader::describe(const plant::Problem& problem, const std::string& source) const {
    if (const auto located = atCell(problem)) {
        return located->text;
    }
    for (plant::Place place = problem.place;; place.path.pop_back()) {
        if (const auto found = origins_.find(keyOf(place)); found != origins_.end() && place.row) {
            return fmt::format("{}: {}", found->second.layout->sheet.describeRow(found->second.row),
                               plant::describe(problem));
        }
        if (place.path.empty()) {
            return fmt::format("{}: {}", source, plant::describe(problem));
        }
    }
}

bool Loader::isEcho(const plant::Problem& problem) const {
    const auto found = origins_.find(keyOf(problem.place));
    return found != origins_.end()
               ? found->second.failed
               : std::ranges::any_of(loaded_, [](const Loaded& sheet) { return !sheet.layout.usable; });
}

} // namespace blendwright::io::tables
