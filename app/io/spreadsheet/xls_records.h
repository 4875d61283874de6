#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// The records that an .xls workbook is made of, as [MS-XLS] describes them.
namespace blendwright::io {

enum class XlsRecordType : std::uint16_t {
    Formula = 0x0006,
    End = 0x000A,
    DateMode = 0x0022,
    Password = 0x002F,
    Font = 0x0031,
    Continuation = 0x003C,
    CodePage = 0x0042,
    Sheet = 0x0085,
    PackedNumbers = 0x00BD,
    RichLabel = 0x00D6,
    Style = 0x00E0,
    MergedCells = 0x00E5,
    SharedStrings = 0x00FC,
    SharedLabel = 0x00FD,
    CalculationEngine = 0x01C1,
    Number = 0x0203,
    Label = 0x0204,
    FlagOrError = 0x0205,
    FormulaText = 0x0207,
    Row = 0x0208,
    PackedNumber = 0x027E,
    Format = 0x041E,
    Begin = 0x0809,
};

/// Reads the records of a stream in turn, each with those that continue it. Throws InputError at a premature end.
class XlsRecords {
public:
    /// The stream must outlive it.
    XlsRecords(std::string_view stream, std::size_t offset, std::string source);

    /// Moves to the next record.
    XlsRecordType next();
    /// Whether the record has been read to its end.
    [[nodiscard]] bool exhausted() const { return at_ >= data_.size(); }
    [[nodiscard]] std::size_t bytesLeft() const { return data_.size() - at_; }

    std::string_view bytes(std::size_t count);
    /// A whole number of so many bytes.
    std::size_t number(std::size_t size);
    /// Characters of two bytes if `wide`, else of one. Where they run on into a continuation, it says so anew.
    std::u16string characters(std::size_t count, bool wide);

private:
    [[noreturn]] void refuseAsDamaged() const;

    std::string_view stream_;
    std::size_t offset_;
    std::string source_;
    std::string data_;
    std::vector<std::size_t> joints_; ///< where in `data_` each continuation begins
    std::size_t at_ = 0;
};

} // namespace blendwright::io
