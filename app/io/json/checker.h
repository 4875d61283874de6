#pragma once

#include "io/json/node.h"
#include "plant/validation.h"

namespace blendwright::io::json {

/// Checks the shape of a document, and collects what is wrong with it.
class Checker {
public:
    explicit Checker(std::string source) : source_(std::move(source)) {}

    /// Throws InputError unless the document is an object of this format, in a version that can be read.
    /// It may leave out both where they are not `required`. Returns the version that it states.
    std::optional<int> checkFormat(const Node& root, std::string_view format, bool required) const;

    /// Whether the node is of this kind. Reports it if not, and also any key that an object repeats.
    bool expect(const Node& node, Node::Kind kind, const plant::Place& place);
    /// An object's member if it is there and of this kind. A null counts as left out.
    const Node* member(const Node& object, std::string_view key, Node::Kind kind, const plant::Place& owner,
                       bool required);
    std::vector<std::string> texts(const Node& array, const plant::Place& place);

    void report(const Node& node, const plant::Place& place, const std::string& cause);
    /// Marks a place as reported, for a fault that was reported under another name.
    void cover(const plant::Place& place) { places_.push_back(place); }
    /// Whether this place, or one that it lies in, has been reported.
    [[nodiscard]] bool covers(const plant::Place& place) const;
    [[nodiscard]] std::string message(const Node& node, const plant::Problem& problem) const;
    [[nodiscard]] const std::vector<std::string>& messages() const { return messages_; }

private:
    std::string source_;
    std::vector<std::string> messages_;
    std::vector<plant::Place> places_;
};

/// Why a file that states this version cannot be read; empty if it can.
std::string faultOfVersion(double version);

inline constexpr std::string_view scenarioFormat = "blendwright-scenario";
inline constexpr std::string_view resultFormat = "blendwright-result";

} // namespace blendwright::io::json
