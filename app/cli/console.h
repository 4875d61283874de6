#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Text for people. Control characters in it, which could come from a name in a file, are shown as spaces.
namespace blendwright::cli {

void print(std::string_view text);
void printError(std::string_view text);
/// Writes each line to standard error, behind the label: "error: ...".
void complain(std::string_view label, std::string_view lines);

/// Columns that line up in any script. `alignment` has an 'l' or an 'r' for each.
std::string alignedTable(const std::vector<std::vector<std::string>>& rows, std::string_view alignment);

/// Two decimals, or more for a small figure.
std::string amount(double value);
/// A fraction as "0.12%".
std::string percent(double fraction);

/// Shows how a solve is going on standard error: one live line on a terminal, plain lines in a pipe.
class ProgressLine {
public:
    explicit ProgressLine(bool quiet) : quiet_(quiet) {}
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine();

    /// Call it often; it decides when to write.
    void show(std::optional<double> best, std::optional<double> bound);
    /// A note on a line of its own.
    void remark(std::string_view text) const;

private:
    bool quiet_;
    bool live_ = false;
    double shownAt_ = -1;
    std::string shown_;
};

} // namespace blendwright::cli
