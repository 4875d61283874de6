#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <vector>

namespace blendwright::ui {

/// Something that can be selected, by its place in a plan's schedule or scenario, or among a sweep's cases.
struct Item {
    enum class Kind { None, Blend, Delivery, Order, Tank, Blender, Component, Grade, Outlet, Trade, Case };
    Kind kind = Kind::None;
    std::size_t index = 0;

    explicit operator bool() const { return kind != Kind::None; }
    [[nodiscard]] bool isRecord() const { return kind == Kind::Blend || kind == Kind::Delivery; }
    bool operator==(const Item&) const = default;
    bool operator<(const Item& other) const { return kind != other.kind ? kind < other.kind : index < other.index; }
};

/// The selected item and all that belongs with it.
struct Selection {
    Item item;
    std::set<Item> related;

    [[nodiscard]] bool touches(const Item& other) const { return other && (other == item || related.contains(other)); }
};

/// The place of the row with this name, or -1.
template <class Row>
int placeOf(const std::vector<Row>& rows, const std::string& name) {
    for (std::size_t place = 0; place < rows.size(); ++place) {
        if (rows[place].name == name) {
            return static_cast<int>(place);
        }
    }
    return -1;
}

template <class Row>
Item itemNamed(Item::Kind kind, const std::vector<Row>& rows, const std::string& name) {
    const int place = placeOf(rows, name);
    return place < 0 ? Item{} : Item{kind, static_cast<std::size_t>(place)};
}

} // namespace blendwright::ui
