#include "support/hands.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QMessageBox>
#include <QTest>
#include <QTimer>

namespace blendwright::ui::test {

Hands::Hands(ScenarioEditor& editor) : editor_(editor) {
    editor.window()->resize(1200, 700);
    editor.window()->show();
    editor.window()->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(editor.window()));
    editor.setFocus();
}

void Hands::goTo(TableId sheet, int row, int column) {
    editor_.window()->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(editor_.window()));
    editor_.showSheet(sheet);
    editor_.grid().goTo(this->sheet().index(row < 0 ? this->sheet().recordCount() : row, column));
    editor_.grid().setFocus();
}

void Hands::selectTo(int row, int column) {
    editor_.grid().selectionModel()->select(QItemSelection(editor_.grid().currentIndex(), sheet().index(row, column)),
                                            QItemSelectionModel::ClearAndSelect);
}

void Hands::type(const QString& keys) {
    for (const QChar key : keys) {
        if (key == '\t' || key == '\n') {
            press(key == '\t' ? Qt::Key_Tab : Qt::Key_Return);
        } else {
            QTest::keyClick(QApplication::focusWidget(), key.toLatin1());
        }
    }
}

void Hands::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QTest::keyClick(QApplication::focusWidget(), key, modifiers);
}

void Hands::paste(const QString& text) {
    QApplication::clipboard()->setText(text);
    press(Qt::Key_V, Qt::ControlModifier);
}

void Hands::trigger(const char* action) {
    editor_.findChild<QAction*>(action)->trigger();
}

QPoint Hands::current() const {
    return {editor_.grid().currentIndex().row(), editor_.grid().currentIndex().column()};
}

QString Hands::refusal() const {
    return editor_.findChild<QLabel*>("refusal")->text();
}

QString Hands::note() const {
    return editor_.findChild<QLabel*>("note")->text();
}

void answerNextDialog(const QString& button, QString* message) {
    QTimer::singleShot(0, [button, message] {
        auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
        QVERIFY(box != nullptr);
        if (message != nullptr) {
            *message = box->text();
        }
        for (QAbstractButton* candidate : box->buttons()) {
            if (candidate->text().remove('&') == button) {
                candidate->click();
            }
        }
    });
}

} // namespace blendwright::ui::test
