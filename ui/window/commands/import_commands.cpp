#include "ui/window/commands/import_commands.h"

#include "ui/common/actions.h"
#include "ui/editors/importing/import.h"
#include "ui/editors/importing/refresh_dialog.h"
#include "ui/editors/scenario_editor.h"
#include "ui/window/commands/file_commands.h"
#include "ui/window/workbench/workbench.h"

#include <QFileInfo>
#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>
#include <QStatusBar>

namespace blendwright::ui {
namespace {

struct ImportText {
    Q_DECLARE_TR_FUNCTIONS(ImportText)
};

void importAndShow(const Workbench& bench, const std::function<ImportedTable(Document&, QWidget*)>& bringIn) {
    emit bench.session->commitWanted();
    if (const ImportedTable table = bringIn(bench.session->document(), bench.window)) {
        bench.pages->turnTo(bench.pages->inputs);
        bench.pages->inputs->showSheet(*table);
    }
}

void refreshFromSources(const Workbench& bench) {
    emit bench.session->commitWanted();
    editors::RefreshDialog dialog(bench.session->document(), bench.window);
    if (dialog.exec() == QDialog::Accepted) {
        qobject_cast<QMainWindow*>(bench.window)
            ->statusBar()
            ->showMessage(ImportText::tr("Refreshed. %1").arg(dialog.summary()));
    }
}

enum class DropUse { Open, Import, None };

DropUse useOfDropped(const Workbench& bench, const QString& path) {
    const QString ending = QFileInfo(path).suffix().toLower();
    if (!command(bench.window, "importTable")->isVisible()) { // nothing is open
        return DropUse::Open;
    }
    if (!ending.startsWith("xls") && ending != "ods") {
        return QStringList{"csv", "tsv", "txt"}.contains(ending) ? DropUse::Import : DropUse::Open;
    }
    QMessageBox box(QMessageBox::Question, QFileInfo(path).fileName(),
                    ImportText::tr("Does this workbook hold a table for this scenario, or a whole scenario?"),
                    QMessageBox::Cancel, bench.window);
    const QPushButton* table = box.addButton(ImportText::tr("&Import a table"), QMessageBox::AcceptRole);
    const QPushButton* whole = box.addButton(ImportText::tr("&Open as a scenario"), QMessageBox::AcceptRole);
    box.exec();
    if (box.clickedButton() == table) {
        return DropUse::Import;
    }
    return box.clickedButton() == whole ? DropUse::Open : DropUse::None;
}

} // namespace

void addImportCommands(const Workbench& bench) {
    addCommand(bench.window,
               {"importTable",
                ImportText::tr("&Table from a file…"),
                {},
                ImportText::tr("Ctrl+I"),
                ImportText::tr("Bring in orders or another table from a CSV file or a workbook")},
               [bench] { importAndShow(bench, importChosenFile); });
    addCommand(bench.window,
               {"importClipboard", ImportText::tr("Table from the clip&board…"), {}, ImportText::tr("Ctrl+Shift+V")},
               [bench] { importAndShow(bench, importClipboard); });
    addCommand(bench.window,
               {"refresh", ImportText::tr("Re&fresh from source files…"), "refresh", ImportText::tr("Ctrl+Shift+R"),
                ImportText::tr("List the files that were imported, and read them all again")},
               [bench] { refreshFromSources(bench); })
        ->setIconText(ImportText::tr("Refresh"));
}

void takeDroppedFile(const Workbench& bench, FileCommands& files, const QString& path) {
    const DropUse use = useOfDropped(bench, path);
    if (use == DropUse::Import) {
        importAndShow(bench,
                      [&](Document& document, QWidget* parent) { return importTableFile(document, parent, path); });
    } else if (use == DropUse::Open) {
        files.open(path);
    }
}

} // namespace blendwright::ui
