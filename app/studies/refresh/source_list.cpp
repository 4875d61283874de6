#include "studies/refresh/source_list.h"

#include "io/limits.h"
#include "io/source_files/paths.h"
#include "io/tables/fields.h"
#include "io/text/unicode.h"
#include "plant/wording.h"
#include "studies/sweep.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace blendwright::studies {
namespace {

template <class Meaning, std::size_t Size>
using OptionWords = std::array<std::pair<std::string_view, Meaning>, Size>;

constexpr OptionWords<io::ImportMode, 3> modeWords{
    {{"replace", io::ImportMode::Replace}, {"append", io::ImportMode::Append}, {"update", io::ImportMode::Update}}};
constexpr OptionWords<char, 4> separatorWords{{{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"pipe", '|'}}};
constexpr OptionWords<char, 2> decimalWords{{{"point", '.'}, {"comma", ','}}};
constexpr OptionWords<io::DateOrder, 2> dateOrderWords{
    {{"dmy", io::DateOrder::DayFirst}, {"mdy", io::DateOrder::MonthFirst}}};

template <class Meaning, std::size_t Size>
std::optional<Meaning> meaningOfWord(const OptionWords<Meaning, Size>& words, const std::optional<std::string>& word) {
    const auto found = std::ranges::find_if(words, [&](const auto& entry) { return word == entry.first; });
    return found != words.end() ? std::optional(found->second) : std::nullopt;
}

template <class Meaning, std::size_t Size>
std::optional<std::string> wordFor(const OptionWords<Meaning, Size>& words, const std::optional<Meaning>& meaning) {
    const auto found = std::ranges::find_if(words, [&](const auto& entry) { return meaning == entry.second; });
    return found != words.end() ? std::optional(std::string(found->first)) : std::nullopt;
}

std::optional<std::string> unlessEmpty(const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(text);
}

bool replacesTable(const plant::SourceFile& source) {
    return source.mode.value_or("replace") == "replace";
}

bool isOnDisk(const io::Path& file) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(file, ignored) && !io::isStream(io::linkTarget(file));
}

std::string lastingPath(const io::Path& file) {
    std::string path = io::absolutePath(file).string();
    if (!isOnDisk(file)) {
        throw io::InputError(file.string() + ": there is no such file on a disk, so it could not be read again");
    }
    if (io::validUtf8(path) != path) {
        throw io::InputError(io::validUtf8(path) + ": a scenario cannot hold a path that is not UTF-8; rename it");
    }
    return path;
}

} // namespace

plant::SourceFile sourceFileOf(const io::ImportSource& source, io::schema::TableId table,
                               const io::ImportOptions& options, const io::ImportPreview& preview) {
    plant::SourceFile entry{.file = lastingPath(source.path),
                            .table = std::string(io::schema::table(table).key),
                            .mode = wordFor(modeWords, std::optional(options.mode)),
                            // The only sheet of an export is often named after its day.
                            .sheet = unlessEmpty(preview.sheets.size() > 1 ? preview.sheet : ""),
                            .headerRow = options.headerRow ? std::optional(static_cast<double>(*options.headerRow))
                                                           : std::nullopt,
                            .encoding = unlessEmpty(options.read.encoding),
                            .separator = wordFor(separatorWords, options.read.separator),
                            .decimal = wordFor(decimalWords, options.read.decimalMark),
                            .dateOrder = wordFor(dateOrderWords, options.read.dateOrder),
                            .ignoreUnits = options.read.ignoreUnits ? std::optional(true) : std::nullopt,
                            .digest = digestOf(source.bytes)};
    for (const auto& [header, field] : options.mapping) {
        if (std::ranges::find(preview.columns, header, &io::ImportColumn::header) != preview.columns.end()) {
            entry.columns.push_back({header, unlessEmpty(field)});
        }
    }
    return entry;
}

const io::schema::Table& tableOf(const plant::SourceFile& source) {
    const io::schema::Table* table = io::tables::tableCalled(source.table);
    if (table == nullptr) {
        throw io::InputError(fmt::format("{}: it is a source of the table {}, and there is no such table", source.file,
                                         plant::inQuotes(source.table)));
    }
    return *table;
}

io::ImportOptions importOptionsOf(const plant::SourceFile& source) {
    io::ImportOptions options{.mode = meaningOfWord(modeWords, source.mode).value_or(io::ImportMode::Replace),
                              .read = {.encoding = source.encoding.value_or(""),
                                       .separator = meaningOfWord(separatorWords, source.separator),
                                       .decimalMark = meaningOfWord(decimalWords, source.decimal),
                                       .dateOrder = meaningOfWord(dateOrderWords, source.dateOrder),
                                       .ignoreUnits = source.ignoreUnits.value_or(false)},
                              .sheet = source.sheet.value_or("")};
    if (const std::optional<double> row = source.headerRow) {
        if (*row < 1 || *row > static_cast<double>(io::mostRows) || *row != std::floor(*row)) {
            throw io::InputError(fmt::format("{}: its header_row must be a row's number, from 1, not {}", source.file,
                                             plant::figure(*row)));
        }
        options.headerRow = static_cast<std::size_t>(*row);
    }
    for (const plant::SourceColumn& column : source.columns) {
        options.mapping[column.header] = column.field.value_or("");
    }
    return options;
}

void remember(std::vector<plant::SourceFile>& sources, plant::SourceFile source) {
    const auto isOutdated = [&](const plant::SourceFile& old) {
        const bool sameSheet = old.sheet == source.sheet || !old.sheet || !source.sheet;
        return old.table == source.table &&
               ((old.file == source.file && sameSheet) || (replacesTable(old) && replacesTable(source)));
    };
    // Rows that were added before their table was replaced would be lost at each refresh.
    const auto place =
        std::ranges::find_if(sources,
                             [&](const plant::SourceFile& old) {
                                 return isOutdated(old) || (old.table == source.table && replacesTable(source));
                             }) -
        sources.begin();
    std::erase_if(sources, isOutdated);
    sources.insert(sources.begin() + place, std::move(source));
}

void relocate(std::vector<plant::SourceFile>& sources, std::size_t place, const io::Path& file) {
    const io::Path from = sources.at(place).file;
    const io::Path to = lastingPath(file);
    for (plant::SourceFile& source : sources) {
        const io::Path old = source.file;
        const io::Path namesake = to.parent_path() / old.filename();
        if (old == from) {
            source.file = to.string();
        } else if (old.parent_path() == from.parent_path() && !isOnDisk(old) && isOnDisk(namesake)) {
            source.file = namesake.string();
        }
    }
}

std::string describeReading(const plant::SourceFile& source) {
    std::vector<std::string> parts;
    const auto add = [&](std::string_view what, const std::optional<std::string>& value) {
        if (value) {
            parts.push_back(fmt::format("{} {}", what, *value));
        }
    };
    add("sheet", source.sheet ? std::optional(plant::inQuotes(*source.sheet)) : std::nullopt);
    add("header row", source.headerRow ? std::optional(plant::figure(*source.headerRow)) : std::nullopt);
    add("encoding", source.encoding);
    add("separator", source.separator);
    add("decimal", source.decimal);
    add("dates", source.dateOrder);
    if (source.ignoreUnits == true) {
        parts.emplace_back("units ignored");
    }
    for (const plant::SourceColumn& column : source.columns) {
        parts.push_back(plant::inQuotes(column.header) + (column.field ? " as " + *column.field : " left out"));
    }
    return fmt::format("{}", fmt::join(parts, ", "));
}

} // namespace blendwright::studies
