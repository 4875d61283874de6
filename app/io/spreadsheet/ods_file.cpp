// OpenDocument spreadsheets, as LibreOffice, Google Sheets and Excel write them.
#include "io/limits.h"
#include "io/spreadsheet/ods_styles.h"
#include "io/spreadsheet/workbook_file.h"
#include "io/spreadsheet/zip_package.h"
#include "io/text/unicode.h"

#include <algorithm>

namespace blendwright::io {
namespace {

/// A repeat or a span. Files fill a sheet to its edge with repeats of an empty cell, so it may be past the limits.
std::size_t countIn(const pugi::xml_node& node, const char* attribute) {
    constexpr unsigned most = 1U << 24U;
    return std::clamp(node.attribute(attribute).as_uint(1), 1U, most);
}

/// LibreOffice says so in a second value-type, of its own namespace.
bool holdsError(const pugi::xml_node& cell) {
    for (const pugi::xml_attribute& attribute : cell.attributes()) {
        if (std::string_view(attribute.name()) == "value-type" && std::string_view(attribute.value()) == "error") {
            return true;
        }
    }
    return false;
}

class OdsSheet {
public:
    OdsSheet(OdsStyles& styles, SheetBuilder& builder) : styles_(styles), builder_(builder) {}

    /// Rows and columns may lie in groups, and in those that are printed on each page.
    void read(const pugi::xml_node& group, std::size_t depth = 0) {
        for (const pugi::xml_node& node : group.children()) {
            const std::string_view name = node.name();
            if (name == "table-row") {
                readRow(node);
            } else if (name == "table-column") {
                const std::size_t count = columnStyles_.size() + countIn(node, "number-columns-repeated");
                columnStyles_.resize(std::min(count, mostColumns), node.attribute("default-cell-style-name").value());
            } else if (name.starts_with("table-") && depth < mostNesting) {
                read(node, depth + 1);
            }
        }
    }

private:
    void readRow(const pugi::xml_node& row) {
        const std::size_t end = row_ + countIn(row, "number-rows-repeated");
        const bool hidden = std::string_view(row.attribute("visibility").as_string("visible")) != "visible";
        std::size_t column = 0;
        for (const pugi::xml_node& cell : row.children()) {
            const std::string_view name = cell.name();
            const std::size_t count = name.ends_with("table-cell") ? countIn(cell, "number-columns-repeated") : 0;
            for (std::size_t c = column; name == "table-cell" && c < column + count; ++c) {
                if (!readCells(cell, styleOf(cell, row, c), c, end)) {
                    break;
                }
            }
            column += count;
        }
        for (; hidden && row_ < std::min(end, mostRows); ++row_) {
            builder_.hideRow(row_);
        }
        row_ = end;
    }

    const StoredStyle& styleOf(const pugi::xml_node& cell, const pugi::xml_node& row, std::size_t column) {
        const char* ofColumn = column < columnStyles_.size() ? columnStyles_[column] : "";
        return styles_.ofCell(
            cell.attribute("style-name").as_string(row.attribute("default-cell-style-name").as_string(ofColumn)));
    }

    /// Puts the cell in each repeat of its row. False if it holds nothing.
    bool readCells(const pugi::xml_node& node, const StoredStyle& style, std::size_t column, std::size_t endRow) {
        const SheetCell cell = cellOf(node, style);
        if (!node.attribute("formula").empty()) {
            const bool saved = !node.attribute("value-type").empty() || !node.child("p").empty();
            builder_.markFormula({row_, column}, saved ? SheetBuilder::Result::Saved : SheetBuilder::Result::Missing);
        }
        for (std::size_t row = row_; row < endRow && !cell.empty(); ++row) {
            builder_.place({row, column}, cell);
        }
        if (const std::size_t span = countIn(node, "number-rows-spanned"); span > 1 && !cell.empty()) {
            builder_.merge({row_, column}, row_ + span - 1);
        }
        return !cell.empty();
    }

