#include "io/tables/loader.h"

#include "io/json/checker.h"
#include "io/tables/name_lists.h"
#include "io/tables/own_columns.h"
#include "io/tables/samples.h"
#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "plant/features.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace blendwright::io::tables {
namespace {

using schema::Row;
using schema::TableId;
using schema::Value;

std::string textIn(const Value& value) {
    const auto* text = std::get_if<std::string>(&value);
    return text != nullptr ? *text : "";
}

/// Whether a cell of references spells out what leaving it empty would mean.
bool meansNoName(const std::string& text, const schema::Column& column) {
    const std::string key = nameKey(text);
    const std::string empty = nameKey(column.whenEmpty);
    const bool list = column.type == schema::Type::References;
    return !column.required && (key == "-" || key == empty || (list && key == (empty == "none" ? "no" : "all")));
}

/// With all that they own. Entries under names may come in any order.
bool isSameRow(const plant::Scenario& before, const Row& former, const plant::Scenario& after, const Row& row) {
    for (std::size_t c = 0; c < schema::table(row.table).columns.size(); ++c) {
        if (schema::get(before, {former, c}) != schema::get(after, {row, c})) {
            return false;
        }
    }
    for (const TableId owned : row.table == TableId::Settings ? std::vector<TableId>() : schema::ownedBy(row.table)) {
        const std::size_t count = schema::count(after, owned, row);
        bool same = count == schema::count(before, owned, former);
        for (std::size_t i = 0; i < count && same; ++i) {
            const auto counterpart =
                isKeyed(schema::table(owned))
                    ? schema::findRow(before, owned, schema::nameOf(after, row.child(owned, i)), former)
                    : former.child(owned, i);
            same = counterpart && isSameRow(before, *counterpart, after, row.child(owned, i));
        }
        if (!same) {
            return false;
        }
    }
    return true;
}

} // namespace

/// The loading of one sheet.
class Loader::SheetLoad {
public:
    SheetLoad(Loader& loader, Loaded& loaded, ImportMode mode)
        : loader_(loader), scenario_(loader.scenario_), loaded_(loaded), table_(*loaded.table), layout_(loaded.layout),
          mode_(mode), before_(loader.scenario_), owners_(scenario_, table_.owner.value_or(table_.id)),
          keys_(scenario_, table_.columns[0].refersTo.value_or(table_.owner.value_or(table_.id))) {}

    /// Returns how many values the records give.
    std::size_t run(const std::vector<Record>& records) {
        if (mode_ == ImportMode::Replace && table_.id != TableId::Settings) {
            const std::vector<Row> old = schema::rows(scenario_, table_.id);
            std::for_each(old.rbegin(), old.rend(), [&](const Row& row) { schema::erase(scenario_, row); });
            loaded_.removed = old.size();
        }
        constexpr std::size_t mostProblems = 2000;
        std::size_t given = 0;
        for (std::size_t i = 0; i < records.size() && loader_.findings_.problems.size() < mostProblems; ++i) {
            load(records[i]);
            given += static_cast<std::size_t>(std::ranges::count_if(records[i].data, [&](const Datum& datum) {
                return !datum.blank && (datum.field->holdsValues() || isVertical(table_));
            }));
        }
        if (loader_.original_ && carryQualitiesForward(scenario_, newSteps_)) {
            loader_.findings_.notes.push_back(layout_.sheet.source +
                                              ": a property that a later sample lacks keeps its earlier value");
        }
        return given;
    }

private:
    void refuse(const Datum& datum, const std::string& cause) {
        loader_.findings_.problems.push_back(layout_.problem(datum.row, datum.column, cause));
    }

    void load(const Record& record) {
        const std::optional<Row> owner = findOwner(record);
        const std::optional<Row> holder = owner && !isMatrix(table_) ? findOrAddRow(*owner, record) : owner;
        if (!holder) {
            return;
        }
        for (const Datum& datum : record.data) {
            if (datum.field->role == Field::Role::Marker) {
                checkMarker(datum);
            } else if (datum.field->role == Field::Role::Matrix) {
                loadMatrixCell(*holder, datum);
            } else if (!datum.field->isKey() || isVertical(table_)) {
                store({*holder, datum.field->index}, datum);
            }
        }
    }

