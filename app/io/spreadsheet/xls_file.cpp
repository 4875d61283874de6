// The workbooks of Excel 97 to 2003 (BIFF8), and of Excel 5 and 95 (BIFF5). The library FreeXL
// tells nothing of fonts, merged cells or hidden sheets.
#include "io/error.h"
#include "io/limits.h"
#include "io/spreadsheet/compound_file.h"
#include "io/spreadsheet/workbook_file.h"
#include "io/spreadsheet/xls_records.h"
#include "io/text/encoding.h"
#include "io/text/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <map>

namespace blendwright::io {
namespace {

using Record = XlsRecordType;

/// Four bytes hold a whole number or the top of a double, either of which may be in hundredths.
double unpackedNumber(std::size_t packed) {
    const double number = (packed & 2U) != 0 ? (static_cast<std::int32_t>(packed & ~3U) / 4.0)
                                             : std::bit_cast<double>(std::uint64_t{packed & ~3U} << 32U);
    return (packed & 1U) != 0 ? number / 100 : number;
}

SheetCell cellOfErrorCode(std::size_t code) {
    static const std::map<std::size_t, const char*> names{{0x00, "#NULL!"}, {0x07, "#DIV/0!"}, {0x0F, "#VALUE!"},
                                                          {0x17, "#REF!"},  {0x1D, "#NAME?"},  {0x24, "#NUM!"}};
    const auto found = names.find(code);
    return {SheetCell::Kind::Error, 0, found != names.end() ? found->second : "#N/A"};
}

std::string workbookStreamOf(std::string_view bytes, const std::string& source) {
    if (!isCompoundFile(bytes)) {
        return std::string(bytes);
    }
    const CompoundFile file(bytes, source);
    for (const char* name : {"Workbook", "Book"}) {
        if (auto stream = file.stream(name)) {
            return std::move(*stream);
        }
    }
    throw InputError(fmt::format(
        "{}: {}", source,
        file.stream("EncryptionInfo")
            ? hasPassword
            : "this is an Office document or a mail message, but no workbook. Save the table as .xlsx or CSV"));
}

class XlsFile final : public WorkbookFile {
public:
    XlsFile(std::string_view bytes, const std::string& source)
        : source_(source), stream_(workbookStreamOf(bytes, source)) {
        constexpr std::size_t excel97 = 0x0600;
        constexpr std::size_t loneSheet = 0x0010;
        XlsRecords records(stream_, 0, source_);
        if (records.next() != Record::Begin) {
            throw InputError(source_ + ": this is a file of Excel 4 or older, or is damaged. Open it in a spreadsheet "
                                       "program, and save it as .xlsx");
        }
        unicode_ = records.number(2) == excel97;
        if (records.number(2) == loneSheet) {
            sheets_.push_back({"Sheet1"});
        }
        for (Record type = records.next(); type != Record::End; type = records.next()) {
            readGlobal(type, records);
        }
    }

    [[nodiscard]] std::vector<SheetEntry> sheets() const override { return sheets_; }

    void read(const SheetEntry& sheet, SheetBuilder& builder) override {
        XlsRecords records(stream_, sheet.place, source_);
        if (records.next() != Record::Begin) {
            throw InputError(source_ + ": the .xls workbook is damaged; save it again");
        }
        // A chart on the sheet has a beginning, cells and an end of its own.
        for (std::size_t depth = 1; depth > 0;) {
            const Record type = records.next();
            if (type == Record::Begin || type == Record::End) {
                depth = type == Record::Begin ? depth + 1 : depth - 1;
            } else if (depth == 1) {
                readOfSheet(type, records, builder);
            }
        }
    }

private:
    struct Placed {
        CellAddress at;
        StoredStyle style;
    };

