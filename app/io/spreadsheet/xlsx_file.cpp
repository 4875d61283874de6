// Office Open XML workbooks, transitional and strict.
#include "io/spreadsheet/workbook_file.h"
#include "io/spreadsheet/zip_package.h"
#include "io/text/unicode.h"

#include <algorithm>
#include <charconv>
#include <map>

namespace blendwright::io {
namespace {

/// Undoes escapes such as _x000D_, each of which is a unit of UTF-16.
std::string unescaped(std::string_view raw) {
    constexpr std::size_t escapeSize = 7;
    std::string text;
    std::u16string units;
    for (std::size_t i = 0; i < raw.size();) {
        unsigned code = 0;
        const char* at = raw.data() + i;
        if (raw.substr(i, 2) == "_x" && i + escapeSize <= raw.size() && raw[i + 6] == '_' &&
            std::from_chars(at + 2, at + 6, code, 16).ptr == at + 6 && code > 0) {
            units += static_cast<char16_t>(code);
            i += escapeSize;
        } else {
            text += units.empty() ? "" : toUtf8(units);
            units.clear();
            text += raw[i++];
        }
    }
    return validUtf8(text + toUtf8(units));
}

FontEffects effectsOfFont(const pugi::xml_node& font) {
    const pugi::xml_node strike = font.child("strike");
    return {.struck = !strike.empty() && strike.attribute("val").as_bool(true),
            .raised = std::string_view(font.child("vertAlign").attribute("val").value()) == "superscript"};
}

/// A plain or rich string, without its phonetic hints.
RichText richTextOf(const pugi::xml_node& item) {
    RichText runs{{unescaped(item.child_value("t"))}};
    for (const pugi::xml_node& run : item.children("r")) {
        const pugi::xml_node font = run.child("rPr");
        runs.push_back(
            {unescaped(run.child_value("t")), font.empty() ? std::nullopt : std::optional(effectsOfFont(font))});
    }
    return runs;
}

/// Reads "C12"; what it lacks is taken from `fallback`.
CellAddress addressOf(std::string_view text, CellAddress fallback) {
    std::size_t column = 0;
    std::size_t letters = 0;
    for (; letters < text.size() && letters < 4 && text[letters] >= 'A' && text[letters] <= 'Z'; ++letters) {
        column = column * 26 + static_cast<std::size_t>(text[letters] - 'A' + 1);
    }
    std::size_t row = 0;
    std::from_chars(text.data() + letters, text.data() + text.size(), row);
    return {row > 0 ? row - 1 : fallback.row, column > 0 ? column - 1 : fallback.column};
}

class XlsxFile final : public WorkbookFile {
public:
    explicit XlsxFile(ZipPackage package) : package_(std::move(package)) {
        const std::string part = mainPart();
        std::map<std::string, std::string> sheetParts;
        for (const auto& relation : package_.relationsOf(part)) {
            if (relation.type == "sharedStrings" && package_.has(relation.part)) {
                readStrings(relation.part);
            } else if (relation.type == "styles" && package_.has(relation.part)) {
                readStyles(relation.part);
            } else if (relation.type == "worksheet") {
                sheetParts[relation.id] = relation.part;
            }
        }
        pugi::xml_document document;
        const pugi::xml_node root = package_.load(part, document);
        epoch_ = root.child("workbookPr").attribute("date1904").as_bool() ? macSerialOf1970 : serialOf1970;
        // A program that cannot calculate asks the next one to, or says nothing of calculation at all.
        const pugi::xml_node calculation = root.child("calcPr");
        calculated_ = !calculation.empty() && !calculation.attribute("fullCalcOnLoad").as_bool();
        for (const pugi::xml_node& node : root.child("sheets").children("sheet")) {
            if (const auto found = sheetParts.find(node.attribute("id").value()); found != sheetParts.end()) {
                const std::string_view state = node.attribute("state").as_string("visible");
                sheets_.push_back({unescaped(node.attribute("name").value()), state != "visible", parts_.size()});
                parts_.push_back(found->second);
            }
        }
    }

    [[nodiscard]] std::vector<SheetEntry> sheets() const override { return sheets_; }

    void check(const SheetEntry& sheet) override {
        pugi::xml_document document;
        package_.load(parts_.at(sheet.place), document);
    }