    std::optional<Row> findOwner(const Record& record) {
        if (!table_.owner) {
            return schema::root;
        }
        const std::string name = record.owner.value_or("");
        if (const auto place = owners_.find(name)) {
            return schema::root.child(*table_.owner, *place);
        }
        const char* noun = schema::table(*table_.owner).noun;
        if (record.owner && !std::ranges::any_of(loader_.loaded_, [&](const Loaded& other) {
                return other.table->id == table_.owner && !other.layout.usable;
            })) {
            refuse({nullptr, record.row, record.ownerColumn},
                   name.empty() ? fmt::format("a {} is needed here", noun)
                                : fmt::format("unknown {} {}{}", noun, plant::inQuotes(name),
                                              plant::suggestion(name, owners_.names())));
        }
        return std::nullopt;
    }

    /// The row of the scenario as it was that has this key: a name, or the hour of a step.
    [[nodiscard]] std::optional<Row> formerRow(const Row& owner, const Value& key) const {
        if (table_.isNamed()) {
            const auto place = keys_.find(textIn(key));
            return place ? std::optional(owner.child(table_.id, *place)) : std::nullopt;
        }
        for (std::size_t i = 0; i < schema::count(before_, table_.id, owner); ++i) {
            if (isVertical(table_) || schema::get(before_, {owner.child(table_.id, i), 0}) == key) {
                return owner.child(table_.id, i);
            }
        }
        return std::nullopt;
    }

    std::optional<Row> findOrAddRow(const Row& owner, const Record& record) {
        const Datum* keyCell = record.key();
        Value key = keyCell != nullptr ? keyCell->value.value_or(Value()) : Value();
        if (table_.id == TableId::Quality && schema::isEmpty(key)) {
            key = 0.0;
        } else if (isKeyed(table_)) {
            key = keys_.spelling(textIn(key));
        }
        const std::optional<Row> former = formerRow(owner, key);
        const bool updates = former && (mode_ == ImportMode::Update || table_.id == TableId::Settings);
        const Row row =
            updates ? *former
                    : owner.child(table_.id, isVertical(table_) ? 0 : schema::count(scenario_, table_.id, owner));
        if (keyCell != nullptr &&
            (updates ? !touched_.insert(keyOf(placeOf(scenario_, row))).second
                     : isKeyed(table_) && schema::findRow(scenario_, table_.id, textIn(key), owner))) {
            refuse(*keyCell, fmt::format("this {} is given twice", table_.noun));
            return std::nullopt;
        }
        if (!updates) {
            addRow(row, mode_ == ImportMode::Replace && table_.isNamed() ? former : std::nullopt, key);
        }
        const bool kept = updates || (former && mode_ == ImportMode::Replace && loaded_.removed > 0);
        countRow(kept ? former : std::nullopt, row);
        if (!updates && table_.id == TableId::Quality) {
            newSteps_.push_back(row);
        }
        loaded_.removed -= kept && !updates ? 1 : 0;
        fresh_ = !updates || mode_ == ImportMode::Replace;

        const plant::Place place = placeOf(scenario_, row);
        const bool keyed = isKeyed(table_);
        loader_.origins_[keyOf(place)] = {&layout_, record.row};
        if (keyCell != nullptr && !isVertical(table_)) {
            loader_.origins_[keyOf(keyed ? place : place / std::string(table_.columns[0].path()))] = {
                &layout_, keyCell->row, keyCell->column, !keyCell->value};
        }
        if (!updates && keyCell != nullptr) {
            requireUnmapped(*keyCell);
        }
        return row;
    }

    void countRow(const std::optional<Row>& former, const Row& row) {
        if (!former) {
            ++loaded_.added;
        } else if (counted_.insert(keyOf(placeOf(scenario_, row))).second) {
            loaded_.kept.emplace_back(*former, row);
        }
    }

    /// A row that replaces one of its name keeps what that one owned, and the spelling that other tables use.
    void addRow(const Row& row, const std::optional<Row>& replaced, const Value& key) {
        if (!replaced) {
            schema::insert(scenario_, row);
        } else {
            schema::insertCopy(scenario_, row, before_, *replaced);
        }
        for (std::size_t c = 1; c < table_.columns.size(); ++c) {
            schema::set(scenario_, {row, c}, {});
        }
        // A name that looks the same, as with a no-break space, stays as it is, so that schedules still find it.
        if (!replaced || (schema::ownedBy(table_.id).empty() &&
                          plainForm(schema::nameOf(before_, *replaced)) != plainForm(textIn(key)))) {
            schema::set(scenario_, {row, 0}, key);
        }
    }

    /// An update may leave out columns, but then it cannot add rows.
    void requireUnmapped(const Datum& keyCell) {
        for (const Field& field : loaded_.fields) {
            if (field.required && field.role != Field::Role::Owner && !layout_.header.columnOf(field)) {
                refuse(keyCell, fmt::format("there is no such {} to update, and a new one needs the column {}",
                                            table_.noun, plant::inQuotes(field.key)));
                return;
            }
        }
    }

