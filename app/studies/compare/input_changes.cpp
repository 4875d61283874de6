#include "studies/compare/input_changes.h"

#include "io/schema/cells.h"
#include "plant/calendar.h"
#include "plant/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace blendwright::studies {

namespace schema = io::schema;

namespace {

schema::Value comparable(const plant::Scenario& scenario, const schema::Cell& cell) {
    schema::Value value = schema::get(scenario, cell);
    if (auto* names = std::get_if<schema::Names>(&value)) {
        std::ranges::sort(*names);
    }
    if (auto* text = std::get_if<std::string>(&value);
        text != nullptr && cell.description().type == schema::Type::DateTime) {
        const auto date = plant::parseIso(*text);
        *text = date ? plant::toIso(*date) : *text;
    }
    if (auto* hour = std::get_if<double>(&value); hour != nullptr && cell.description().unit == schema::Unit::Time) {
        *hour = std::round(*hour * 3600) / 3600;
    }
    return value == schema::Value(false) ? schema::Value() : value;
}

std::string spelledOut(const plant::Scenario& scenario, const schema::Cell& cell) {
    const schema::Value value = schema::get(scenario, cell);
    if (const auto* number = std::get_if<double>(&value)) {
        return cell.description().unit == schema::Unit::Time ? plant::describeHour(scenario, *number)
                                                             : plant::figure(*number);
    }
    if (const auto* names = std::get_if<schema::Names>(&value)) {
        return fmt::format("{}", fmt::join(*names, ", "));
    }
    if (const auto* flag = std::get_if<bool>(&value)) {
        return schema::yesOrNo(*flag);
    }
    const auto* text = std::get_if<std::string>(&value);
    return text != nullptr ? *text : std::string();
}

std::string wholeRow(const plant::Scenario& scenario, const schema::Row& row, RowDetail detail) {
    constexpr std::size_t firstCells = 3;
    const bool all = detail == RowDetail::AllValues;
    std::vector<std::string> parts;
    const auto& columns = schema::table(row.table).columns;
    if (all && schema::table(row.table).shape == schema::Shape::KeyedValues) {
        return spelledOut(scenario, {row, 1});
    }
    for (std::size_t column = 1; column < columns.size() && (all || parts.size() < firstCells); ++column) {
        if (const std::string text = spelledOut(scenario, {row, column}); !text.empty()) {
            parts.push_back(fmt::format("{} {}", columns[column].title, text));
        }
    }
    // A step has no columns but its time, and owns its values or limits.
    for (const schema::TableId owned : schema::ownedBy(row.table)) {
        for (std::size_t i = 0; all && schema::table(owned).depth() == 2 && i < schema::count(scenario, owned, row);
             ++i) {
            const schema::Row entry = row.child(owned, i);
            parts.push_back(schema::nameOf(scenario, entry) + " " + wholeRow(scenario, entry, detail));
        }
    }
    return parts.empty() ? "present" : fmt::format("{}", fmt::join(parts, ", "));
}

/// Two rolls in a row leave other last digits than one roll to the same hour.
bool differOnlyByNoise(double a, double b) {
    constexpr double noise = 1e-9;
    return std::abs(a - b) <= noise * std::max(std::abs(a), std::abs(b));
}

bool areSameParts(const plant::StockPart& a, const plant::StockPart& b) {
    return differOnlyByNoise(a.share, b.share) &&
           std::ranges::equal(a.values, b.values, [](const auto& one, const auto& other) {
               return one.name == other.name && differOnlyByNoise(one.value, other.value);
           });
}

class Differ {
public:
    Differ(const plant::Scenario& before, const plant::Scenario& after, RowDetail detail)
        : before_(before), after_(after), detail_(detail) {}

    /// `owners` names these rows and those above them.
    void compareRows(const schema::Row& old, const schema::Row& now, const std::string& owners) {
        const schema::Table& table = schema::table(old.table);
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            const schema::Column& about = table.columns[column];
            const bool isTitle = old == schema::root && (about.key == "name" || about.key == "description");
            if (!isTitle && !areSame({old, column}, {now, column})) {
                changes.push_back({{fmt::format("{}{} › {}", table.title, owners, about.title),
                                    spelledOut(before_, {old, column}), spelledOut(after_, {now, column})},
                                   old,
                                   now,
                                   column});
            }
        }
        for (const schema::TableId owned : schema::ownedBy(old.table)) {
            if (owned == schema::TableId::TankParts) {
                compareParts(old, now, owners);
            } else {
                compareTables(schema::table(owned), old, now, owners);
            }
        }
    }