    void read(const SheetEntry& sheet, SheetBuilder& builder) override {
        pugi::xml_document document;
        const pugi::xml_node root = package_.load(parts_.at(sheet.place), document);
        CellAddress next;
        for (const pugi::xml_node& row : root.child("sheetData").children("row")) {
            next = addressOf(row.attribute("r").value(), {next.row, 0});
            if (row.attribute("hidden").as_bool()) {
                builder.hideRow(next.row);
            }
            for (const pugi::xml_node& node : row.children("c")) {
                next = addressOf(node.attribute("r").value(), next);
                readCell(node, next, builder);
                ++next.column;
            }
            ++next.row;
        }
        for (const pugi::xml_node& merged : root.child("mergeCells").children("mergeCell")) {
            const std::string_view range = merged.attribute("ref").value();
            const CellAddress first = addressOf(range, {});
            builder.merge(first, addressOf(range.substr(range.find(':') + 1), first).row);
        }
    }

private:
    std::string mainPart() {
        const auto top = package_.relationsOf("");
        const auto main = std::ranges::find(top, "officeDocument", &ZipPackage::Relation::type);
        std::string part = main != top.end() ? main->part : "xl/workbook.xml";
        if (part.ends_with(".bin")) {
            package_.refuse("this is a binary workbook (.xlsb). Open it in Excel, and save it as .xlsx or as CSV");
        }
        if (!package_.has(part) || part.starts_with("word/") || part.starts_with("ppt/")) {
            package_.refuse("this is not an .xlsx, .xls or .ods workbook. Save the table as one of those, or as CSV");
        }
        return part;
    }

    void readCell(const pugi::xml_node& node, CellAddress at, SheetBuilder& builder) const {
        static const StoredStyle plain;
        const std::size_t styleId = node.attribute("s").as_uint();
        const StoredStyle& style = styleId < styles_.size() ? styles_[styleId] : plain;
        const std::string_view type = node.attribute("t").value();
        const std::string_view value = trimmed(node.child_value("v"));
        const auto number = storedNumber(value);
        if (!node.child("f").empty() && type != "inlineStr") {
            using Result = SheetBuilder::Result;
            const bool standIn = !calculated_ && (value.empty() || (number == 0 && type != "s"));
            builder.markFormula(at, value.empty() && type != "str" ? Result::Missing
                                                                   : (standIn ? Result::MaybeStandIn : Result::Saved));
        }
        if (type == "inlineStr") {
            builder.placeText(at, richTextOf(node.child("is")), style.font);
        } else if (type == "s" && number && *number >= 0 && *number < static_cast<double>(strings_.size())) {
            builder.placeText(at, strings_[static_cast<std::size_t>(*number)], style.font);
        } else if (!value.empty()) {
            builder.place(at, valueCell(type, value, style.format), style.font);
        }
    }

    [[nodiscard]] SheetCell valueCell(std::string_view type, std::string_view value, const NumberFormat& format) const {
        if (type == "str") {
            return SheetCell::ofText(unescaped(value));
        }
        if (type == "b") {
            return cellOfFlag(value == "1" || value == "true");
        }
        if (type == "e") {
            return {SheetCell::Kind::Error, 0, validUtf8(value.substr(0, 40))};
        }
        const auto number = storedNumber(value);
        if (type == "d" && !number) {
            return cellOfIsoTime(value, format);
        }
        return number && type != "s" ? format.cellOf(*number, epoch_) : damagedCell();
    }

    void readStrings(const std::string& part) {
        pugi::xml_document document;
        for (const pugi::xml_node& item : package_.load(part, document).children("si")) {
            strings_.push_back(richTextOf(item));
        }
    }

    void readStyles(const std::string& part) {
        pugi::xml_document document;
        const pugi::xml_node root = package_.load(part, document);
        std::map<unsigned, NumberFormat> formats;
        for (const pugi::xml_node& format : root.child("numFmts").children("numFmt")) {
            formats[format.attribute("numFmtId").as_uint()] =
                NumberFormat::ofCode(unescaped(format.attribute("formatCode").value()));
        }
        std::map<unsigned, FontEffects> fonts;
        for (const pugi::xml_node& font : root.child("fonts").children("font")) {
            fonts.emplace(fonts.size(), effectsOfFont(font));
        }
        for (const pugi::xml_node& style : root.child("cellXfs").children("xf")) {
            const unsigned id = style.attribute("numFmtId").as_uint();
            styles_.push_back({formats.contains(id) ? formats[id] : NumberFormat::builtIn(id),
                               fonts[style.attribute("fontId").as_uint()]});
        }
    }

    ZipPackage package_;
    std::vector<SheetEntry> sheets_;
    std::vector<std::string> parts_; ///< of the sheets
    std::vector<RichText> strings_;
    std::vector<StoredStyle> styles_;
    double epoch_ = serialOf1970;
    bool calculated_ = true;
};

} // namespace

std::unique_ptr<WorkbookFile> openXlsx(ZipPackage package) {
    return std::make_unique<XlsxFile>(std::move(package));
}

} // namespace blendwright::io
