#include "cli/console.h"

#include "cli/process.h"
#include "io/text/unicode.h"
#include "os/process.h"
#include "plant/result.h"

#include <fmt/core.h>

#include <cstdio>

namespace blendwright::cli {
namespace {

void writeHarmlessly(std::FILE* stream, std::string_view text) {
    std::string shown(text);
    std::ranges::replace_if(
        shown, [](unsigned char c) { return (c < ' ' && c != '\n') || c == 0x7F; }, ' ');
    std::fputs(shown.c_str(), stream);
}

} // namespace

void print(std::string_view text) {
    writeHarmlessly(stdout, text);
}

void printError(std::string_view text) {
    writeHarmlessly(stderr, text);
}

void complain(std::string_view label, std::string_view lines) {
    while (!lines.empty()) {
        const std::string_view line = lines.substr(0, lines.find('\n'));
        printError(fmt::format("{}: {}\n", label, line));
        lines.remove_prefix(std::min(line.size() + 1, lines.size()));
    }
}

std::string alignedTable(const std::vector<std::vector<std::string>>& rows, std::string_view alignment) {
    std::vector<std::size_t> widths(alignment.size());
    for (const auto& row : rows) {
        for (std::size_t c = 0; c < row.size(); ++c) {
            widths.at(c) = std::max(widths.at(c), io::displayWidth(row[c]));
        }
    }
    std::string text;
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t c = 0; c < row.size(); ++c) {
            const std::string padding(widths[c] - io::displayWidth(row[c]), ' ');
            line += "  " + (alignment[c] == 'r' ? padding + row[c] : row[c] + padding);
        }
        std::ranges::replace(line, '\n', ' ');
        text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    return text;
}

std::string amount(double value) {
    const double size = std::abs(value);
    if (size < 5e-7) {
        return "0.00";
    }
    return size < 0.1 ? fmt::format("{:.2g}", value) : fmt::format("{:.2f}", value);
}

std::string percent(double fraction) {
    const double size = std::abs(fraction);
    return fmt::format("{:.{}f}%", 100 * fraction, size > 0 && size < 1e-3 ? 3 : 2);
}

ProgressLine::~ProgressLine() {
    if (live_) {
        std::fputs("\r\033[K", stderr);
    }
}

void ProgressLine::remark(std::string_view text) const {
    if (!quiet_) {
        std::fputs(live_ ? "\r\033[K" : "", stderr);
        complain("note", text);
    }
}

void ProgressLine::show(std::optional<double> best, std::optional<double> bound) {
    if (quiet_) {
        return;
    }
    std::string text = best ? "best " + amount(*best) : "searching";
    text += bound ? "  bound " + amount(*bound) : "";
    text += best && bound ? "  gap " + percent(plant::relativeGap(*best, *bound)) : "";
    const double now = secondsRunning();
    live_ = os::errorsGoToTerminal();
    if (live_ ? now < shownAt_ + 0.1 : now < shownAt_ + 0.5 || text == shown_) {
        return;
    }
    std::fputs(fmt::format("{}{:6.1f} s  {}{}", live_ ? "\r" : "", now, text, live_ ? "\033[K" : "\n").c_str(), stderr);
    shownAt_ = now;
    shown_ = text;
}

} // namespace blendwright::cli