    void store(const schema::Cell& cell, const Datum& datum) {
        const Value value = datum.value.value_or(Value());
        if (datum.blank && !fresh_) {
            return;
        }
        const plant::Place place = placeOf(scenario_, cell.row);
        const bool isValue = schema::table(cell.row.table).shape == schema::Shape::KeyedValues;
        // A value and its name are one place, and what is wrong with it is first of all a name that is unknown.
        if (!isValue || cell.row.table != table_.id || keys_.find(schema::nameOf(scenario_, cell.row))) {
            loader_.origins_[keyOf(isValue ? place : place / std::string(cell.description().path()))] = {
                &layout_, datum.row, datum.column, !datum.value};
        }
        schema::set(scenario_, cell, value);
        if (cell.description().refersTo && !schema::isEmpty(value)) {
            loader_.references_.emplace_back(cell, textIn(value));
        }
    }

    void loadMatrixCell(Row holder, const Datum& datum) {
        const Field& field = *datum.field;
        if (datum.blank) {
            const schema::Table& matrix = schema::table(field.table);
            if (matrix.shape == schema::Shape::KeyedValues && &matrix == matrixOf(table_) && fresh_) {
                const plant::Place place = placeOf(scenario_, holder) / std::string(matrix.field) / field.entry;
                loader_.origins_.insert({keyOf(place), {&layout_, datum.row, datum.column}});
            }
            return;
        }
        if (holder.table == TableId::Components) {
            holder = firstQualityStep(holder);
        }
        const auto existing = schema::findRow(scenario_, field.table, field.entry, holder);
        const Row entry = existing ? *existing : schema::append(scenario_, field.table, holder);
        schema::set(scenario_, {entry, 0}, field.entry);
        const std::string place = keyOf(placeOf(scenario_, entry));
        const Value held = schema::get(scenario_, {entry, field.index});
        const bool repeated = !stored_.emplace(place, field.index).second;
        const bool taken = isMatrix(table_) && mode_ != ImportMode::Update && !schema::isEmpty(held);
        if (taken || (repeated && datum.value && !schema::isEmpty(held) && held != datum.value)) {
            refuse(datum, field.isResult() ? "this value is given twice" : "this limit is given twice");
            return;
        }
        if (isMatrix(table_) && touched_.insert(place).second) {
            const auto former = schema::findRow(before_, field.table, field.entry, holder);
            countRow(former, entry);
            loaded_.removed -= former && mode_ == ImportMode::Replace ? 1 : 0;
        }
        if (field.table == TableId::TankQuality && !repeated) {
            ++loaded_.tankResults[nameKey(schema::nameOf(scenario_, holder))];
        }
        store({entry, field.index}, datum);
    }

    Row firstQualityStep(const Row& component) {
        const auto& steps = scenario_.components[component.index()].quality;
        const auto first = std::ranges::find(steps, 0.0, &plant::QualityStep::from);
        if (first != steps.end()) {
            return component.child(TableId::Quality, static_cast<std::size_t>(first - steps.begin()));
        }
        const Row step = schema::append(scenario_, TableId::Quality, component);
        schema::set(scenario_, {step, 0}, 0.0);
        return step;
    }

    void checkMarker(const Datum& datum) {
        const std::string text = textIn(datum.value.value_or(Value()));
        if (text.empty()) {
            return;
        }
        if (datum.field->key == "format") {
            if (nameKey(text) != json::scenarioFormat) {
                refuse(datum, fmt::format("must be {}", json::scenarioFormat));
            }
            return;
        }
        const WrittenNumber written = parseWrittenNumber(text);
        const double version = written.withPoint.value_or(written.withComma.value_or(0));
        const std::string fault = written.readable()
                                      ? json::faultOfVersion(version)
                                      : fmt::format("{} is not a version's number", plant::inQuotes(text));
        if (!fault.empty()) {
            throw InputError(layout_.problem(datum.row, datum.column, fault).text);
        }
        loader_.findings_.version = static_cast<int>(version);
    }

    Loader& loader_;
    plant::Scenario& scenario_;
    Loaded& loaded_;
    const schema::Table& table_;
    const TableLayout& layout_;
    ImportMode mode_;
    const plant::Scenario before_;
    NameFinder owners_;
    NameFinder keys_; ///< the names that the first column holds
    std::set<std::string> touched_;
    std::set<std::string> counted_;
    std::set<std::pair<std::string, std::size_t>> stored_; ///< the cells of the matrix, by place and column
    std::vector<Row> newSteps_;                            ///< of quality
    bool fresh_ = true; ///< whether the record's row is new, so that an empty cell means empty
};

