#include "io/spreadsheet/workbook_reader.h"

#include "io/error.h"
#include "io/spreadsheet/compound_file.h"
#include "io/spreadsheet/zip_package.h"
#include "io/text/other_formats.h"
#include "plant/lookup.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace blendwright::io {
namespace {

/// Some programs write an .xls file's records with no compound file round them.
bool isXls(std::string_view bytes) {
    return isCompoundFile(bytes) || (bytes.size() > 4 && bytes[0] == '\x09' && bytes[1] <= '\x08' && bytes[1] >= 0 &&
                                     bytes[2] != '\0' && bytes[3] == '\0' && bytes[4] == '\0');
}

std::unique_ptr<WorkbookFile> openWorkbook(std::string_view bytes, const std::string& source) {
    if (isXls(bytes)) {
        return openXls(bytes, source);
    }
    ZipPackage package(bytes, source);
    const bool openDocument = package.has("content.xml") || package.has("encrypted-package");
    return openDocument ? openOds(std::move(package)) : openXlsx(std::move(package));
}

} // namespace

bool isWorkbook(std::string_view bytes, const std::string& source) {
    if (bytes.starts_with("PK\x03\x04") || isXls(bytes)) {
        return true;
    }
    refuseOtherFormat(bytes, source);
    return false;
}

WorkbookReader::WorkbookReader(std::string_view bytes, std::string source)
    : source_(std::move(source)), fileSize_(bytes.size()), file_(openWorkbook(bytes, source_)),
      entries_(file_->sheets()) {
    std::ranges::stable_sort(entries_, {}, &SheetEntry::hidden);
    if (const SheetEntry* exact = plant::findNamed(entries_, std::string(exactFiguresSheet))) {
        exactFigures_ = parseSheet(*exact);
    }
    std::erase_if(entries_, [](const SheetEntry& entry) { return entry.name == exactFiguresSheet; });
    constexpr std::size_t mostSheets = 500;
    if (entries_.empty() || entries_.size() > mostSheets) {
        throw InputError(fmt::format("{}: the workbook has {} worksheets; it needs from 1 to {}", source_,
                                     entries_.size(), mostSheets));
    }
}

std::vector<std::string> WorkbookReader::sheetNames() const {
    return plant::namesOf(entries_);
}

bool WorkbookReader::isHidden(const std::string& name) const {
    const SheetEntry* entry = plant::findNamed(entries_, name);
    return entry != nullptr && entry->hidden;
}

std::string WorkbookReader::describe(const std::string& name) const {
    return fmt::format("{}, sheet {}", source_, plant::inQuotes(name));
}

Worksheet WorkbookReader::sheet(const std::string& name) {
    const SheetEntry* entry = plant::findNamed(entries_, name);
    if (entry == nullptr) {
        throw InputError(fmt::format("{}: there is no sheet {}; its sheets are {}", source_, plant::inQuotes(name),
                                     plant::listed(sheetNames())));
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
    for (const SheetEntry& entry : entries_) {
        file_->check(entry);
    }
}

Worksheet WorkbookReader::parseSheet(const SheetEntry& entry) {
    SheetBuilder builder(describe(entry.name), bytesHeld_);
    file_->read(entry, builder);
    return builder.finish();
}

} // namespace blendwright::io
