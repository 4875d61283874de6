#include "ui/editors/importing/pasted_table.h"

#include "studies/refresh/import_changes.h"
#include "ui/common/text.h"
#include "ui/editors/importing/import_dialog.h"
#include "ui/editors/importing/outcome_panel.h"
#include "ui/editors/sheets/headings.h"

namespace blendwright::ui::editors {
namespace {

/// A header has words where the lines below it have figures.
bool hasLineOfWords(const Block& block) {
    const auto isWord = [](const QString& cell) {
        return std::ranges::any_of(cell, [](QChar letter) { return letter.isLetter(); });
    };
    return std::any_of(block.begin(), block.end() - 1,
                       [&](const QStringList& line) { return std::ranges::count_if(line, isWord) > 1; });
}

QString firstFew(const QStringList& sentences, qsizetype most) {
    const QString shown = sentences.mid(0, most).join("; ");
    return sentences.size() > most ? ImportDialog::tr("%1; and %2 more").arg(shown).arg(sentences.size() - most)
                                   : shown;
}

} // namespace

PastedTable::PastedTable(SheetModel& model, const QString& text)
    : model_(model), source_{tr("Clipboard").toStdString(), text.toStdString()} {
    const Block block = splitBlock(text);
    if (model.kind() == SheetKind::Form || block.size() < 2) {
        return;
    }
    preview_ = io::previewImport(source_, model.scenario(), model.sheet(), {.mode = io::ImportMode::Update});
    const auto known =
        std::ranges::count_if(preview_.columns, [](const auto& column) { return !column.field.empty(); });
    hasHeader_ = known > 1 && (preview_.scenario || hasLineOfWords(block));
    const bool namesRows = std::ranges::any_of(block.front(), [&](const QString& heading) {
        return columnsLike(model.kind(), model.columns(), unguardedText(heading)).contains(0);
    });
    const bool needsReader = model.kind() == SheetKind::List && namesRows && isReadable() && !preview_.notes.empty();
    isCopyOfSheet_ = block.front().size() > 1 && hasOwnHeadings(model, block) &&
                     headingInOtherUnit(model, block).isEmpty() && !needsReader;
}

void PastedTable::import(QWidget* parent) {
    if (const std::optional<plant::Scenario>& imported = preview_.scenario) {
        const plant::Scenario& result = *imported;
        const QString note = report(result);
        model_.document().edit(tr("Paste"), [&](plant::Scenario& scenario) { scenario = result; });
        emit model_.noted(note);
        return;
    }
    ImportDialog dialog(model_.document(), source_, parent);
    dialog.confineTo(model_.sheet(), io::ImportMode::Update);
    dialog.exec();
}

QString PastedTable::report(const plant::Scenario& imported) const {
    constexpr qsizetype mostChanges = 4;
    constexpr qsizetype mostNotes = 10;
    QStringList changes;
    for (const studies::ImportChange& change : studies::importChanges(model_.scenario(), imported)) {
        const QString place = qs(change.place).section(" › ", 1);
        changes << (change.before.empty() && change.isWholeRow
                        ? tr("%1 added").arg(place)
                        : tr("%1 %2 → %3")
                              .arg(place, change.before.empty() ? "–" : qs(change.before),
                                   change.after.empty() ? "–" : qs(change.after)));
    }
    QStringList lines{changes.isEmpty() ? tr("Read as a table, which changes no value.")
                                        : tr("Read as a table: %1.").arg(firstFew(changes, mostChanges))};
    QStringList notes;
    for (const std::string& note : preview_.notes) {
        notes << inDialogWords(note, source_.name);
    }
    if (!notes.isEmpty()) {
        lines << firstFew(notes, mostNotes) + '.';
    }
    return lines.join('\n');
}

} // namespace blendwright::ui::editors
