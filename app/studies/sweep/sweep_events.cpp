#include "io/json/node.h"
#include "studies/sweep.h"

#include <array>

namespace blendwright::studies {
namespace {

struct SweepEventWords {
    std::string_view kind;
    std::string_view textKey;
};
/// In the order of SweepEvent::Kind.
constexpr std::array<SweepEventWords, 4> sweepEventWords{
    {{"submitted", "job"}, {"solved", "digest"}, {"failed", "why_no_result"}, {"warning", "text"}}};

} // namespace

std::string sweepEventToLine(const SweepEvent& event) {
    const SweepEventWords& words = sweepEventWords.at(static_cast<std::size_t>(event.kind));
    io::json::Node root(io::json::Node::Kind::Object);
    root.add("event", words.kind);
    if (!event.caseName.empty()) {
        root.add("case", std::string_view(event.caseName));
    }
    root.add(words.textKey, std::string_view(event.text));
    return io::json::dump(root, io::json::Spacing::OneLine) + "\n";
}

std::optional<SweepEvent> sweepEventFromLine(std::string_view line) {
    const io::json::Node root = io::json::parse(line, "the sweep's output");
    const auto textAt = [&](std::string_view key) { return root.find(key) != nullptr ? root.find(key)->text : ""; };
    for (std::size_t i = 0; i < sweepEventWords.size(); ++i) {
        if (textAt("event") == sweepEventWords.at(i).kind) {
            return SweepEvent{static_cast<SweepEvent::Kind>(i), textAt(sweepEventWords.at(i).textKey), textAt("case")};
        }
    }
    return std::nullopt;
}

} // namespace blendwright::studies
