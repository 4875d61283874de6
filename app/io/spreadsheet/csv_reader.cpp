#include "io/spreadsheet/csv_reader.h"

#include "io/error.h"
#include "io/limits.h"
#include "io/spreadsheet/csv_writer.h"
#include "io/spreadsheet/listings.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace blendwright::io {
namespace {

constexpr std::size_t sampleRows = 60;
constexpr std::array usualSeparators{'\t', ';', ',', '|'};

class CsvParser {
public:
    CsvParser(std::string_view text, const std::string& source, char separator)
        : rest_(text), sheet_{source, {}, separator}, ends_{separator, '\r', '\n'} {}

    Worksheet parse(std::size_t firstRow, std::size_t rowsWanted) {
        sheet_.rows.resize(firstRow);
        while (!rest_.empty() && sheet_.rows.size() < rowsWanted) {
            sheet_.rows.emplace_back();
            do {
                addCell(takeField());
            } while (take(sheet_.separator));
            take('\r');
            take('\n');
        }
        clearRules(sheet_);
        return std::move(sheet_);
    }

private:
    bool take(char c) {
        const bool there = rest_.starts_with(c);
        rest_.remove_prefix(there ? 1 : 0);
        return there;
    }

    std::string_view takeUpTo(std::size_t end) {
        const std::string_view taken = rest_.substr(0, end);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string takeField() {
        std::string field;
        takeUpTo(rest_.find_first_not_of(' '));
        for (bool quoted = take('"'); quoted; field.append(quoted ? 1 : 0, '"')) {
            field += takeUpTo(rest_.find('"'));
            if (!take('"')) {
                fail("a quotation mark opens here and never closes");
            }
            quoted = take('"');
        }
        return field.append(takeUpTo(rest_.find_first_of(ends_)));
    }

    void addCell(std::string_view field) {
        if (field.starts_with('\'') && looksLikeFormula(field)) {
            field.remove_prefix(1);
        } else if (field.size() > 3 && field.starts_with("=\"") && field.ends_with('"') &&
                   std::ranges::count(field, '"') == 2) {
            field = field.substr(2, field.size() - 3); // how some exports keep the zeros of "007"
        }
        if (++cells_ > mostValues || sheet_.rows.size() > mostRows || sheet_.rows.back().size() >= mostColumns) {
            fail(fmt::format("the table is too large; the limits are {} rows, {} columns and {} cells", mostRows,
                             mostColumns, mostValues));
        }
        sheet_.rows.back().push_back(SheetCell::ofText(field));
    }

    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError(
            fmt::format("{}: {}", sheet_.describe(sheet_.rows.size() - 1, sheet_.rows.back().size()), cause));
    }