    std::vector<RowChange> changes;

private:
    /// A time is the same if it is the same hour, or the same date under another start.
    [[nodiscard]] bool areSame(const schema::Cell& old, const schema::Cell& now) const {
        const schema::Value before = comparable(before_, old);
        const schema::Value after = comparable(after_, now);
        const auto* a = std::get_if<double>(&before);
        const auto* b = std::get_if<double>(&after);
        if (a == nullptr || b == nullptr) {
            return before == after;
        }
        const auto oldClock =
            old.description().unit == schema::Unit::Time ? plant::Calendar::of(before_) : std::nullopt;
        const auto newClock = oldClock ? plant::Calendar::of(after_) : std::nullopt;
        return differOnlyByNoise(*a, *b) || (oldClock && newClock && oldClock->minuteAt(*a) == newClock->minuteAt(*b));
    }

    /// Parts have no names to match them by, and the tank's analysis shows what they come to.
    void compareParts(const schema::Row& oldRow, const schema::Row& nowRow, const std::string& owners) {
        const plant::Tank& old = before_.tanks[oldRow.index()];
        const plant::Tank& now = after_.tanks[nowRow.index()];
        const auto text = [](const plant::Tank& tank, std::string_view noun) {
            return tank.initialParts.empty() ? "" : plant::counted(tank.initialParts.size(), noun);
        };
        if (!std::ranges::is_permutation(old.initialParts, now.initialParts, areSameParts)) {
            changes.push_back({{schema::table(schema::TableId::TankParts).title + owners, text(old, "part"),
                                text(now, old.initialParts.empty() ? "part" : "other part")},
                               oldRow,
                               nowRow});
        }
    }

    void compareTables(const schema::Table& table, const schema::Row& old, const schema::Row& now,
                       const std::string& owners) {
        const bool single = table.shape == schema::Shape::Optional;
        const auto keyOf = [&](const plant::Scenario& scenario, const schema::Row& row) {
            return single ? schema::Value() : comparable(scenario, {row, 0});
        };
        const auto pathOf = [&](const plant::Scenario& scenario, const schema::Row& row) {
            return single ? owners : owners + " › " + spelledOut(scenario, {row, 0});
        };
        std::multimap<schema::Value, schema::Row> unmatched;
        for (std::size_t index = 0; index < schema::count(after_, table.id, now); ++index) {
            unmatched.emplace(keyOf(after_, now.child(table.id, index)), now.child(table.id, index));
        }
        for (std::size_t index = 0; index < schema::count(before_, table.id, old); ++index) {
            const schema::Row row = old.child(table.id, index);
            if (const auto match = unmatched.find(keyOf(before_, row)); match != unmatched.end()) {
                compareRows(row, match->second, pathOf(before_, row));
                unmatched.erase(match);
            } else {
                changes.push_back({{table.title + pathOf(before_, row), wholeRow(before_, row, detail_), {}}, row});
            }
        }
        for (const auto& [key, row] : unmatched) {
            changes.push_back({{table.title + pathOf(after_, row), {}, wholeRow(after_, row, detail_)}, {}, row});
        }
    }

    const plant::Scenario& before_;
    const plant::Scenario& after_;
    RowDetail detail_;
};

} // namespace

std::vector<RowChange> rowChanges(const plant::Scenario& before, const plant::Scenario& after, RowDetail detail) {
    Differ differ(before, after, detail);
    differ.compareRows(schema::root, schema::root, {});
    return differ.changes;
}

std::vector<InputChange> inputChanges(const plant::Scenario& before, const plant::Scenario& after) {
    std::vector<InputChange> changes;
    std::ranges::transform(rowChanges(before, after), std::back_inserter(changes), &RowChange::words);
    return changes;
}

} // namespace blendwright::studies
