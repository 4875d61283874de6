#include "io/tables/columns_by_content.h"

#include "io/text/dates.h"
#include "io/text/numbers.h"
#include "io/text/phrases.h"
#include "io/text/unicode.h"
#include "io/text/units.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

namespace blendwright::io::tables {
namespace {

using CellTest = std::function<bool(const SheetCell&)>;

std::set<std::string> nameKeysOf(const schema::Names& names) {
    std::set<std::string> keys;
    std::ranges::transform(names, std::inserter(keys, keys.end()), nameKey);
    return keys;
}

/// "Regular" and the side, for "Regular min". Absent if that is no owner and side.
std::optional<std::pair<std::string, LimitSide>> ownerWithSide(const std::string& text,
                                                               const std::set<std::string>& owners) {
    const std::size_t gap = text.find_last_of(" _");
    const auto side = gap != std::string::npos ? sideCalled(text.substr(gap + 1)) : std::nullopt;
    if (!side || owners.contains(nameKey(text)) || !owners.contains(nameKey(text.substr(0, gap)))) {
        return std::nullopt;
    }
    return std::pair(text.substr(0, gap), *side);
}

bool isMoment(const SheetCell& cell) {
    const WrittenNumber number = parseWrittenNumber(cell.text);
    const WrittenDate date = parseWrittenDate(cell.text);
    return cell.kind == SheetCell::Kind::Date || (number.readable() && unitKey(number.label) == "h") ||
           ((date.readable() || date.lacksYear) && !(number.readable() && number.label.empty()));
}

class ColumnSettler {
public:
    explicit ColumnSettler(TableLayout& layout)
        : layout_(layout), header_(layout.header), columns_(layout.header.columns) {}

    /// Gives the field the column in which most cells pass the test, unless its own has any that do.
    void seat(const Field& field, const CellTest& test) {
        const auto own = header_.columnOf(field);
        if (own && (columns_[*own].match == Match::Chosen || tally(*own, test).passed > 0)) {
            dropRivals(field, test);
            return;
        }
        std::optional<std::size_t> best;
        std::size_t most = 0;
        for (std::size_t c = 0; c < columns_.size(); ++c) {
            if (const std::size_t count = isOpen(c) ? tally(c, test).passed : 0; count > most) {
                best = c;
                most = count;
            }
        }
        if (!best) {
            return;
        }
        if (own) {
            release(*own);
        }
        give(*best, field);
        dropRivals(field, test);
    }

    /// The owners stand either in a column or over the columns.
    void settleOwners(const CellTest& namesOwner) {
        const auto column = header_.columnWith(Field::Role::Owner);
        const bool spread = header_.isSpread();
        const bool listed =
            column && (columns_[*column].match == Match::Chosen || tally(*column, namesOwner).passed > 0);
        if (spread && column && !listed) {
            release(*column);
        }
        for (std::size_t c = 0; c < columns_.size() && spread; ++c) {
            const Field* field = columns_[c].field != nullptr ? columns_[c].field : columns_[c].rival;
            if (field != nullptr && field->isFigure() && columns_[c].owner.empty() != listed) {
                release(c);
            }
        }
    }

    void seatSide(const Field& field) {
        const CellTest test = [](const SheetCell& cell) { return sideCalled(cell.text).has_value(); };
        for (std::size_t c = 0; c < columns_.size() && !header_.columnOf(field); ++c) {
            const Field* former = columns_[c].field;
            const bool vague = former != nullptr && former->eitherLimit && columns_[c].match != Match::Chosen;
            if ((former == nullptr ? isOpen(c) : vague) && tally(c, test).mostly()) {
                give(c, field);
                const auto rival = std::ranges::find(columns_, former, &HeaderCell::rival);
                if (former != nullptr && rival != columns_.end()) {
                    rival->field = std::exchange(rival->rival, nullptr);
                }
            }
        }
    }

