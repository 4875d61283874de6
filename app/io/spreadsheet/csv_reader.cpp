#include "io/spreadsheet/csv_reader.h"

#include "io/error.h"
#include "io/limits.h"
#include "io/spreadsheet/csv_writer.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io {
namespace {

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
    constexpr std::size_t sampleRows = 60;
    char best = ',';
    std::pair<std::size_t, std::ptrdiff_t> bestScore;
    for (const char separator : {'\t', ';', ',', '|'}) {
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

} // namespace

Worksheet parseCsv(std::string_view text, const std::string& source, std::optional<char> separator,
                   const SheetFit& fit) {
    const std::optional<char> stated = takeSeparatorLine(text);
    if (!separator) {
        separator = stated ? *stated : chooseSeparator(text, fit);
    }
    return CsvParser(text, source, *separator).parse(stated ? 1 : 0, text.size() + 2);
}

} // namespace blendwright::io