Loader::Loader(plant::Scenario scenario) : scenario_(scenario), original_(std::move(scenario)) {
    findings_.version = plant::formatVersion(scenario_);
}

const Loader::Loaded& Loader::load(Worksheet sheet, const schema::Table& table, const ImportOptions& options,
                                   std::optional<char> usualMark) {
    Loaded& loaded = loaded_.emplace_back(Loaded{&table, readableFields(scenario_, table)});
    const ImportOptions chosen =
        findings_.version == 1 && !isVertical(table)
            ? withoutOwnColumns(options, sheet, table, loaded.fields, scenario_, findings_.notes)
            : options;
    loaded.layout = layOut(std::move(sheet), table, loaded.fields, chosen, findings_);
    CellReader reader(loaded.layout, scenario_, options.read, usualMark, findings_);
    loaded.settled = reader.settled();
    if (!loaded.layout.usable) {
        return loaded;
    }
    SheetRecords read = readRecords(loaded.layout, loaded.fields, scenario_, reader, findings_);
    loaded.values = std::move(read.values);
    if (original_) {
        dropDerivedResults(read.records, scenario_, loaded.layout.sheet.source, findings_);
    }
    gatherSteps(read.records, table, loaded.layout, scenario_, options.mode, findings_);
    const std::size_t valuesRead = SheetLoad(*this, loaded, options.mode).run(read.records);
    if (valuesRead == 0 && findings_.problems.empty()) {
        checkNothingWasMissed(loaded);
    }
    return loaded;
}

/// A table may be empty, or a list of names. One whose values were all left out was not understood.
void Loader::checkNothingWasMissed(const Loaded& loaded) {
    const TableLayout& layout = loaded.layout;
    const schema::Table& table = *loaded.table;
    const bool namesSuffice = !spreadsByOwner(table) && std::ranges::none_of(loaded.fields, [](const Field& field) {
        return field.required && !field.isKey();
    });
    bool hasColumn = false;
    bool hasCell = false;
    for (std::size_t c = 0; c < layout.header.columns.size(); ++c) {
        if (const Field* field = layout.header.columns[c].field; field != nullptr && field->holdsValues()) {
            hasColumn = true;
            hasCell = hasCell || std::ranges::any_of(layout.rows,
                                                     [&](std::size_t row) { return !layout.sheet.at(row, c).empty(); });
        }
    }
    const bool missed = original_
                            ? layout.unread > 0 || hasCell || (!hasColumn && !layout.rows.empty() && !namesSuffice)
                            : layout.unread > 0 && !hasColumn && !namesSuffice;
    if (!missed || (namesSuffice && loaded.added + loaded.removed > 0 && !layout.rows.empty())) {
        return;
    }
    std::vector<std::string> expected;
    for (const Field& field : loaded.fields) {
        if (field.holdsValues() && !field.eitherLimit && expected.size() < 2) {
            expected.push_back(plant::inQuotes(field.title));
        }
    }
    findings_.problems.push_back({fmt::format(
        "{}: nothing in it could be read as {}{}", layout.sheet.source, table.key,
        expected.empty()
            ? ""
            : fmt::format("; it needs values under a heading such as {}, so rename or map its columns (--column)",
                          plant::listed(expected, "or")))});
}

void Loader::resolveReferences() {
    std::map<TableId, NameFinder> finders;
    for (const auto& [cell, text] : references_) {
        const schema::Column& column = cell.description();
        const NameFinder& finder = finders.try_emplace(*column.refersTo, scenario_, *column.refersTo).first->second;
        const bool list = column.type == schema::Type::References;
        const bool isOneName =
            finder.find(text) && (!list || (text.find_first_of(";\"") == std::string::npos && text != noNames));
        if (!isOneName && meansNoName(text, column)) {
            schema::set(scenario_, cell, {});
        } else if (list) {
            schema::Names names = isOneName ? schema::Names{text} : splitNames(text);
            for (std::string& name : names) {
                name = finder.spelling(name);
            }
            schema::set(scenario_, cell, names);
        } else {
            schema::set(scenario_, cell, finder.spelling(text));
        }
    }
    references_.clear();
    for (Loaded& loaded : loaded_) {
        loaded.updated = static_cast<std::size_t>(std::ranges::count_if(loaded.kept, [&](const auto& rows) {
            return original_ && !isSameRow(*original_, rows.first, scenario_, rows.second);
        }));
    }
}

} // namespace blendwright::io::tables