    void readGlobal(Record type, XlsRecords& records) {
        if (type == Record::Password) {
            throw InputError(fmt::format("{}: {}", source_, hasPassword));
        }
        if (type == Record::DateMode) {
            epoch_ = records.number(2) == 1 ? macSerialOf1970 : serialOf1970;
        } else if (type == Record::CalculationEngine) {
            records.number(4);
            calculated_ = records.number(4) != 0;
        } else if (type == Record::CodePage) {
            codePage_ = records.number(2);
        } else if (type == Record::Font) {
            const std::string_view font = records.bytes(10);
            // There is no font number 4.
            fonts_.resize(fonts_.size() + (fonts_.size() == 4 ? 2 : 1),
                          {.struck = (littleEndian(font, 2, 2) & 8U) != 0, .raised = littleEndian(font, 8, 2) == 1});
        } else if (type == Record::Format) {
            const std::size_t id = records.number(2);
            formats_[id] = NumberFormat::ofCode(plainText(records, unicode_ ? 2 : 1));
        } else if (type == Record::Style) {
            const FontEffects font = fontNumbered(records.number(2));
            const auto id = static_cast<unsigned>(records.number(2));
            styles_.push_back({formats_.contains(id) ? formats_[id] : NumberFormat::builtIn(id), font});
        } else if (type == Record::Sheet) {
            const std::size_t offset = records.number(4);
            const bool hidden = (records.number(1) & 3U) != 0;
            if (records.number(1) == 0) { // and not a chart or macros
                sheets_.push_back({plainText(records, 1), hidden, offset});
            }
        } else if (type == Record::SharedStrings) {
            records.number(4);
            const std::size_t count = std::min(records.number(4), mostValues);
            while (strings_.size() < count && !records.exhausted()) {
                strings_.push_back(richText(records, 2));
            }
        }
    }

    void readOfSheet(Record type, XlsRecords& records, SheetBuilder& builder) {
        switch (type) {
        case Record::Number:
        case Record::PackedNumber:
        case Record::PackedNumbers:
            return readNumbers(type, records, builder);
        case Record::Label:
        case Record::RichLabel:
        case Record::SharedLabel:
            return readLabel(type, records, builder);
        case Record::FlagOrError: {
            const auto [at, style] = placed(records);
            const std::size_t value = records.number(1);
            return builder.place(at, records.number(1) != 0 ? cellOfErrorCode(value) : cellOfFlag(value != 0),
                                 style.font);
        }
        case Record::Formula:
            return readFormula(records, builder);
        case Record::FormulaText:
            return builder.placeText(lastFormula_.at, richText(records, 2), lastFormula_.style.font);
        case Record::MergedCells:
            for (std::size_t count = records.number(2); count > 0; --count) {
                const std::string_view range = records.bytes(8);
                builder.merge({littleEndian(range, 0, 2), littleEndian(range, 4, 2)}, littleEndian(range, 2, 2));
            }
            return;
        case Record::Row:
            if (const std::string_view row = records.bytes(records.bytesLeft());
                (littleEndian(row, 12, 1) & 0x20U) != 0) {
                builder.hideRow(littleEndian(row, 0, 2));
            }
            return;
        default:
            return;
        }
    }

    void readNumbers(Record type, XlsRecords& records, SheetBuilder& builder) const {
        constexpr std::size_t packedCellSize = 6;
        for (Placed cell = placed(records);;
             cell = {{cell.at.row, cell.at.column + 1}, styleNumbered(records.number(2))}) {
            const double number = type == Record::Number ? std::bit_cast<double>(littleEndian(records.bytes(8), 0, 8))
                                                         : unpackedNumber(records.number(4));
            builder.place(cell.at, cell.style.format.cellOf(number, epoch_), cell.style.font);
            if (type != Record::PackedNumbers || records.bytesLeft() < packedCellSize) {
                return;
            }
        }
    }

    void readLabel(Record type, XlsRecords& records, SheetBuilder& builder) const {
        const auto [at, style] = placed(records);
        if (type != Record::SharedLabel) {
            builder.placeText(at, richText(records, 2, type == Record::RichLabel), style.font);
        } else if (const std::size_t index = records.number(4); index < strings_.size()) {
            builder.placeText(at, strings_[index], style.font);
        } else {
            builder.place(at, damagedCell());
        }
    }

