#include "io/schema/schema.h"

#include "io/text/unicode.h"

#include <algorithm>

namespace blendwright::io::schema {

std::optional<std::size_t> Table::find(std::string_view columnKey) const {
    for (std::size_t place = 0; place < columns.size(); ++place) {
        if (columns[place].key == columnKey) {
            return place;
        }
    }
    return std::nullopt;
}

std::size_t Table::depth() const {
    std::size_t levels = 0;
    for (auto above = owner; above; above = table(*above).owner) {
        ++levels;
    }
    return levels;
}

std::span<const Table> tables() {
    return storedTables().first(static_cast<std::size_t>(TableId::SourceFiles));
}

const Table& table(TableId id) {
    return storedTables()[static_cast<std::size_t>(id)];
}

const Table* findTable(std::string_view key) {
    for (const Table& candidate : tables()) {
        if (candidate.key == key) {
            return &candidate;
        }
    }
    return nullptr;
}

std::vector<TableId> ownedBy(TableId id) {
    std::vector<TableId> owned = storedIn(id);
    std::erase(owned, TableId::SourceFiles);
    return owned;
}

std::vector<TableId> storedIn(TableId id) {
    std::vector<TableId> owned;
    for (const Table& candidate : storedTables()) {
        if (candidate.id != TableId::Settings && candidate.owner.value_or(TableId::Settings) == id) {
            owned.push_back(candidate.id);
        }
    }
    return owned;
}

std::string yesOrNo(bool value) {
    return value ? "yes" : "no";
}

std::optional<bool> parseYesOrNo(std::string_view text) {
    // A spreadsheet saves TRUE and FALSE in its own language.
    constexpr std::array yes{"yes",  "y",   "true", "x",  "1",  "✓",         "✔",  "ja",
                             "wahr", "oui", "vrai", "sí", "si", "verdadero", "да", "истина"};
    constexpr std::array no{"no", "n", "false", "0", "nein", "falsch", "non", "faux", "falso", "нет", "ложь"};
    const std::string key = nameKey(text);
    const auto matches = [&](const char* word) { return key == nameKey(word); };
    if (std::ranges::any_of(yes, matches)) {
        return true;
    }
    return std::ranges::any_of(no, matches) ? std::optional(false) : std::nullopt;
}

std::string unitText(Unit unit, const plant::Scenario& scenario) {
    const std::string quantity = scenario.quantityUnit.value_or("");
    const std::string money = scenario.moneyUnit.value_or("");
    const auto per = [](const std::string& top, const std::string& bottom) {
        return top.empty() ? "per " + bottom : top + "/" + bottom;
    };
    switch (unit) {
    case Unit::Quantity:
        return scenario.quantityUnit.value_or("");
    case Unit::Rate:
        return per(quantity, "h");
    case Unit::Time:
    case Unit::Hours:
        return "h";
    case Unit::Money:
        return scenario.moneyUnit.value_or("");
    case Unit::MoneyPerQuantity:
        return per(money, quantity.empty() ? "unit" : quantity);
    case Unit::MoneyPerHour:
        return per(money, "h");
    case Unit::None:
    case Unit::Fraction:
    case Unit::OfProperty:
        break;
    }
    return {};
}

} // namespace blendwright::io::schema
