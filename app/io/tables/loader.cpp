#include "io/tables/loader.h"

#include "io/json/checker.h"
#include "io/tables/name_lists.h"
#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include "io/tables/own_columns.h"
#include "plant/features.h"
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

} // namespace

/// The loading of one sheet.
class Loader::SheetLoad {
public:
    SheetLoad(Loader& loader, Loaded& loaded, ImportMode mode)
        : loader_(loader), scenario_(loader.scenario_), loaded_(loaded), table_(*loaded.table), layout_(loaded.layout),
          columns_(loaded.layout.header.columns), mode_(mode), before_(loader.scenario_),
          owners_(scenario_, table_.owner.value_or(table_.id)),
          keys_(scenario_, table_.columns[0].refersTo.value_or(table_.owner.value_or(table_.id))) {}

    void run(CellReader& reader) {
        if (mode_ == ImportMode::Replace && table_.id != TableId::Settings) {
            const std::vector<Row> old = schema::rows(scenario_, table_.id);
            std::for_each(old.rbegin(), old.rend(), [&](const Row& row) { schema::erase(scenario_, row); });
            loaded_.removed = old.size();
        }
        constexpr std::size_t mostProblems = 1000;
        for (const std::size_t line : layout_.rows) {
            if (loader_.findings_.problems.size() >= mostProblems) {
                break;
            }
            line_ = line;
            values_.assign(columns_.size(), Value());
            std::vector<Value>& kept = loaded_.values.emplace_back(columns_.size());
            for (std::size_t c = 0; c < columns_.size(); ++c) {
                values_[c] = columns_[c].field != nullptr ? reader.read(line, c) : Value();
                kept[c] = values_[c].value_or(Value());
            }
            loadLine();
        }
    }

private:
    template <class Test>
    [[nodiscard]] std::optional<std::size_t> columnWhere(Test test) const {
        const auto found = std::ranges::find_if(
            columns_, [&](const HeaderCell& cell) { return cell.field != nullptr && test(*cell.field); });
        return found != columns_.end() ? std::optional(static_cast<std::size_t>(found - columns_.begin()))
                                       : std::nullopt;
    }

    void refuse(std::size_t column, const std::string& cause) {
        loader_.findings_.problems.push_back(layout_.problem(line_, column, cause));
    }

    void loadLine() {
        const std::optional<Row> owner = findOwner();
        if (!owner) {
            return;
        }
        const auto keyColumn =
            columnWhere([](const Field& field) { return field.role == Field::Role::Own && field.index == 0; });
        std::optional<Row> row;
        if (keyColumn || !isMatrix(table_)) {
            row = findOrAddRow(*owner, keyColumn);
        }
        for (std::size_t c = 0; c < columns_.size() && (row || isMatrix(table_)); ++c) {
            const Field* field = columns_[c].field;
            if (field == nullptr || field->role == Field::Role::Owner) {
                continue;
            }
            if (field->role == Field::Role::Marker) {
                checkMarker(c);
            } else if (field->role == Field::Role::Matrix) {
                loadMatrixCell(isMatrix(table_) ? *owner : *row, c);
            } else if (row && (c != keyColumn || isVertical(table_))) {
                store({*row, field->index}, c);
            } else if (!row && !keyColumn && values_[c] != Value()) {
                refuse(c, fmt::format("a column is needed that names the {}", table_.columns[0].key));
            }
        }
    }

