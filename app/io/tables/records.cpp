#include "io/tables/records.h"

#include "io/tables/loader.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io::tables {
namespace {

/// As the preview shows a cell that may hold either limit.
schema::Value shownLimits(const CellReader::Limits& limits) {
    std::string text;
    for (const auto& [side, limit] : {std::pair("min", &limits.min), std::pair("max", &limits.max)}) {
        if (const double* figure = *limit ? std::get_if<double>(&**limit) : nullptr) {
            text += fmt::format("{}{} {:.12g}", text.empty() ? "" : ", ", side, *figure);
        }
    }
    return text;
}

class RecordReader {
public:
    RecordReader(const TableLayout& layout, const std::vector<Field>& fields, const plant::Scenario& scenario,
                 CellReader& reader)
        : layout_(layout), columns_(layout.header.columns), reader_(reader), owners_(scenario, fields.front().table) {
        for (const Field& field : fields) {
            if (field.role == Field::Role::Matrix && !field.eitherLimit) {
                matrix_[{field.entry, field.index}] = &field;
            }
        }
    }

    void readRow(std::size_t row, SheetRecords& sheet) {
        std::vector<schema::Value>& shown = sheet.values.emplace_back(columns_.size());
        Record common{row, ""};
        std::vector<Record> spread;
        for (std::size_t c = 0; c < columns_.size(); ++c) {
            if (columns_[c].field == nullptr) {
                continue;
            }
            if (columns_[c].owner.empty()) {
                shown[c] = readCell(row, c, common);
            } else if (!layout_.sheet.at(row, c).empty()) {
                const auto own = std::ranges::find(spread, columns_[c].owner, &Record::owner);
                shown[c] = readCell(
                    row, c, own != spread.end() ? *own : spread.emplace_back(Record{row, columns_[c].owner, c}));
            }
        }
        if (!layout_.header.isSpread()) {
            sheet.records.push_back(std::move(common));
            return;
        }
        for (Record& record : spread) {
            record.data.insert(record.data.begin(), common.data.begin(), common.data.end());
            sheet.records.push_back(std::move(record));
        }
    }

private:
    schema::Value readCell(std::size_t row, std::size_t column, Record& record) {
        const Field& field = *columns_[column].field;
        const bool blank = layout_.sheet.at(row, column).empty();
        const Field* entry = field.role == Field::Role::Value ? layout_.labelOf(row).entry : &field;
        if (entry == nullptr) {
            return {}; // the missing column is reported
        }
        if (field.isLimit()) {
            return blank ? schema::Value() : readLimits(row, column, entry->entry, record);
        }
        const std::optional<schema::Value> value = reader_.read(row, column);
        if (field.role == Field::Role::Owner) {
            const auto* name = value ? std::get_if<std::string>(&*value) : nullptr;
            record.owner = value ? std::optional(name != nullptr ? owners_.spelling(*name) : "") : std::nullopt;
            record.ownerColumn = column;
        } else if (field.role != Field::Role::Entry && field.role != Field::Role::Unit &&
                   field.role != Field::Role::Side) {
            record.data.push_back({entry, row, column, value, blank});
        }
        return value.value_or(schema::Value());
    }

    schema::Value readLimits(std::size_t row, std::size_t column, const std::string& entry, Record& record) {
        const Field& field = *columns_[column].field;
        const auto limits = reader_.readLimits(row, column);
        if (!limits) {
            record.data.push_back({matrix_.at({entry, field.index}), row, column, std::nullopt});
            return {};
        }
        for (const auto& [index, limit] : {std::pair(1, &limits->min), std::pair(2, &limits->max)}) {
            if (*limit) {
                record.data.push_back({matrix_.at({entry, index}), row, column, **limit});
            }
        }
        return field.eitherLimit ? shownLimits(*limits) : limits->min.value_or(limits->max.value_or(schema::Value()));
    }

    const TableLayout& layout_;
    const std::vector<HeaderCell>& columns_;
    CellReader& reader_;
    NameFinder owners_;
    std::map<std::pair<std::string, std::size_t>, const Field*> matrix_;
};

} // namespace

const Datum* Record::key() const {
    const auto found = std::ranges::find_if(
        data, [](const Datum& datum) { return datum.field->isKey() || datum.field->role == Field::Role::Sampled; });
    return found != data.end() ? &*found : nullptr;
}

SheetRecords readRecords(const TableLayout& layout, const std::vector<Field>& fields, const plant::Scenario& scenario,
                         CellReader& reader, Findings& findings) {
    constexpr std::size_t mostProblems = 1000;
    SheetRecords sheet;
    RecordReader rows(layout, fields, scenario, reader);
    for (std::size_t i = 0; i < layout.rows.size() && findings.problems.size() < mostProblems; ++i) {
        rows.readRow(layout.rows[i], sheet);
    }
    reader.finish();
    return sheet;
}

} // namespace blendwright::io::tables
