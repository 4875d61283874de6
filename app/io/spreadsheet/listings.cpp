#include "io/spreadsheet/listings.h"

#include "io/limits.h"

#include <algorithm>

namespace blendwright::io {
namespace {

constexpr std::string_view ruleMarks = "-=_+|: ";

bool isRule(std::string_view text, std::size_t leastDashes) {
    const auto dashes = std::ranges::count_if(text, [](char c) { return c == '-' || c == '=' || c == '_'; });
    return text.find_first_not_of(ruleMarks) == std::string_view::npos &&
           static_cast<std::size_t>(dashes) >= leastDashes;
}

/// Takes the first line off the text, with its end.
std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
    return line;
}

/// A line by its characters, each of which is taken to fill one column.
class PrintedLine {
public:
    explicit PrintedLine(std::string_view line) {
        constexpr std::size_t tabStop = 8;
        for (const char c : line) {
            const std::size_t columns = c == '\t' ? tabStop - starts_.size() % tabStop : 1;
            for (std::size_t i = 0; i < columns && c != '\f'; ++i) {
                if ((static_cast<unsigned char>(c) & 0xC0U) != 0x80) {
                    starts_.push_back(text_.size());
                }
                text_ += c == '\t' ? ' ' : c;
            }
        }
    }

    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] std::size_t width() const { return starts_.size(); }
    [[nodiscard]] bool blankAt(std::size_t column) const { return column >= width() || text_[starts_[column]] == ' '; }
    [[nodiscard]] std::string_view between(std::size_t from, std::size_t to) const {
        const auto offset = [&](std::size_t column) { return column < width() ? starts_[column] : text_.size(); };
        return std::string_view(text_).substr(offset(from), offset(to) - offset(from));
    }

    /// The blank column before each piece but the first, where `gap` blanks or more part the pieces.
    [[nodiscard]] std::vector<std::size_t> cuts(std::size_t gap) const {
        std::vector<std::size_t> found;
        std::optional<std::size_t> last;
        for (std::size_t column = 0; column < width(); ++column) {
            if (!blankAt(column) && last && column - *last > gap) {
                found.push_back(column - 1);
            }
            last = blankAt(column) ? last : column;
        }
        return found;
    }

private:
    std::string text_;
    std::vector<std::size_t> starts_; ///< of the characters in `text_`
};

/// With no rule to go by, the table is the lines that have about as many pieces as any has.
std::vector<std::size_t> cutsAtGutters(const std::vector<PrintedLine>& lines) {
    std::size_t most = 0;
    for (const PrintedLine& line : lines) {
        most = std::max(most, line.cuts(2).size());
    }
    std::string inked;
    for (const PrintedLine& line : lines) {
        if (2 * line.cuts(2).size() > most) {
            inked.resize(std::max(inked.size(), line.width()), ' ');
            for (std::size_t column = 0; column < line.width(); ++column) {
                inked[column] = line.blankAt(column) ? inked[column] : '#';
            }
        }
    }
    return PrintedLine(inked).cuts(2);
}

std::vector<SheetCell> cellsOfLine(const PrintedLine& line, const std::vector<std::size_t>& cuts) {
    if (!std::ranges::all_of(cuts, [&](std::size_t cut) { return line.blankAt(cut); })) {
        return {SheetCell::ofText(line.text())};
    }
    std::vector<SheetCell> cells;
    for (std::size_t i = 0, from = 0; from < line.width(); ++i) {
        const std::size_t to = i < cuts.size() ? cuts[i] : line.width();
        cells.push_back(SheetCell::ofText(line.between(from, to)));
        from = to;
    }
    return cells;
}

/// "│" and "║" are bars; the rest of their block, from U+2500 to U+257F, are rules and their joints.
std::string withoutBoxDrawing(std::string_view line) {
    std::string plain;
    for (std::size_t i = 0; i < line.size();) {
        const std::string_view rest = line.substr(i);
        const bool box = rest.size() >= 3 && (rest.starts_with("\xE2\x94") || rest.starts_with("\xE2\x95"));
        const bool bar =
            rest.starts_with("│") || rest.starts_with("║") || rest.starts_with("┃") || rest.starts_with("┆");
        plain += box ? (bar ? '|' : '-') : rest[0];
        i += box ? 3 : 1;
    }
    return plain;
}

} // namespace

std::string withPlainFrames(std::string_view text) {
    // A name may have a bar in it, but only a frame has rules too.
    const bool boxed = text.find("───") != std::string_view::npos || text.find("═══") != std::string_view::npos;
    std::string plain;
    bool quoted = false;
    while (!text.empty()) {
        const std::string_view before = text;
        const std::string_view line = takeLine(text);
        const bool fence = !quoted && line.starts_with("```") && line.find_first_of(",;\t|") == std::string_view::npos;
        plain += fence ? "" : (boxed ? withoutBoxDrawing(line) : std::string(line));
        plain += before.substr(line.size(), before.size() - text.size() - line.size());
        quoted = quoted != (std::ranges::count(line, '"') % 2 == 1);
    }
    return plain;
}

void clearRules(Worksheet& sheet) {
    constexpr std::size_t shortestRule = 5;
    for (std::vector<SheetCell>& row : sheet.rows) {
        const auto isPart = [](const SheetCell& cell) {
            return cell.empty() || (cell.kind == SheetCell::Kind::Text && isRule(cell.text, 1));
        };
        const auto longParts = std::ranges::count_if(row, [](const SheetCell& cell) { return isRule(cell.text, 2); });
        const bool plainly = longParts >= 2 || std::ranges::any_of(row, [](const SheetCell& cell) {
                                 return isRule(cell.text, shortestRule);
                             });
        if (plainly && std::ranges::all_of(row, isPart)) {
            row.clear();
        }
    }
}

std::optional<Worksheet> parseFixedWidth(std::string_view text, const std::string& source) {
    constexpr std::size_t mostBytes = 8 * mebibyte;
    if (text.size() > mostBytes) {
        return std::nullopt;
    }
    std::vector<PrintedLine> lines;
    std::vector<std::size_t> cuts;
    while (!text.empty() && lines.size() < mostRows) {
        const PrintedLine& line = lines.emplace_back(takeLine(text));
        if (cuts.empty() && isRule(line.text(), 4)) {
            cuts = line.cuts(1);
        }
    }
    if (cuts.empty()) {
        cuts = cutsAtGutters(lines);
    }
    if (!text.empty() || cuts.empty() || cuts.size() >= mostColumns || cuts.size() * lines.size() > mostValues) {
        return std::nullopt;
    }
    Worksheet sheet{source};
    for (const PrintedLine& line : lines) {
        sheet.rows.push_back(isRule(line.text(), 2) ? std::vector<SheetCell>() : cellsOfLine(line, cuts));
    }
    return sheet;
}

} // namespace blendwright::io
