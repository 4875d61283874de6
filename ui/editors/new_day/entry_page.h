#pragma once

#include "io/import.h"
#include "ui/common/theme.h"

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace blendwright::ui::editors {

/// A page of the New day dialog: buttons to paste, import and start again, a line that says what came of them, and a
/// grid below.
class EntryPage : public QWidget {
    Q_OBJECT
public:
    explicit EntryPage(const QString& help, QWidget* parent = nullptr);

    /// Takes in what is being typed.
    virtual void commitPendingEdit() = 0;

protected:
    virtual void paste(const io::ImportSource& source) = 0;
    virtual void import(const io::ImportSource& source) = 0;
    virtual void takePlannedFigures() = 0;

    void addGrid(QWidget* grid);
    void addButton(const char* name, const QString& text, const std::function<void()>& act);
    void addTool(QWidget* tool);
    /// The key works while the focus is in the grid.
    QAction* addKey(QWidget* grid, const QString& text, const QList<QKeySequence>& keys,
                    const std::function<void()>& act);
    /// An empty text brings back the help.
    void say(const QString& text, Tone tone = Tone::Accent);

private:
    void pasteClipboard();
    void importFile();
    void attemptReading(const std::function<void()>& work);

    QString help_;
    QHBoxLayout* tools_;
    QLabel* line_;
};

} // namespace blendwright::ui::editors
