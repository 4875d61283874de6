#pragma once

#include "ui/editors/grid/grid_view.h"
#include "ui/editors/scenario_editor.h"

namespace blendwright::ui::test {

using io::schema::TableId;

/// Works a ScenarioEditor as a user does: by keys, the clipboard and its menu actions.
class Hands {
public:
    /// Shows the editor's window and gives the editor the focus.
    explicit Hands(ScenarioEditor& editor);

    /// Opens a sheet at a cell. Row -1 is the empty one at the end.
    void goTo(TableId sheet, int row, int column);
    /// Extends the selection from the current cell.
    void selectTo(int row, int column);
    /// Tabs and line ends press Tab and Enter.
    static void type(const QString& keys);
    static void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    static void paste(const QString& text);
    void trigger(const char* action);
    /// Opens a sheet in a row, at the column with this heading.
    void goTo(TableId sheet, int row, const QString& column);
    /// Picks an entry of "moreColumns" or "moreSheets". False if it cannot be picked.
    bool pick(const char* button, const QString& entry);

    [[nodiscard]] editors::SheetModel& sheet() const { return editor_.grid().sheet(); }
    [[nodiscard]] QString shown(int row, int column) const { return sheet().index(row, column).data().toString(); }
    [[nodiscard]] QPoint current() const;
    /// The titles of the columns in view, from this one on.
    [[nodiscard]] QStringList columnsFrom(int first) const;
    [[nodiscard]] QString refusal() const;
    /// What the editor says of the last edit.
    [[nodiscard]] QString note() const;

private:
    ScenarioEditor& editor_;
};

/// A new plant in an editor of its own.
struct Bench {
    Document document;
    ScenarioEditor editor{document};
    Hands hands{editor};

    [[nodiscard]] const plant::Scenario& scenario() const { return document.scenario(); }
};

/// Makes a new plant use every field of logistics and commerce.
void addLogistics(plant::Scenario& scenario);

/// Gives a new plant a distillation curve in °F, with values for each component.
void addCurve(plant::Scenario& scenario);
/// Makes a new plant use every field of quality. Its second tank has been rolled forward, and holds two parts.
void addQuality(plant::Scenario& scenario);

/// Presses the button with this text in the next dialog that opens, and keeps the dialog's message.
void answerNextDialog(const QString& button, QString* message = nullptr);

} // namespace blendwright::ui::test
