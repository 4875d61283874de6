#include "ui/window/workbench/solve_status.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QProgressBar>

namespace blendwright::ui {

SolveStatus::SolveStatus(Session& session, QWidget* parent) : QWidget(parent) {
    QLabel* text = plainLabel();
    auto* bar = new QProgressBar;
    bar->setFixedSize(140, 8);
    bar->setTextVisible(false);
    bar->setAccessibleName(tr("Time used"));
    auto* layout = rowLayout(this, 0, 8);
    layout->addStretch();
    layout->addWidget(text);
    layout->addWidget(bar);
    const auto refresh = [&solver = session.solver(), text, bar] {
        const SolveQueue::Request* running = solver.running();
        bar->setVisible(running != nullptr);
        text->clear();
        if (running != nullptr) {
            const QString name = text->fontMetrics().elidedText(qs(running->inputs->name), Qt::ElideRight, 240);
            const QString waiting = solver.waiting() > 0 ? tr(" (%1 waiting)").arg(solver.waiting()) : QString();
            text->setText(tr("Solving %1: %2 of %3 s%4")
                              .arg(name, fixed(solver.seconds(), 0), rounded(running->options.timeLimit), waiting));
            bar->setValue(qRound(100 * std::min(solver.seconds() / running->options.timeLimit, 1.0)));
        }
    };
    connect(&session, &Session::changed, this, refresh);
    connect(&session, &Session::ticked, this, refresh);
    refresh();
}

} // namespace blendwright::ui
