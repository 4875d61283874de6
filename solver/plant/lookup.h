#pragma once

#include "plant/scenario.h"

#include <string_view>
#include <unordered_map>

namespace blendwright::plant {

/// The place of the row with this name, or the number of rows.
template <class Row>
std::size_t indexOf(const std::vector<Row>& rows, const std::string& name) {
    const Row* row = findNamed(rows, name);
    return row != nullptr ? static_cast<std::size_t>(row - rows.data()) : rows.size();
}

/// In place of the index of a row, where there is no such row.
inline constexpr int none = -1;

/// The place of the row with this name, or `none`.
template <class Row>
int placeOf(const std::vector<Row>& rows, const std::optional<std::string>& name) {
    const Row* row = name ? findNamed(rows, *name) : nullptr;
    return row != nullptr ? static_cast<int>(row - rows.data()) : none;
}

/// Finds rows of a long table by name in constant time. The rows must outlive it.
class NameIndex {
public:
    template <class Row>
    explicit NameIndex(const std::vector<Row>& rows) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            places_.emplace(rows[i].name, i);
        }
    }

    /// The first row of that name.
    [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const {
        const auto found = places_.find(name);
        return found == places_.end() ? std::nullopt : std::optional(found->second);
    }

private:
    std::unordered_map<std::string_view, std::size_t> places_;
};

template <class Row>
std::vector<std::string> namesOf(const std::vector<Row>& rows) {
    std::vector<std::string> names;
    names.reserve(rows.size());
    for (const Row& row : rows) {
        names.push_back(row.name);
    }
    return names;
}

} // namespace blendwright::plant
