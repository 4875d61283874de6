#pragma once

#include "studies/refresh/refresh.h"
#include "ui/document/document.h"

#include <QDialog>

class QBoxLayout;
class QLabel;

namespace blendwright::ui::editors {

class OutcomePanel;
class SourceTable;

/// Lists the scenario's source files, shows what reading them again would change, and makes that one undo step.
/// A change to the list itself is made at once, as a step of its own.
class RefreshDialog : public QDialog {
    Q_OBJECT
public:
    /// With a table, only its files are shown and read.
    explicit RefreshDialog(Document& document, QWidget* parent = nullptr,
                           std::optional<io::schema::TableId> onlyTable = {});
    void accept() override;
    /// What the refresh comes to, in a sentence.
    [[nodiscard]] QString summary() const;

private:
    QLayout* makeTools();
    QPushButton* addTool(QBoxLayout* row, const char* name, const QString& text, const std::function<void()>& act);
    [[nodiscard]] const std::vector<plant::SourceFile>& sources() const;
    [[nodiscard]] bool isOffered(const plant::SourceFile& source) const;
    [[nodiscard]] std::size_t chosen() const;
    void readFiles();
    void showOutcome();
    void enableTools();

    void revise();
    void locate();
    void forget();
    void shift(int rows);

    Document& document_;
    std::optional<io::schema::TableId> onlyTable_;
    std::vector<plant::SourceFile> leftOut_;
    studies::Refresh refresh_;
    std::vector<int> rowsOfProblems_;
    SourceTable* files_;
    OutcomePanel* panel_;
    QLabel* outcome_;
    QPushButton* apply_ = nullptr;
    QList<QPushButton*> toolsOfRow_;
};

} // namespace blendwright::ui::editors