    /// Bare numbers are hours only if they begin at 0 and are too far apart to be days.
    /// Where the times may be left out, only those of sampling are taken.
    void seatTimes(const Field& field) {
        for (std::size_t c = 0; c < columns_.size() && !header_.columnOf(field); ++c) {
            const WrittenNumber second = parseWrittenNumber(layout_.sheet.at(header_.row + 2, c).shown());
            const bool hours = layout_.sheet.transposed && layout_.sheet.at(header_.row + 1, c).shown() == "0" &&
                               second.label.empty() && second.withPoint.value_or(0) >= shortestShift;
            const std::string heading = wordKey(columns_[c].text);
            const bool apt =
                field.required || header_.isSpread() ||
                std::ranges::any_of(std::array{"sampl", "collect", "taken", "drawn"},
                                    [&](const char* word) { return heading.find(word) != std::string::npos; });
            const bool unnamed = isOpen(c) && columns_[c].field == nullptr && columns_[c].rival == nullptr;
            const Tally moments = apt && unnamed ? tally(c, isMoment) : Tally();
            // A label of units and one of totals may stand among a few dates.
            if ((hours && moments.filled > 0) || moments.mostly() ||
                (moments.passed >= 2 && moments.passed + 2 >= moments.filled)) {
                give(c, field);
            }
        }
    }

    void seatUnits(const Field& field, bool ofComponents) {
        for (std::size_t c = 0; c < columns_.size(); ++c) {
            const std::string heading = wordKey(columns_[c].text);
            if (columns_[c].field == nullptr && isOpen(c)) {

                // A column such as "Density unit" is about another that is left out.
                const bool ofOther =
                    !headsUnits(heading) && std::ranges::any_of(columns_, [&](const HeaderCell& other) {
                        return other.field == nullptr && !wordKey(other.text).empty() && &other != &columns_[c] &&
                               heading.starts_with(wordKey(other.text));
                    });
                if (holdsUnits(c) && !ofOther) {
                    give(c, field);
                }
            } else if (columns_[c].field == &field && heading == "unit" && ofComponents &&
                       columns_[c].match != Match::Chosen && !header_.columnWith(Field::Role::Entry) &&
                       tally(c, [](const SheetCell& cell) { return isUnit(cell.text); }).passed == 0) {
                release(c); // the process unit that makes it
            }
        }
    }

    /// A table is wide or long. "RVP" beside "RVP max" is a typical value, and "Test" beside "RON" is no property.
    void dropOtherLayout() {
        const bool wide = header_.columnWith(Field::Role::Matrix).has_value();
        const bool lengthy = header_.columnWith(Field::Role::Entry) && header_.columnWith(Field::Role::Value);
        for (std::size_t c = 0; c < columns_.size(); ++c) {
            const Field* field = columns_[c].field;
            if (field == nullptr || columns_[c].match == Match::Chosen) {
                continue;
            }
            const bool ofLong = field->role == Field::Role::Entry || field->role == Field::Role::Value;
            const bool sided = field->eitherLimit && std::ranges::any_of(columns_, [&](const HeaderCell& other) {
                                   return other.field != nullptr && other.field->isLimit() &&
                                          !other.field->eitherLimit && other.field->entry == field->entry &&
                                          other.owner == columns_[c].owner;
                               });
            if (sided || (ofLong && wide && !lengthy)) {
                release(c);
            }
        }
    }

private:
    static constexpr double shortestShift = 4;

    struct Tally {
        std::size_t passed = 0;
        std::size_t filled = 0;
        [[nodiscard]] bool mostly() const { return 2 * passed > filled; }
    };