    void readFormula(XlsRecords& records, SheetBuilder& builder) {
        enum ResultKind : std::uint8_t { Text, Flag, Error, EmptyText };
        lastFormula_ = placed(records);
        const auto& [at, style] = lastFormula_;
        const std::string_view result = records.bytes(8);
        const bool asksForCalculation = (records.number(2) & 2U) != 0;
        const std::size_t kind = littleEndian(result, 0, 1);
        const std::size_t value = littleEndian(result, 2, 1);
        bool standIn = false;
        if (!result.ends_with("\xFF\xFF")) {
            const auto number = std::bit_cast<double>(littleEndian(result, 0, 8));
            standIn = number == 0 && asksForCalculation && !calculated_;
            builder.place(at, style.format.cellOf(number, epoch_), style.font);
        } else if (kind == Flag || kind == Error) {
            builder.place(at, kind == Flag ? cellOfFlag(value != 0) : cellOfErrorCode(value), style.font);
        } else if (kind == EmptyText) {
            // A formula that truly gives empty text nearly always has "" in it.
            constexpr std::string_view emptyTextToken("\x17\x00", 2);
            standIn = records.bytes(records.bytesLeft()).find(emptyTextToken) == std::string_view::npos && !calculated_;
        }
        builder.markFormula(at, standIn ? SheetBuilder::Result::MaybeStandIn : SheetBuilder::Result::Saved);
    }

    /// What every record of a cell begins with.
    Placed placed(XlsRecords& records) const {
        const std::size_t row = records.number(2);
        const std::size_t column = records.number(2);
        return {{row, column}, styleNumbered(records.number(2))};
    }

    [[nodiscard]] StoredStyle styleNumbered(std::size_t index) const {
        return index < styles_.size() ? styles_[index] : StoredStyle();
    }

    [[nodiscard]] FontEffects fontNumbered(std::size_t index) const {
        return index < fonts_.size() ? fonts_[index] : FontEffects();
    }

    std::string plainText(XlsRecords& records, std::size_t lengthSize) const {
        return richText(records, lengthSize).front().text;
    }

    /// A string, and the places in it where the font changes. With `runsFollow`, their count comes after the text.
    RichText richText(XlsRecords& records, std::size_t lengthSize, bool runsFollow = false) const {
        const std::size_t length = records.number(lengthSize);
        const std::size_t flags = unicode_ && !records.exhausted() ? records.number(1) : 0;
        std::size_t runCount = (flags & 8U) != 0 ? records.number(2) : 0;
        const std::size_t phoneticBytes = (flags & 4U) != 0 ? records.number(4) : 0;
        const std::u16string text =
            unicode_ ? records.characters(length, (flags & 1U) != 0) : fromCodePage(records.bytes(length), codePage_);
        const std::size_t fieldSize = unicode_ ? 2 : 1;
        runCount = runsFollow ? records.number(fieldSize) : runCount;
        RichText runs(1);
        std::size_t from = 0;
        for (; runCount > 0; --runCount) {
            const std::size_t to = std::clamp(records.number(fieldSize), from, text.size());
            runs.back().text = toUtf8(text.substr(from, to - from));
            runs.push_back({{}, fontNumbered(records.number(fieldSize))});
            from = to;
        }
        runs.back().text = toUtf8(text.substr(from));
        records.bytes(phoneticBytes);
        return runs;
    }

    std::string source_;
    std::string stream_;
    bool unicode_ = true;     ///< before Excel 97, text is in `codePage_`
    bool calculated_ = false; ///< the file names the engine that last calculated it, as Excel's do
    std::size_t codePage_ = 0;
    double epoch_ = serialOf1970;
    std::vector<SheetEntry> sheets_;
    std::vector<FontEffects> fonts_;
    std::map<std::size_t, NumberFormat> formats_;
    std::vector<StoredStyle> styles_;
    std::vector<RichText> strings_;
    Placed lastFormula_; ///< whose text, if that is its result, is in a later record
};

} // namespace

std::unique_ptr<WorkbookFile> openXls(std::string_view bytes, const std::string& source) {
    return std::make_unique<XlsFile>(bytes, source);
}

} // namespace blendwright::io
