#include "io/spreadsheet/xlsx_reader.h"

#include "io/error.h"
#include "io/limits.h"
#include "io/spreadsheet/xlsx_package.h"
#include "io/text/unicode.h"
#include "plant/calendar.h"
#include "plant/lookup.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

namespace blendwright::io {
namespace {

using CellKind = SheetCell::Kind;

std::optional<double> storedNumber(std::string_view text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() && std::isfinite(value) ? std::optional(value)
                                                                                            : std::nullopt;
}

/// The text of a plain or rich string, without its phonetic hints, and with escapes such as _x000D_ undone.
std::string stringOf(const pugi::xml_node& item) {
    std::string raw = item.child_value("t");
    for (const pugi::xml_node& run : item.children("r")) {
        raw += run.child_value("t");
    }
    std::string text;
    for (std::size_t i = 0; i < raw.size(); ++i) {
        unsigned code = 0;
        const char* at = raw.data() + i;
        if (raw.compare(i, 2, "_x") == 0 && i + 6 < raw.size() && raw[i + 6] == '_' &&
            std::from_chars(at + 2, at + 6, code, 16).ptr == at + 6 && code > 0 && code < 0x80) {
            text += static_cast<char>(code);
            i += 6;
        } else {
            text += raw[i];
        }
    }
    return validUtf8(text);
}

struct Address {
    std::size_t row = 0;
    std::size_t column = 0;
};

/// Reads "C12"; what it lacks is taken from `fallback`.
Address addressOf(std::string_view text, Address fallback) {
    std::size_t column = 0;
    std::size_t letters = 0;
    for (; letters < text.size() && letters < 4 && text[letters] >= 'A' && text[letters] <= 'Z'; ++letters) {
        column = column * 26 + static_cast<std::size_t>(text[letters] - 'A' + 1);
    }
    std::size_t row = 0;
    std::from_chars(text.data() + letters, text.data() + text.size(), row);
    return {row > 0 ? row - 1 : fallback.row, column > 0 ? column - 1 : fallback.column};
}

} // namespace

class WorkbookReader::SheetBuilder {
public:
    SheetBuilder(WorkbookReader& book, const std::string& name)
        : book_(book), sheet_{fmt::format("{}, sheet {}", book.source_, plant::inQuotes(name))} {}

    Worksheet build(const pugi::xml_node& root) {
        Address next;
        for (const pugi::xml_node& row : root.child("sheetData").children("row")) {
            next = addressOf(row.attribute("r").value(), {next.row, 0});
            for (const pugi::xml_node& node : row.children("c")) {
                next = addressOf(node.attribute("r").value(), next);
                place(next, cellOf(node));
                ++next.column;
            }
            ++next.row;
        }
        for (const pugi::xml_node& merged : root.child("mergeCells").children("mergeCell")) {
            const std::string_view range = merged.attribute("ref").value();
            const Address first = addressOf(range, {});
            const Address last = addressOf(range.substr(range.find(':') + 1), first);
            const SheetCell value = sheet_.at(first.row, first.column);
            for (std::size_t row = first.row + 1; !value.empty() && row <= last.row && row < sheet_.rows.size();
                 ++row) {
                place({row, first.column}, value);
            }
        }
        return std::move(sheet_);
    }

private:
    void place(Address at, SheetCell cell) {
        if (cell.empty()) {
            return;
        }
        if (at.row < mostRows && at.column < mostColumns) {
            sheet_.rows.resize(std::max(sheet_.rows.size(), at.row + 1));
            std::vector<SheetCell>& row = sheet_.rows[at.row];
            const std::size_t added = at.column < row.size() ? 1 : at.column + 1 - row.size();
            // One long shared string in many cells takes far more memory than it does file.
            book_.bytesHeld_ += added * sizeof(SheetCell) + cell.text.size();
            if (book_.bytesHeld_ <= mostValues * sizeof(SheetCell)) {
                row.resize(std::max(row.size(), at.column + 1));
                row[at.column] = std::move(cell);
                return;
            }
        }
        throw InputError(fmt::format("{}: the workbook is too large; the limits are {} rows, {} columns and {} cells",
                                     sheet_.describe(at.row, at.column), mostRows, mostColumns, mostValues));
    }

