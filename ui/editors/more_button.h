#pragma once

#include <QToolButton>

#include <functional>

namespace blendwright::ui::editors {

/// A menu of the advanced columns or sheets, which shows them and puts them away.
class MoreButton : public QToolButton {
    Q_OBJECT
public:
    struct Entry {
        QString title;
        QString help;
        bool shown = false;
        bool needed = false; ///< it cannot be put away
    };

    /// `entries` is asked each time that the menu opens.
    MoreButton(const char* name, std::function<std::vector<Entry>()> entries, QWidget* parent = nullptr);

signals:
    /// By their places among the entries.
    void chosen(const QList<int>& places, bool shown);

private:
    void fillMenu();

    std::function<std::vector<Entry>()> entries_;
};

} // namespace blendwright::ui::editors
