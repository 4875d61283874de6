#pragma once

#include "io/schema/schema.h"
#include "plant/validation.h"
#include "ui/document/document.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QStackedWidget;
class QToolBar;

namespace blendwright::ui {
namespace editors {
class GridView;
class MoreButton;
class ProblemSet;
class ProblemsPanel;
class SheetList;
struct Slot;
} // namespace editors

/// Every input of the current scenario as spreadsheet-like sheets, with the list of problems below.
class ScenarioEditor : public QWidget {
    Q_OBJECT
public:
    explicit ScenarioEditor(Document& document, QWidget* parent = nullptr);
    ~ScenarioEditor() override;

    /// For the Edit menu, with separators. They are enabled only while the editor is in view.
    [[nodiscard]] QList<QAction*> editActions() const { return editActions_; }
    /// Takes in what is being typed. Call it before saving, solving or closing.
    void commitPendingEdit();

    void showSheet(io::schema::TableId sheet);
    /// Goes to the first problem's cell, or to the next one's.
    void showProblems();
    /// Goes to the cell that fits these names best: a grade with a property is a spec, and so on.
    bool showItems(const QStringList& names);
    /// Goes to a cell, whose row is found by its name. If that row is gone, it shows the sheet.
    void showPlace(plant::Place place);

    /// The sheet in view.
    [[nodiscard]] editors::GridView& grid() const;

signals:
    /// After each change of the scenario. Errors and warnings both count.
    void problemsCounted(int count);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addSheets();
    void addActions();
    void addNavigation();
    QAction* addEdit(const char* name, const QString& text, const QList<QKeySequence>& keys,
                     const std::function<void()>& act);
    QToolBar* makeToolBar();
    void addMoreFields(QToolBar& bar);
    void addPresets(QToolBar& bar);
    QWidget* makeCertifyOffer();
    /// By their places among the advanced fields of the sheet in view.
    void showFields(const QList<int>& places, bool shown);
    void openSheet(int place);
    void showSlot(const editors::Slot& slot);
    /// Says, in place of the sheet's help, why an edit was not made.
    void showRefusal(const QString& reason);
    /// Says, in the same place, what an edit has done.
    void showNote(const QString& note);
    /// Shows what an undo or a redo has changed.
    void showChange(const plant::Scenario& before);
    void startAfresh();
    void enableActions();

    Document& document_;
    editors::ProblemSet* problems_;
    editors::SheetList* sheetList_;
    editors::ProblemsPanel* problemsPanel_;
    QStackedWidget* grids_;
    QLabel* heading_;
    QLabel* help_;
    QLabel* refusal_;
    QLabel* note_;
    QLineEdit* filter_;
    QList<QAction*> editActions_;
    QList<QAction*> rowActions_;
    QAction* presets_ = nullptr;
    QAction* propertyPresets_ = nullptr;
    QAction* moreFields_ = nullptr;
    editors::MoreButton* moreButton_ = nullptr;
    QAction* asDates_ = nullptr;
};

} // namespace blendwright::ui
