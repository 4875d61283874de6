#include "ui/panels/solving/progress_panel.h"

#include "ui/common/widgets.h"
#include "ui/views/fact_sheets/record_tables.h"
#include "ui/views/plan/refresher.h"
#include "ui/views/tables/table_view.h"

#include <QComboBox>
#include <QPicture>
#include <QStackedWidget>
#include <qcustomplot.h>

namespace blendwright::ui {
namespace {

/// In the list of views, after those of ConvergenceView.
constexpr int logView = 4;

} // namespace

ProgressPanel::ProgressPanel(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), views_(new QComboBox), figures_(new QLabel), stack_(new QStackedWidget),
      plot_(new QCustomPlot), log_(new TableView(TableView::Style::Scrolling)), placeholder_(mutedLabel()) {
    fillWithSurface(this);
    views_->addItems({tr("Close up"), tr("Whole solve"), tr("Gap"), tr("Binaries"), tr("Iterations")});
    views_->setAccessibleName(tr("View of the solve"));
    figures_->setTextFormat(Qt::RichText);
    figures_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    plot_->setAccessibleName(tr("Convergence plot"));
    plot_->setFocusPolicy(Qt::NoFocus);
    placeholder_->setAlignment(Qt::AlignCenter);
    placeholder_->setMargin(12);
    stack_->addWidget(placeholder_);
    stack_->addWidget(plot_);
    stack_->addWidget(log_);
    stack_->setMinimumHeight(90);
    auto* top = rowLayout(nullptr, 0, 6);
    top->setContentsMargins(8, 4, 6, 0);
    top->addWidget(figures_, 1);
    top->addWidget(views_);
    auto* layout = columnLayout(this);
    layout->addLayout(top);
    layout->addWidget(stack_, 1);

    auto* refresher = new Refresher(this, [this] { refresh(); });
    connect(&session, &Session::changed, refresher, &Refresher::invalidate);
    connect(&session, &Session::ticked, refresher, &Refresher::invalidate);
    connect(views_, &QComboBox::currentIndexChanged, refresher, &Refresher::invalidate);
}

ConvergenceView ProgressPanel::view() const {
    return views_->currentIndex() == logView ? ConvergenceView::CloseUp
                                             : static_cast<ConvergenceView>(views_->currentIndex());
}

double ProgressPanel::seconds(const store::Solve& solve) const {
    return session_.isLive() ? session_.solver().seconds() : solve.result.seconds;
}

void ProgressPanel::refresh() {
    const store::SolvePtr solve = session_.followedSolve();
    const bool byIteration = views_->currentIndex() >= static_cast<int>(ConvergenceView::Binaries);
    figures_->clear();
    if (!solve || (solve->result.trace.empty() && !session_.isLive())) {
        placeholder_->setText(tr("While it solves, the best cost and the proved bound close in on each other here."));
        stack_->setCurrentWidget(placeholder_);
        return;
    }
    showFigures(*solve);
    if (byIteration && solve->result.iterations.empty()) {
        placeholder_->setText(solve->options.method == "auto"
                                  ? tr("The methods PMCR and NMDT log iterations. Choose one in the solve options.")
                                  : tr("No iteration has ended."));
        stack_->setCurrentWidget(placeholder_);
    } else if (views_->currentIndex() == logView) {
        if (std::exchange(logged_, solve) != solve) {
            log_->setTable(iterationsTable(solve->result, Units(*solve->inputs)));
        }
        stack_->setCurrentWidget(log_);
    } else {
        plotConvergence(*plot_, solve->result, seconds(*solve), view(), theme());
        plot_->replot(QCustomPlot::rpQueuedReplot);
        stack_->setCurrentWidget(plot_);
    }
}

void ProgressPanel::showFigures(const store::Solve& solve) {
    const Units units(*solve.inputs);
    const plant::Result& result = solve.result;
    const auto keyed = [](const QColor& colour, const QString& name, const QString& value) {
        return QStringLiteral("<td style='color:%1'>━ %2&nbsp;</td><td align=right>%3</td>")
            .arg(colour.name(), name, value);
    };
    const auto gap = result.gap();
    figures_->setText(
        QStringLiteral(
            "<table cellspacing=0><tr>%1<td>&nbsp;&nbsp; %2</td></tr><tr>%3<td>&nbsp;&nbsp; %4</td></tr></table>")
            .arg(keyed(theme().accent, tr("Best"), result.cost ? units.bareMoney(result.cost->total()) : dash()),
                 tr("Gap <b>%1</b>").arg(gap ? gapText(*gap) : dash()),
                 keyed(theme().good, tr("Bound"), result.bound ? units.bareMoney(*result.bound) : dash()),
                 tr("%1 s").arg(fixed(seconds(solve), 1))));
}

Picture ProgressPanel::picture() const {
    const QSize size(900, 500);
    const store::SolvePtr solve =
        session_.followedSolve() ? session_.followedSolve() : std::make_shared<const store::Solve>();
    const auto paint = [this, size, solve](QPainter& painter, const Theme& colours) {
        QCustomPlot plot;
        plotConvergence(plot, solve->result, seconds(*solve), view(), colours);
        const QStringList titles{tr("Best cost (upper line) and proved bound (lower line)"), tr("Gap"), tr("Binaries")};
        plot.yAxis->setLabel(titles.value(std::max(0, static_cast<int>(view()) - 1)));
        QPicture drawing;
        QCPPainter recorder(&drawing);
        recorder.setMode(QCPPainter::pmVectorized);
        plot.toPainter(&recorder, size.width(), size.height());
        recorder.end();
        // A recording plays at the resolution of the screen that it was made for.
        const double scale = static_cast<double>(drawing.logicalDpiX()) / painter.device()->logicalDpiX();
        painter.scale(scale, scale);
        painter.drawPicture(0, 0, drawing);
    };
    return {tr("convergence"), size, paint};
}

} // namespace blendwright::ui