    /// A column of "t" or "L" alone may be a code, unless it follows a quantity.
    [[nodiscard]] bool holdsUnits(std::size_t column) const {
        const auto isBareUnit = [](const SheetCell& cell) {
            return cell.text.find("00") == std::string::npos && isUnit(cell.text);
        };
        const Field* before = column > 0 ? columns_[column - 1].field : nullptr;
        const auto isSure = [&](const SheetCell& cell) {
            return isPlainlyUnit(cell.text) || (before != nullptr && before->column->unit == schema::Unit::Quantity &&
                                                sortOf(cell.text) == Sort::Amount);
        };
        return tally(column, isBareUnit).mostly() && tally(column, isSure).passed > 0;
    }

    [[nodiscard]] Tally tally(std::size_t column, const CellTest& test) const {
        constexpr std::size_t sampleRows = 300;
        Tally counts;
        for (std::size_t row = header_.row + 1; row < std::min(layout_.sheet.rows.size(), header_.row + sampleRows);
             ++row) {
            // Headings and footers have one cell, and say nothing of its column.
            const SheetCell& cell = layout_.sheet.at(row, column);
            if (!cell.empty() && (layout_.sheet.filledIn(row) > 1 || columns_[column].field != nullptr)) {
                ++counts.filled;
                counts.passed += test(cell) ? 1 : 0;
            }
        }
        return counts;
    }

    [[nodiscard]] bool isOpen(std::size_t column) const {
        const HeaderCell& cell = columns_[column];
        return cell.match != Match::Chosen && !seated_.contains(column) &&
               (cell.field == nullptr || cell.field->role == Field::Role::Owner ||
                cell.field->role == Field::Role::Entry);
    }

    void give(std::size_t column, const Field& field) {
        columns_[column] = {columns_[column].text, &field, Match::Synonym, columns_[column].unit};
        seated_.insert(column);
    }

    void release(std::size_t column) { columns_[column] = {columns_[column].text}; }

    void dropRivals(const Field& field, const CellTest& test) {
        for (std::size_t c = 0; c < columns_.size(); ++c) {
            if (columns_[c].rival == &field && tally(c, test).passed == 0) {
                release(c);
            } else if (columns_[c].field == &field && tally(c, test).passed > 0) {
                seated_.insert(c);
            }
        }
    }

