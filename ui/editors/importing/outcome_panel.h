#pragma once

#include "studies/refresh/import_changes.h"

#include <QWidget>

class QLabel;
class QListWidget;
class QTableWidget;

namespace blendwright::ui::editors {

/// What an import or a refresh would change, old beside new, next to its problems and the readers' notes.
class OutcomePanel : public QWidget {
    Q_OBJECT
public:
    explicit OutcomePanel(QWidget* parent = nullptr);

    /// With problems nothing would change, and they have the whole width.
    void present(const std::vector<studies::ImportChange>& changes, const QStringList& problems,
                 const QStringList& notes);

signals:
    void problemChosen(int place);

private:
    void listChanges(const std::vector<studies::ImportChange>& changes);

    QLabel* changesTitle_;
    QTableWidget* changes_;
    QLabel* messagesTitle_;
    QListWidget* messages_;
    int problemCount_ = 0;
};

/// A reader's message without the command line's flags, whose work a dialog's fields do, and without the name of its
/// source, if one is given.
QString inDialogWords(const std::string& message, const std::string& source = {});

} // namespace blendwright::ui::editors
