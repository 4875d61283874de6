#include "io/schema/references.h"

#include <fmt/format.h>

#include <algorithm>

namespace blendwright::io::schema {
namespace {

std::vector<Cell> cellsReferringTo(const plant::Scenario& scenario, TableId target) {
    std::vector<Cell> cells;
    for (const Table& description : tables()) {
        for (std::size_t column = 0; column < description.columns.size(); ++column) {
            if (description.columns[column].refersTo != target) {
                continue;
            }
            for (const Row& row : rows(scenario, description.id)) {
                cells.push_back({row, column});
            }
        }
    }
    return cells;
}

bool mentions(const Value& value, const std::string& name) {
    if (const auto* names = std::get_if<Names>(&value)) {
        return std::ranges::find(*names, name) != names->end();
    }
    return value == Value(name);
}

void dropName(plant::Scenario& scenario, const Cell& use, const std::string& name) {
    Value value = get(scenario, use);
    if (auto* names = std::get_if<Names>(&value)) {
        std::erase(*names, name);
        set(scenario, use, value);
    } else {
        set(scenario, use, {});
    }
}

} // namespace

std::vector<Cell> usesOf(const plant::Scenario& scenario, const Row& row) {
    if (!table(row.table).isNamed()) {
        return {};
    }
    const std::string name = nameOf(scenario, row);
    // Where a file gave two rows one name, the references stay with the other.
    if (name.empty() || std::ranges::count(namesIn(scenario, row.table), name) > 1) {
        return {};
    }
    std::vector<Cell> uses = cellsReferringTo(scenario, row.table);
    std::erase_if(uses, [&](const Cell& use) { return !mentions(get(scenario, use), name); });
    return uses;
}

void renameReferences(plant::Scenario& scenario, TableId target, const std::map<std::string, std::string>& newNames) {
    const auto replace = [&](std::string& name) {
        if (const auto found = newNames.find(name); found != newNames.end()) {
            name = found->second;
        }
    };
    for (const Cell& use : cellsReferringTo(scenario, target)) {
        Value value = get(scenario, use);
        if (auto* name = std::get_if<std::string>(&value)) {
            replace(*name);
        } else if (auto* names = std::get_if<Names>(&value)) {
            std::ranges::for_each(*names, replace);
        }
        set(scenario, use, value);
    }
}

void rename(plant::Scenario& scenario, const Row& row, const std::string& name) {
    if (!usesOf(scenario, row).empty()) {
        renameReferences(scenario, row.table, {{nameOf(scenario, row), name}});
    }
    set(scenario, {row, 0}, name);
}

Fate fateOf(const Cell& use) {
    const Shape shape = table(use.row.table).shape;
    if (use.column == 0 && (shape == Shape::Keyed || shape == Shape::KeyedValues)) {
        return Fate::RowGoes;
    }
    const Column& column = use.description();
    return column.type == Type::Reference && column.required ? Fate::NeedsAnother : Fate::NameGoes;
}

void eraseWithUses(plant::Scenario& scenario, const Row& row) {
    const std::string name = nameOf(scenario, row);
    const std::vector<Cell> uses = usesOf(scenario, row);
    // Last first, so that removing a row does not move those still to come.
    for (std::size_t left = uses.size(); left > 0; --left) {
        const Cell& use = uses[left - 1];
        if (fateOf(use) == Fate::RowGoes) {
            erase(scenario, use.row);
        } else if (fateOf(use) == Fate::NameGoes) {
            dropName(scenario, use, name);
        }
    }
    erase(scenario, row);
}

std::string freeName(const Names& taken, const std::string& wanted) {
    constexpr std::size_t longestNumber = 9;
    const std::size_t digits = std::min(wanted.size() - (wanted.find_last_not_of("0123456789") + 1), longestNumber);
    const std::string stem = digits > 0 ? wanted.substr(0, wanted.size() - digits) : wanted + " ";
    long long number = digits > 0 ? std::stoll(wanted.substr(stem.size())) : 1;
    std::string name = wanted;
    while (std::ranges::find(taken, name) != taken.end()) {
        name = fmt::format("{}{:0{}}", stem, ++number, std::max<std::size_t>(digits, 1));
    }
    return name;
}

std::string distinctName(const Names& taken, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; std::ranges::find(taken, name) != taken.end(); ++number) {
        name = fmt::format("{} ({})", wanted, number);
    }
    return name;
}

} // namespace blendwright::io::schema
