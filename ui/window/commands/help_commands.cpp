#include "ui/window/commands/help_commands.h"

#include "ui/common/actions.h"
#include "ui/window/workbench/manual.h"

#include <QApplication>
#include <QMessageBox>

namespace blendwright::ui {

void addHelpCommands(QWidget* window) {
    addCommand(window, {"manual", Manual::tr("&Manual"), "help", QKeySequence(Qt::Key_F1)}, [window] {
        auto* manual = window->findChild<Manual*>();
        manual = manual != nullptr ? manual : new Manual(window);
        manual->show();
        manual->raise();
        manual->activateWindow();
    });
    addCommand(window, {"about", Manual::tr("&About Blendwright")}, [window] {
        QMessageBox::about(window, Manual::tr("About Blendwright"),
                           Manual::tr("<h3>Blendwright %1</h3><p>A gasoline blend-scheduling workbench.</p><p>This "
                                      "window is built with Qt %2 and QCustomPlot. The solver is a separate program, "
                                      "built with CLP, CBC and Ipopt. The licences are in the project's files.</p>")
                               .arg(QApplication::applicationVersion(), qVersion()));
    });
}

} // namespace blendwright::ui