    std::optional<Row> findOwner() {
        if (!table_.owner) {
            return schema::root;
        }
        const std::size_t column =
            columnWhere([](const Field& field) { return field.role == Field::Role::Owner; }).value();
        const std::string name = textIn(values_[column].value_or(Value()));
        if (const auto place = owners_.find(name)) {
            return schema::root.child(*table_.owner, *place);
        }
        const char* noun = schema::table(*table_.owner).noun;
        if (values_[column] && !std::ranges::any_of(loader_.loaded_, [&](const Loaded& other) {
                return other.table->id == table_.owner && !other.layout.usable;
            })) {
            refuse(column, name.empty() ? fmt::format("a {} is needed here", noun)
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

    std::optional<Row> findOrAddRow(const Row& owner, std::optional<std::size_t> keyColumn) {
        Value key = keyColumn ? values_[*keyColumn].value_or(Value()) : Value();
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
        if (keyColumn && (updates ? !touched_.insert(keyOf(placeOf(scenario_, row))).second
                                  : isKeyed(table_) && schema::findRow(scenario_, table_.id, textIn(key), owner))) {
            refuse(*keyColumn, fmt::format("this {} is given twice", table_.noun));
            return std::nullopt;
        }
        if (!updates) {
            addRow(row, mode_ == ImportMode::Replace && table_.isNamed() ? former : std::nullopt, key);
        }
        const bool kept = updates || (former && mode_ == ImportMode::Replace && loaded_.removed > 0);
        ++(kept ? loaded_.updated : loaded_.added);
        loaded_.removed -= kept && !updates ? 1 : 0;
        fresh_ = !updates || mode_ == ImportMode::Replace;

        const plant::Place place = placeOf(scenario_, row);
        const bool keyed = isKeyed(table_);
        loader_.origins_[keyOf(place)] = {&layout_, line_};
        if (keyColumn && !isVertical(table_)) {
            loader_.origins_[keyOf(keyed ? place : place / std::string(table_.columns[0].path()))] = {
                &layout_, line_, keyColumn, !values_[*keyColumn]};
        }
        if (!updates && keyColumn) {
            requireUnmapped(*keyColumn);
        }
        return row;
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
        if (!replaced || schema::ownedBy(table_.id).empty()) {
            schema::set(scenario_, {row, 0}, key);
        }
    }

    /// An update may leave out columns, but then it cannot add rows.
    void requireUnmapped(std::size_t keyColumn) {
        for (const Field& field : loaded_.fields) {
            if (field.required && !layout_.header.columnOf(field)) {
                refuse(keyColumn, fmt::format("there is no such {} to update, and a new one needs the column {}",
                                              table_.noun, plant::inQuotes(field.key)));
                return;
            }
        }
    }

    void store(const schema::Cell& cell, std::size_t column) {
        const Value value = values_[column].value_or(Value());
        if (schema::isEmpty(value) && values_[column] && layout_.sheet.at(line_, column).empty() && !fresh_) {
            return;
        }
        const plant::Place place = placeOf(scenario_, cell.row);
        const bool isValue = schema::table(cell.row.table).shape == schema::Shape::KeyedValues;
        // A value and its name are one place, and what is wrong with it is first of all a name that is unknown.
        if (!isValue || cell.row.table != table_.id || keys_.find(schema::nameOf(scenario_, cell.row))) {
            loader_.origins_[keyOf(isValue ? place : place / std::string(cell.description().path()))] = {
                &layout_, line_, column, !values_[column]};
        }
        schema::set(scenario_, cell, value);
        if (cell.description().refersTo && !schema::isEmpty(value)) {
            loader_.references_.emplace_back(cell, textIn(value));
        }
    }

    void loadMatrixCell(Row holder, std::size_t column) {
        const Field& field = *columns_[column].field;
        if (layout_.sheet.at(line_, column).empty()) {
            const schema::Table& matrix = schema::table(field.table);
            if (matrix.shape == schema::Shape::KeyedValues && &matrix == matrixOf(table_) && fresh_) {
                const plant::Place place = placeOf(scenario_, holder) / std::string(matrix.field) / field.entry;
                loader_.origins_.insert({keyOf(place), {&layout_, line_, column}});
            }
            return;
        }
        if (holder.table == TableId::Components) {
            holder = firstQualityStep(holder);
        }
        const auto existing = schema::findRow(scenario_, field.table, field.entry, holder);
        const Row entry = existing ? *existing : schema::append(scenario_, field.table, holder);
        schema::set(scenario_, {entry, 0}, field.entry);
        const bool taken = isMatrix(table_) && mode_ != ImportMode::Update &&
                           !schema::isEmpty(schema::get(scenario_, {entry, field.index}));
        if (taken) {
            refuse(column,
                   table_.id == TableId::TankQuality ? "this value is given twice" : "this limit is given twice");
            return;
        }
        if (isMatrix(table_) && touched_.insert(keyOf(placeOf(scenario_, entry))).second) {
            const bool kept = schema::findRow(before_, field.table, field.entry, holder).has_value();
            ++(kept ? loaded_.updated : loaded_.added);
            loaded_.removed -= kept && mode_ == ImportMode::Replace ? 1 : 0;
        }
        store({entry, field.index}, column);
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

    void checkMarker(std::size_t column) {
        const std::string text = textIn(values_[column].value_or(Value()));
        if (text.empty()) {
            return;
        }
        if (columns_[column].field->key == "format") {
            if (nameKey(text) != json::scenarioFormat) {
                refuse(column, fmt::format("must be {}", json::scenarioFormat));
            }
            return;
        }
        const WrittenNumber written = parseWrittenNumber(text);
        const double version = written.withPoint.value_or(written.withComma.value_or(0));
        const std::string fault = written.readable()
                                      ? json::faultOfVersion(version)
                                      : fmt::format("{} is not a version's number", plant::inQuotes(text));
        if (!fault.empty()) {
            throw InputError(layout_.problem(line_, column, fault).text);
        }
        loader_.findings_.version = static_cast<int>(version);
    }

    Loader& loader_;
    plant::Scenario& scenario_;
    Loaded& loaded_;
    const schema::Table& table_;
    const TableLayout& layout_;
    const std::vector<HeaderCell>& columns_;
    ImportMode mode_;
    const plant::Scenario before_;
    NameFinder owners_;
    NameFinder keys_; ///< the names that the first column holds
    std::set<std::string> touched_;
    std::size_t line_ = 0;
    std::vector<std::optional<Value>> values_; ///< of that line; absent for a cell that is at fault
    bool fresh_ = true;                        ///< whether its row is new, so that an empty cell means empty
};

Loader::Loader(plant::Scenario scenario) : scenario_(std::move(scenario)) {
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
    if (loaded.layout.usable) {
        SheetLoad(*this, loaded, options.mode).run(reader);
    }
    return loaded;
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
}

} // namespace blendwright::io::tables