    [[nodiscard]] SheetCell cellOf(const pugi::xml_node& node) const {
        const std::string_view type = node.attribute("t").value();
        const std::string_view value = trimmed(node.child_value("v"));
        if (type == "inlineStr") {
            return SheetCell::ofText(stringOf(node.child("is")));
        }
        if (value.empty()) {
            return node.child("f") && type != "str"
                       ? SheetCell{CellKind::Error, 0,
                                   "a formula with no saved value (open the workbook and save it again)"}
                       : SheetCell{};
        }
        if (type == "str" || type == "b") {
            return SheetCell::ofText(type == "str" ? validUtf8(value) : value == "1" ? "TRUE" : "FALSE");
        }
        if (const auto time = type == "d" ? plant::parseIso(value.substr(0, value.find('Z'))) : std::nullopt) {
            return {CellKind::Date, plant::toSeconds(*time)};
        }
        const auto number = type == "e" ? std::nullopt : storedNumber(value);
        if (!number || (type == "s" && (*number < 0 || *number >= static_cast<double>(book_.strings_.size())))) {
            return {CellKind::Error, 0, type == "e" ? validUtf8(value.substr(0, 40)) : "a damaged value"};
        }
        if (type == "s") {
            return SheetCell::ofText(book_.strings_[static_cast<std::size_t>(*number)]);
        }
        const std::size_t style = node.attribute("s").as_uint();
        const NumberFormat format = style < book_.styles_.size() ? book_.styles_[style] : NumberFormat();
        SheetCell cell = numberCell(*number, format.kind);
        cell.marks = format.marks;
        return cell;
    }

    [[nodiscard]] SheetCell numberCell(double number, CellKind kind) const {
        constexpr double earliestSerial = 10000; // 1927; a smaller one is a date only by its format
        if (kind == CellKind::Date && number < earliestSerial) {
            return {CellKind::Error, 0,
                    fmt::format("the number {} formatted as a date (format it as a number)", number)};
        }
        if (kind == CellKind::Date || (kind == CellKind::Hours && number >= earliestSerial)) {
            return {CellKind::Date, std::round((number - book_.serialOf1970_) * 86400)};
        }
        return {kind, kind == CellKind::Hours ? std::round(number * 86400) / 3600 : number};
    }