    std::string_view rest_;
    Worksheet sheet_;
    std::string ends_;
    std::size_t cells_ = 0;
};

/// Takes a first line such as `sep=;` off the text.
std::optional<char> takeSeparatorLine(std::string_view& text) {
    const std::size_t at = text.starts_with('"') ? 1 : 0;
    const std::string_view key = text.substr(at, 4);
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    if ((key != "sep=" && key != "SEP=" && key != "Sep=") || end <= at + 4 || text[at + 4] == '"') {
        return std::nullopt;
    }
    const char separator = text[at + 4];
    text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
    return separator;
}

char chooseSeparator(std::string_view text, const SheetFit& fit) {
    char best = ',';
    std::pair<std::size_t, std::ptrdiff_t> bestScore;
    for (const char separator : usualSeparators) {
        try {
            const Worksheet sample = CsvParser(text, "", separator).parse(0, sampleRows);
            const std::pair score(fit(sample),
                                  std::ranges::count_if(sample.rows, [](const auto& row) { return row.size() > 1; }));
            if (score > bestScore || (score == bestScore && separator == ',' && score.second == 0)) {
                bestScore = score;
                best = separator;
            }
        } catch (const InputError&) {
            // If this is the separator after all, the whole parse reports the fault.
            if (std::ranges::count(text.substr(0, 4096), separator) > 3 && bestScore < decltype(bestScore){1, 1}) {
                bestScore = {1, 1};
                best = separator;
            }
        }
    }
    return best;
}

/// The cells of a row that is one cell with a whole line in it. Empty for any other row.
std::vector<SheetCell> cellsWithin(const std::vector<SheetCell>& row, char separator) {
    if (row.empty() || row[0].text.find(separator) == std::string::npos ||
        !std::all_of(row.begin() + 1, row.end(), std::mem_fn(&SheetCell::empty))) {
        return {};
    }
    try {
        Worksheet line = CsvParser(row[0].text, "", separator).parse(0, 2);
        return line.rows.size() == 1 ? std::move(line.rows[0]) : std::vector<SheetCell>();
    } catch (const InputError&) {
        return {};
    }
}

/// Splits the rows that are one cell: all of them, or only those that then have so many cells.
Worksheet withLinesSplit(Worksheet sheet, char separator, std::optional<std::size_t> width = {}) {
    std::size_t count = 0;
    for (std::vector<SheetCell>& row : sheet.rows) {
        std::vector<SheetCell> cells = cellsWithin(row, separator);
        if (cells.empty() || (width && cells.size() != *width)) {
            continue;
        }
        if ((count += cells.size()) > mostValues) {
            throw InputError(
                fmt::format("{}: the table is too large; the limit is {} cells", sheet.source, mostValues));
        }
        for (SheetCell& cell : cells) {
            cell.struck = row[0].struck;
        }
        row = std::move(cells);
    }
    sheet.separator = separator;
    return sheet;
}

Worksheet topOf(const Worksheet& sheet) {
    Worksheet top{sheet.source, {}, sheet.separator};
    top.rows.assign(sheet.rows.begin(),
                    sheet.rows.begin() + static_cast<std::ptrdiff_t>(std::min(sheet.rows.size(), sampleRows)));
    return top;
}

std::size_t mostFilledIn(const Worksheet& sheet) {
    std::size_t most = 0;
    for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
        most = std::max(most, sheet.filledIn(row));
    }
    return most;
}

/// A spreadsheet that has held each line as one cell saves in quotes just those that have quotes of their own.
Worksheet withQuotedLinesSplit(Worksheet sheet) {
    constexpr std::size_t leastWidth = 3; // a note may well have one comma
    const std::size_t width = mostFilledIn(sheet);
    const char separator = sheet.separator;
    const bool any = std::ranges::any_of(sheet.rows, [&](const std::vector<SheetCell>& row) {
        return row.size() == 1 && row[0].text.find('"') != std::string::npos;
    });
    return any && width >= leastWidth ? withLinesSplit(std::move(sheet), separator, width) : sheet;
}

} // namespace

Worksheet splitWholeLines(Worksheet sheet, const SheetFit& fit) {
    const Worksheet top = topOf(sheet);
    std::optional<char> best;
    std::optional<std::size_t> bestFit;
    for (const char separator : usualSeparators) {
        const Worksheet split = withLinesSplit(top, separator);
        if (mostFilledIn(split) <= mostFilledIn(top)) {
            continue;
        }
        bestFit = bestFit ? bestFit : std::max<std::size_t>(fit(top), 1);
        if (const std::size_t score = fit(split); score > *bestFit) {
            best = separator;
            bestFit = score;
        }
    }
    return best ? withLinesSplit(std::move(sheet), *best) : sheet;
}

Worksheet parseCsv(std::string_view written, const std::string& source, std::optional<char> separator,
                   const SheetFit& fit) {
    const std::string plain = withPlainFrames(written);
    std::string_view text = plain;
    const std::optional<char> stated = takeSeparatorLine(text);
    const bool open = separator.value_or(0) == 0 && !stated;
    if (separator.value_or(0) == 0) {
        separator = stated ? *stated : chooseSeparator(text, fit);
    }
    Worksheet sheet = CsvParser(text, source, *separator).parse(stated ? 1 : 0, text.size() + 2);
    sheet = splitWholeLines(withQuotedLinesSplit(std::move(sheet)), fit);
    if (std::optional<Worksheet> aligned = open ? parseFixedWidth(text, source) : std::nullopt) {
        if (fit(topOf(*aligned)) > std::max<std::size_t>(fit(topOf(sheet)), 1)) {
            return std::move(*aligned);
        }
    }
    return sheet;
}

} // namespace blendwright::io
