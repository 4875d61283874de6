#include "io/text/other_formats.h"

#include "io/error.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <sstream>

namespace blendwright::io {
namespace {

/// The ASCII of the file's beginning, in lower case. That much is the same in UTF-8, UTF-16 and the code pages.
std::string plainHeadOf(std::string_view bytes) {
    constexpr std::size_t headSize = 16384;
    std::string head;
    for (const char c : bytes.substr(0, headSize)) {
        if (c != '\0' && c != '\r' && static_cast<unsigned char>(c) < 0x80) {
            head += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
        }
    }
    return head.erase(0, head.find_first_not_of(" \t\n"));
}

/// After any comments, its sections begin with NAME, OBJSENSE or ROWS, and ROWS is followed by a row's sense.
bool isMpsModel(const std::string& head) {
    constexpr int mostLinesBeforeRows = 6;
    std::istringstream lines(head);
    int linesRead = 0;
    bool inRows = false;
    for (std::string line; std::getline(lines, line) && linesRead <= mostLinesBeforeRows;) {
        std::istringstream words(line);
        std::string first;
        std::string second;
        words >> first >> second;
        if (first.empty() || first[0] == '*') {
            continue;
        }
        if (inRows) {
            return !second.empty() && (first == "n" || first == "e" || first == "l" || first == "g");
        }
        inRows = first == "rows" && second.empty();
        ++linesRead;
    }
    return false;
}

/// What the file is, and what to do about it. Empty if it is none of the kinds known here.
std::string verdictOn(std::string_view bytes) {
    const std::string head = plainHeadOf(bytes);
    const auto has = [&](std::string_view text) { return head.find(text) != std::string::npos; };
    const auto hasLine = [&](const std::string& start) { return head.starts_with(start) || has('\n' + start); };
    const std::string saveAgain = ". Open it in a spreadsheet program, and save it as .xlsx or as CSV";
    if (hasLine("mime-version:") && hasLine("content-type:")) {
        return "this is a web archive (MHTML), whatever its name says" + saveAgain;
    }
    if (head.starts_with('<')) {
        constexpr std::array tags{"<html", "<!doctype html", "<table", "<body", "<meta ", "<div"};
        if (has("<workbook") && has("urn:schemas-microsoft-com:office:spreadsheet")) {
            return "this is an XML Spreadsheet 2003 file, whatever its name says" + saveAgain;
        }
        if (has("<office:document")) {
            return "this is a flat OpenDocument file (.fods)" + saveAgain;
        }
        if (std::ranges::any_of(tags, has)) {
            return "this is a web page (HTML), whatever its name says" + saveAgain;
        }
        return head.starts_with("<?xml") ? "this is an XML file" + saveAgain : "";
    }
    if (bytes.starts_with("%PDF-")) {
        return "this is a PDF document. Export the table again as a workbook or as CSV";
    }
    if (bytes.starts_with("\x1F\x8B")) {
        return "this is a compressed file (gzip). Unpack it first";
    }
    return isMpsModel(head) ? "this is a model in MPS format, which is not read. The command optimize reads models in "
                              "LP format, which most solvers can write"
                            : "";
}

} // namespace

void refuseOtherFormat(std::string_view bytes, const std::string& source) {
    if (const std::string verdict = verdictOn(bytes); !verdict.empty()) {
        throw InputError(fmt::format("{}: {}", source, verdict));
    }
}

} // namespace blendwright::io