    const TableLayout& layout_;
    const Header& header_;
    std::vector<HeaderCell>& columns_;
    std::set<std::size_t> seated_;
};

/// A historian's tag, such as "Alkylate.RON", becomes a property, and its owner goes into a new column.
void splitTags(TableLayout& layout, const Field& owner, const Headings& headings) {
    constexpr std::size_t longestTag = 100;
    const std::size_t width = layout.header.columns.size();
    std::optional<std::size_t> owners;
    for (std::size_t c = 0; c < width && !owners; ++c) {
        for (std::size_t row = layout.header.row + 1;
             layout.header.columns[c].field == nullptr && row < layout.sheet.rows.size(); ++row) {
            const std::string& text = layout.sheet.at(row, c).text;
            const HeaderCell tag = text.size() <= longestTag ? headings.meaningOf(text) : HeaderCell();
            if (tag.field == nullptr || tag.field->role != Field::Role::Matrix || tag.owner.empty() ||
                layout.sheet.rows[row].size() > width) {
                continue;
            }
            owners = owners ? *owners : layout.addColumn(owner);
            layout.put(row, *owners, SheetCell::ofText(tag.owner));
            layout.put(row, c, SheetCell::ofText(tag.field->title + (tag.unit.empty() ? "" : " (" + tag.unit + ")")));
        }
    }
}

/// False if the row is to be left out.
bool labelEntry(TableLayout& layout, std::size_t row, std::size_t column, const Headings& headings,
                std::vector<std::string>& strangers, Findings& findings) {
    const Field& field = *layout.header.columns[column].field;
    const std::string text = unprotect(layout.sheet.at(row, column).shown());
    const HeaderCell named = headings.entryCalled(text);
    if (named.field != nullptr) {
        RowLabel& label = layout.labels[row];
        label.entry = named.field;
        label.unit = named.unit;
        if (named.field->isLimit() && !named.field->eitherLimit) {
            label.side = named.field->index == 1 ? LimitSide::Min : LimitSide::Max;
        }
        return true;
    }
    const bool slip = std::ranges::any_of(
        field.names, [&](const std::string& name) { return plant::isOneSlipApart(splitUnit(text).first, name); });
    const bool limits = schema::table(field.table).shape == schema::Shape::Keyed;
    if (limits && !text.empty() && layout.sheet.filledIn(row) == 1 && !slip) {
        findings.notes.push_back(layout.sheet.describeRow(row) + ": left out, as a note");
    } else if (text.empty() || slip || limits) {
        findings.problems.push_back(
            layout.problem(row, column,
                           text.empty() ? fmt::format("a {} is needed here", field.key)
                                        : fmt::format("unknown {} {}{}", field.key, plant::inQuotes(text),
                                                      plant::suggestion(text, field.names))));
    } else if (std::ranges::find(strangers, plant::inQuotes(text)) == strangers.end()) {
        strangers.push_back(plant::inQuotes(text));
    }
    ++layout.unread;
    return false;
}

bool labelSide(TableLayout& layout, std::size_t row, std::size_t column, Findings& findings) {
    const std::string text = layout.sheet.at(row, column).shown();
    const std::string key = wordKey(text);
    if (const auto side = sideCalled(text)) {
        layout.labels[row].side = side;
    } else if (key == "target" || key == "typical" || key == "nominal") {
        findings.notes.push_back(layout.sheet.describeRow(row) + ": left out, as no limit");
        return false;
    } else if (!key.empty() && key != "range") {
        findings.problems.push_back(layout.problem(row, column, "must be min or max, not " + plant::inQuotes(text)));
        return false;
    }
    return true;
}

/// A column that is left out, whose heading is of the things that orders are known by, and whose cells all differ.
std::optional<std::size_t> columnOfNames(const TableLayout& layout) {
    constexpr std::array<std::string_view, 12> nouns{"vessel",   "ship",     "cargo",    "lifting",
                                                     "shipment", "delivery", "movement", "batch",
                                                     "document", "parcel",   "customer", "nomination"};
    for (std::size_t c = 0; c < layout.header.columns.size(); ++c) {
        const HeaderCell& cell = layout.header.columns[c];
        const std::string key = wordKey(cell.text);
        const bool apt = std::ranges::any_of(nouns, [&](std::string_view noun) {
            return std::ranges::any_of(std::array{"", "name", "no", "id", "number", "ref"},
                                       [&](const char* ending) { return key == std::string(noun) + ending; });
        });
        std::set<std::string> names{""};
        if (apt && cell.field == nullptr && cell.match != Match::Chosen &&
            std::ranges::all_of(layout.rows, [&](std::size_t row) {
                return !isMoment(layout.sheet.at(row, c)) &&
                       names.insert(nameKey(layout.sheet.at(row, c).shown())).second;
            })) {
            return c;
        }
    }
    return std::nullopt;
}

} // namespace

void settleColumnsByContent(TableLayout& layout, const schema::Table& table, const std::vector<Field>& fields,
                            const Headings& headings) {
    ColumnSettler settler(layout);
    if (const Field* owner = fieldWith(fields, Field::Role::Owner)) {
        const std::set<std::string> owners = nameKeysOf(owner->names);
        const CellTest namesOwner = [&](const SheetCell& cell) {
            return owners.contains(nameKey(unprotect(cell.shown()))) || ownerWithSide(cell.text, owners);
        };
        settler.settleOwners(namesOwner);
        if (!layout.header.isSpread()) {
            settler.seat(*owner, namesOwner);
        }
    }
    if (layout.header.columnWith(Field::Role::Value) && !layout.header.columnWith(Field::Role::Owner) &&
        !layout.header.isSpread()) {
        splitTags(layout, fields.front(), headings);
    }
    if (const Field* side = fieldWith(fields, Field::Role::Side)) {
        settler.seatSide(*side);
    }
    if (const Field* entry = fieldWith(fields, Field::Role::Entry);
        entry != nullptr && layout.header.columnWith(Field::Role::Value)) {
        settler.seat(*entry, [&](const SheetCell& cell) { return headings.entryCalled(cell.text).field != nullptr; });
    }
    settler.dropOtherLayout();
    if (const Field* time = fieldWith(fields, isMatrix(table) ? Field::Role::Sampled : Field::Role::Own);
        time != nullptr && spreadsByOwner(table)) {
        settler.seatTimes(*time);
    }
    if (const Field* units = fieldWith(fields, Field::Role::Unit)) {
        settler.seatUnits(*units,
                          table.id == schema::TableId::Components || table.owner == schema::TableId::Components);
    }
}

void labelRows(TableLayout& layout, const std::vector<Field>& fields, const Headings& headings, Findings& findings) {
    const auto entry = layout.header.columnWith(Field::Role::Entry);
    const auto side = layout.header.columnWith(Field::Role::Side);
    std::vector<std::string> strangers;
    std::erase_if(layout.rows, [&](std::size_t row) {
        return (entry && !labelEntry(layout, row, *entry, headings, strangers, findings)) ||
               (side && !labelSide(layout, row, *side, findings));
    });
    if (!strangers.empty()) {
        findings.notes.push_back(fmt::format("{}: the rows of {} are left out, as no property is called so",
                                             layout.sheet.source, plant::listed(strangers)));
    }
    const auto owner = layout.header.columnWith(Field::Role::Owner);
    if (!owner || fieldWith(fields, Field::Role::Side) == nullptr) {
        return;
    }
    const std::set<std::string> owners = nameKeysOf(layout.header.columns[*owner].field->names);
    for (const std::size_t row : layout.rows) {
        if (const auto named = ownerWithSide(layout.sheet.at(row, *owner).text, owners)) {
            layout.put(row, *owner, SheetCell::ofText(named->first));
            layout.labels[row].side = named->second;
        }
    }
}

void nameOrders(TableLayout& layout, const std::vector<Field>& fields, const ImportOptions& options,
                Findings& findings) {
    const Field& name = fields.front();
    const auto columnCalled = [&](std::string_view key) {
        return layout.header.columnOf(*std::ranges::find(fields, key, &Field::key));
    };
    if (layout.header.columnOf(name)) {
        return;
    }
    if (const auto column = columnOfNames(layout)) {
        layout.header.columns[*column] = {layout.header.columns[*column].text, &name, Match::Synonym};
        findings.notes.push_back(layout.describe(layout.header.row, *column) + ": read as name");
        return;
    }
    const auto grade = columnCalled("grade");
    const auto due = columnCalled("due");
    // An update finds its orders by name, and would add these a second time.
    if ((options.mode == ImportMode::Update && !options.repeatsAppend) || !grade || !due || !columnCalled("quantity")) {
        return;
    }
    std::set<std::string> taken = nameKeysOf(options.mode == ImportMode::Append ? name.names : schema::Names());
    std::map<std::string, int> copies;
    const std::size_t column = layout.addColumn(name);
    for (const std::size_t row : layout.rows) {
        const SheetCell& time = layout.sheet.at(row, *due);
        const std::string stem = fmt::format("{} due {}", layout.sheet.at(row, *grade).shown(),
                                             time.shown().substr(0, time.kind == SheetCell::Kind::Date ? 16 : 40));
        std::string made = stem;
        while (!taken.insert(nameKey(made)).second) {
            made = fmt::format("{} ({})", stem, ++copies[stem] + 1);
        }
        layout.put(row, column, SheetCell::ofText(made));
    }
    findings.notes.push_back(
        layout.sheet.source + ": no column has the orders' names, so each is named by its grade and its due time" +
        (options.repeatsAppend ? "; one whose time has moved comes as new, so delete the old one" : ""));
}

} // namespace blendwright::io::tables
