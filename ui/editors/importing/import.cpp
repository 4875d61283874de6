#include "ui/editors/importing/import.h"

#include "ui/common/settings.h"
#include "ui/common/text.h"
#include "ui/editors/importing/import_dialog.h"

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMessageBox>

namespace blendwright::ui {
namespace {

using editors::ImportDialog;

void sayCannotImport(QWidget* parent, const QString& why) {
    QMessageBox box(QMessageBox::Warning, ImportDialog::tr("Import a table"), why, QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

ImportedTable runImport(Document& document, io::ImportSource source, QWidget* parent) {
    ImportDialog dialog(document, std::move(source), parent);
    return dialog.exec() == QDialog::Accepted ? ImportedTable(dialog.table().id) : std::nullopt;
}

} // namespace

io::ImportSource sourceOfFile(const QString& path) {
    io::ImportSource source = io::ImportSource::file(toPath(path));
    source.name = QFileInfo(path).fileName().toStdString(); // every message begins with it
    return source;
}

ImportedTable importTableFile(Document& document, QWidget* parent, const QString& path) {
    try {
        return runImport(document, sourceOfFile(path), parent);
    } catch (const io::InputError& error) {
        sayCannotImport(parent, qs(error.what()));
        return std::nullopt;
    }
}

QString askTableFile(QWidget* parent, const QString& title) {
    QString path = QFileDialog::getOpenFileName(
        parent, title.isEmpty() ? ImportDialog::tr("Import a table") : title, settings::lastImportedFile.value(),
        ImportDialog::tr("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;All files (*)"));
    if (!path.isEmpty()) {
        settings::lastImportedFile.set(path);
    }
    return path;
}

ImportedTable importChosenFile(Document& document, QWidget* parent) {
    const QString path = askTableFile(parent);
    return path.isEmpty() ? std::nullopt : importTableFile(document, parent, path);
}

ImportedTable importClipboard(Document& document, QWidget* parent) {
    const QString text = QApplication::clipboard()->text();
    if (text.trimmed().isEmpty()) {
        sayCannotImport(parent, ImportDialog::tr("The clipboard holds no text. Copy a table with its headings first."));
        return std::nullopt;
    }
    return runImport(document, {ImportDialog::tr("Clipboard").toStdString(), text.toStdString()}, parent);
}

} // namespace blendwright::ui
