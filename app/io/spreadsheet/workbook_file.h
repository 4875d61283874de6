#pragma once

#include "io/spreadsheet/sheet_builder.h"

#include <memory>

// The formats of workbooks. Each throws InputError, and needs its bytes to outlive it.
namespace blendwright::io {

class ZipPackage;

inline constexpr std::string_view hasPassword = "the workbook has a password. Open it, and save it again with none";

struct SheetEntry {
    std::string name;
    bool hidden = false;
    std::size_t place = 0; ///< where the file has it, in the format's own terms
};

class WorkbookFile {
public:
    virtual ~WorkbookFile() = default;

    [[nodiscard]] virtual std::vector<SheetEntry> sheets() const = 0;
    virtual void read(const SheetEntry& sheet, SheetBuilder& builder) = 0;
    /// Throws unless the sheet is whole, where opening the file has not shown that.
    virtual void check(const SheetEntry& /*sheet*/) {}
};

std::unique_ptr<WorkbookFile> openXlsx(ZipPackage package);
std::unique_ptr<WorkbookFile> openOds(ZipPackage package);
std::unique_ptr<WorkbookFile> openXls(std::string_view bytes, const std::string& source);

} // namespace blendwright::io