    WorkbookReader& book_;
    Worksheet sheet_;
};

bool isWorkbook(std::string_view bytes, const std::string& source) {
    const bool zipped = bytes.starts_with("PK\x03\x04");
    const bool namedOld = source.ends_with(".xls") || source.ends_with(".XLS");
    if (bytes.starts_with("\xD0\xCF\x11\xE0") || (namedOld && bytes.find('<') < 8)) {
        throw InputError(
            fmt::format("{}: this is an old Excel file (.xls) or has a password. Open it in Excel, and save "
                        "it with no password as \"Excel Workbook (.xlsx)\" or as CSV",
                        source));
    }
    return zipped;
}

WorkbookReader::WorkbookReader(std::string_view bytes, const std::string& source)
    : source_(source), package_(std::make_unique<XlsxPackage>(bytes, source)) {
    const auto top = package_->relationsOf("");
    const auto main = std::ranges::find(top, "officeDocument", &XlsxPackage::Relation::type);
    const std::string part = main != top.end() ? main->part : "xl/workbook.xml";
    if (!package_->has(part) || part.ends_with(".bin")) {
        package_->refuse(
            "this is not an .xlsx workbook. Open it in a spreadsheet program, and save it as .xlsx or as CSV");
    }
    std::map<std::string, std::string> sheetParts;
    for (const auto& relation : package_->relationsOf(part)) {
        if (relation.type == "sharedStrings" && package_->has(relation.part)) {
            readStrings(relation.part);
        } else if (relation.type == "styles" && package_->has(relation.part)) {
            readStyles(relation.part);
        } else if (relation.type == "worksheet") {
            sheetParts[relation.id] = relation.part;
        }
    }
    pugi::xml_document document;
    const pugi::xml_node root = package_->load(part, document);
    serialOf1970_ = root.child("workbookPr").attribute("date1904").as_bool() ? macSerialOf1970 : serialOf1970;
    for (const pugi::xml_node& node : root.child("sheets").children("sheet")) {
        if (const auto found = sheetParts.find(node.attribute("id").value()); found != sheetParts.end()) {
            const std::string_view state = node.attribute("state").as_string("visible");
            entries_.push_back({validUtf8(node.attribute("name").value()), found->second, state != "visible"});
        }
    }
    std::ranges::stable_sort(entries_, {}, &Entry::hidden);
    if (const Entry* exact = plant::findNamed(entries_, std::string(exactFiguresSheet))) {
        exactFigures_ = parseSheet(*exact);
    }
    std::erase_if(entries_, [](const Entry& entry) { return entry.name == exactFiguresSheet; });
    constexpr std::size_t mostSheets = 500;
    if (entries_.empty() || entries_.size() > mostSheets) {
        package_->refuse(
            fmt::format("the workbook has {} worksheets; it needs from 1 to {}", entries_.size(), mostSheets));
    }
}

WorkbookReader::~WorkbookReader() = default;

std::vector<std::string> WorkbookReader::sheetNames() const {
    return plant::namesOf(entries_);
}

Worksheet WorkbookReader::sheet(const std::string& name) {
    const Entry* entry = plant::findNamed(entries_, name);
    if (entry == nullptr) {
        package_->refuse(
            fmt::format("there is no sheet {}; its sheets are {}", plant::inQuotes(name), plant::listed(sheetNames())));
    }
    Worksheet read = parseSheet(*entry);
    for (std::size_t i = 0; i < exactFigures_.rows.size(); ++i) {
        const auto row = static_cast<std::size_t>(std::clamp(exactFigures_.at(i, 1).number, 0.0, 1e9));
        const auto column = static_cast<std::size_t>(std::clamp(exactFigures_.at(i, 2).number, 0.0, 1e9));
        const double exact = storedNumber(exactFigures_.at(i, 3).text).value_or(0);
        if (exactFigures_.at(i, 0).text == name &&
            std::abs(read.at(row, column).number - exact) < 1e-14 * std::abs(exact)) {
            read.rows[row][column].number = exact;
        }
    }
    return read;
}

void WorkbookReader::checkParts() {
    for (const Entry& entry : entries_) {
        pugi::xml_document document;
        package_->load(entry.part, document);
    }
}

Worksheet WorkbookReader::parseSheet(const Entry& entry) {
    pugi::xml_document document;
    return SheetBuilder(*this, entry.name).build(package_->load(entry.part, document));
}

void WorkbookReader::readStrings(const std::string& part) {
    pugi::xml_document document;
    for (const pugi::xml_node& item : package_->load(part, document).children("si")) {
        strings_.emplace_back(trimmed(stringOf(item)));
    }
}

void WorkbookReader::readStyles(const std::string& part) {
    pugi::xml_document document;
    const pugi::xml_node root = package_->load(part, document);
    std::map<unsigned, NumberFormat> formats;
    for (const pugi::xml_node& format : root.child("numFmts").children("numFmt")) {
        formats[format.attribute("numFmtId").as_uint()] = NumberFormat::ofCode(format.attribute("formatCode").value());
    }
    for (const pugi::xml_node& style : root.child("cellXfs").children("xf")) {
        const unsigned id = style.attribute("numFmtId").as_uint();
        styles_.push_back(formats.contains(id) ? formats[id] : NumberFormat::builtIn(id));
    }
}

} // namespace blendwright::io