    [[nodiscard]] SheetCell cellOf(const pugi::xml_node& node, const StoredStyle& style) const {
        const std::string_view type = node.attribute("value-type").value();
        if (holdsError(node)) {
            return {SheetCell::Kind::Error, 0, validUtf8(std::string_view(node.child_value("p")).substr(0, 40))};
        }
        const std::string_view formula = node.attribute("formula").value();
        SheetCell cell;
        if (type == "date" || type == "time") {
            cell = cellOfIsoTime(node.attribute(type == "date" ? "date-value" : "time-value").value(), style.format);
        } else if (type == "boolean" || formula == "of:=TRUE()" || formula == "of:=FALSE()") {
            cell = cellOfFlag(node.attribute("boolean-value").as_bool(formula == "of:=TRUE()"));
        } else if (type == "float" || type == "percentage" || type == "currency") {
            NumberFormat format = style.format;
            format.kind = type == "percentage" ? SheetCell::Kind::Percent : format.kind;
            const auto number = storedNumber(node.attribute("value").value());
            cell = number ? format.cellOf(*number) : damagedCell();
        } else {
            return cellOfRichText(textOf(node, style.font), style.font);
        }
        cell.struck = style.font.struck;
        return cell;
    }

    [[nodiscard]] RichText textOf(const pugi::xml_node& cell, FontEffects font) const {
        RichText runs;
        for (const pugi::xml_node& paragraph : cell.children("p")) {
            runs.push_back({runs.empty() ? "" : "\n"});
            addRuns(paragraph, font, runs, 0);
        }
        return runs.empty() ? RichText{{cell.attribute("string-value").value()}} : runs;
    }

    void addRuns(const pugi::xml_node& parent, FontEffects font, RichText& runs, std::size_t depth) const {
        constexpr std::size_t mostSpaces = 100;
        for (const pugi::xml_node& node : parent.children()) {
            const std::string_view name = node.name();
            if (name.empty()) {
                runs.push_back({node.value(), font});
            } else if (name == "s") {
                runs.push_back({std::string(std::min(countIn(node, "c"), mostSpaces), ' '), font});
            } else if (name == "tab" || name == "line-break") {
                runs.push_back({name == "tab" ? "\t" : "\n", font});
            } else if (name != "annotation" && depth < mostNesting) {
                addRuns(node, styles_.ofSpan(node.attribute("style-name").value(), font), runs, depth + 1);
            }
        }
    }

    OdsStyles& styles_;
    SheetBuilder& builder_;
    std::vector<const char*> columnStyles_;
    std::size_t row_ = 0;
};

class OdsFile final : public WorkbookFile {
public:
    explicit OdsFile(ZipPackage package) {
        refusePassword(package);
        if (package.has("styles.xml")) {
            styles_.add(package.load("styles.xml", stylesPart_));
        }
        const pugi::xml_node root = package.load("content.xml", contentPart_, ZipPackage::Spaces::Kept);
        styles_.add(root);
        const pugi::xml_node body = root.child("body").child("spreadsheet");
        if (body.empty()) {
            package.refuse("this is an OpenDocument file, but no spreadsheet. Save the table as .ods, .xlsx or CSV");
        }
        for (const pugi::xml_node& table : body.children("table")) {
            tables_.push_back(table);
        }
    }

    [[nodiscard]] std::vector<SheetEntry> sheets() const override {
        std::vector<SheetEntry> entries;
        for (const pugi::xml_node& table : tables_) {
            entries.push_back({validUtf8(table.attribute("name").value()),
                               styles_.hidesSheet(table.attribute("style-name").value()), entries.size()});
        }
        return entries;
    }

    void read(const SheetEntry& sheet, SheetBuilder& builder) override {
        OdsSheet(styles_, builder).read(tables_.at(sheet.place));
    }

private:
    static void refusePassword(ZipPackage& package) {
        const std::string part = "META-INF/manifest.xml";
        pugi::xml_document manifest;
        const auto isEncryption = [](const pugi::xml_node& node) {
            return std::string_view(node.name()) == "encryption-data";
        };
        if (package.has(part) && !package.load(part, manifest).find_node(isEncryption).empty()) {
            package.refuse(std::string(hasPassword));
        }
    }

    pugi::xml_document stylesPart_;
    pugi::xml_document contentPart_;
    OdsStyles styles_;
    std::vector<pugi::xml_node> tables_;
};

} // namespace

std::unique_ptr<WorkbookFile> openOds(ZipPackage package) {
    return std::make_unique<OdsFile>(std::move(package));
}

} // namespace blendwright::io
