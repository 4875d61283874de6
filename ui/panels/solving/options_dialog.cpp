#include "ui/panels/solving/options_dialog.h"

#include "ui/common/settings.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QPushButton>
#include <QSpinBox>

namespace blendwright::ui {

store::SolveOptions usualSolveOptions() {
    return {.tidy = true, .stopOnStall = true};
}

store::SolveOptions savedSolveOptions() {
    store::SolveOptions options = usualSolveOptions();
    options.method = settings::solveMethod.valueOr(qs(options.method)).toStdString();
    options.timeLimit = settings::solveTimeLimit.valueOr(options.timeLimit);
    options.gap = settings::solveGap.valueOr(options.gap);
    options.threads = settings::solveThreads.valueOr(options.threads);
    options.seed = settings::solveSeed.valueOr(options.seed);
    options.tidy = settings::solveTidy.valueOr(options.tidy);
    options.stopOnStall = settings::solveStopOnStall.valueOr(options.stopOnStall);
    return options;
}

void saveSolveOptions(const store::SolveOptions& options) {
    settings::solveMethod.set(qs(options.method));
    settings::solveTimeLimit.set(options.timeLimit);
    settings::solveGap.set(options.gap);
    settings::solveThreads.set(options.threads);
    settings::solveSeed.set(options.seed);
    settings::solveTidy.set(options.tidy);
    settings::solveStopOnStall.set(options.stopOnStall);
}

QStringList savedQueryLimits() {
    const store::SolveOptions options = savedSolveOptions();
    return {"--time-limit=" + QString::number(options.timeLimit), "--threads=" + QString::number(options.threads)};
}

QStringList savedLoopLimits(const std::string& method) {
    QStringList arguments;
    for (const QString& flag : method == "auto" ? QStringList() : settings::loopLimitFlags()) {
        arguments << "--" + flag + '=' + settings::loopLimit(flag).value();
    }
    return arguments;
}

OptionsDialog::OptionsDialog(const store::SolveOptions& options, QWidget* parent)
    : QDialog(parent), method_(new QComboBox), timeLimit_(new QDoubleSpinBox), gap_(new QDoubleSpinBox),
      threads_(new QSpinBox), seed_(new QSpinBox), stopOnStall_(new QCheckBox(tr("Stop early &when the solve stalls"))),
      tidy_(new QCheckBox(tr("Tid&y the schedule for operators"))), loop_(new QGroupBox(tr("Limits of the loop"))),
      partitions_(new QComboBox) {
    setWindowTitle(tr("Solve options"));
    method_->addItem(tr("Automatic (recommended)"), "auto");
    method_->addItem(tr("Piecewise McCormick (PMCR)"), "pmcr");
    method_->addItem(tr("Multiparametric disaggregation (NMDT)"), "nmdt");
    timeLimit_->setRange(0.5, 1e6);
    timeLimit_->setDecimals(1);
    timeLimit_->setSuffix(tr(" s"));
    gap_->setRange(0, 100);
    gap_->setDecimals(3);
    gap_->setSingleStep(0.01);
    gap_->setSuffix(" %");
    gap_->setToolTip(tr("The solve ends once the cost is proved to be this near the least possible."));
    threads_->setRange(0, 1024);
    threads_->setSpecialValueText(tr("All"));
    seed_->setRange(0, std::numeric_limits<int>::max());
    seed_->setToolTip(tr("Another seed sends the search down other paths."));
    stopOnStall_->setObjectName("stopOnStall");
    stopOnStall_->setToolTip(tr("The solve ends before its time limit once the cost and the gap have hardly moved for "
                                "half of its time, and for 10 s at least. Solving on may still gain a little."));
    tidy_->setObjectName("tidy");
    tidy_->setToolTip(tr("Shares in steps of 0.1%, none under 0.5%, and times in steps of five minutes, wherever the "
                         "schedule stays valid. The summary says what that cost."));
    QLabel* about = mutedLabel(tr("Automatic runs a search beside a bound that holds for every schedule. The other two "
                                  "run the published loop of relaxing, tightening and partitioning, and log each "
                                  "iteration; they are slower."));
    auto* buttons =
        new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel | QDialogButtonBox::RestoreDefaults);

    auto* form = new QFormLayout(this);
    form->setSizeConstraint(QLayout::SetFixedSize);
    form->addRow(tr("&Method"), method_);
    form->addRow(QString(), about);
    form->addRow(tr("&Time limit"), timeLimit_);
    form->addRow(tr("Stop at a &gap of"), gap_);
    form->addRow(QString(), stopOnStall_);
    form->addRow(tr("&Cores"), threads_);
    form->addRow(tr("&Seed"), seed_);
    form->addRow(QString(), tidy_);
    form->addRow(loop_);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this, [this] {
        setOptions(usualSolveOptions());
        for (QDoubleSpinBox* limit : std::as_const(loopLimits_)) {
            limit->setValue(0);
        }
    });
    connect(method_, &QComboBox::currentIndexChanged, this, &OptionsDialog::showMethod);
    addLoopLimits();
    setOptions(options);
    showMethod();
    partitions_->setCurrentIndex(std::max(0, partitions_->findData(settings::loopLimit("partitions").value())));
}

void OptionsDialog::addLoopLimits() {
    auto* form = new QFormLayout(loop_);
    form->addRow(tr("&Partitions"), partitions_);
    const auto add = [&](const QString& flag, const QString& label, const QString& unset, bool seconds) {
        auto* box = new QDoubleSpinBox;
        box->setObjectName(flag);
        box->setRange(0, 1e6);
        box->setDecimals(seconds ? 1 : 0);
        box->setSuffix(seconds ? tr(" s") : QString());
        box->setSpecialValueText(unset);
        box->setValue(settings::loopLimit(flag).value().toDouble());
        form->addRow(label, box);
        loopLimits_[flag] = box;
    };
    add("iterations", tr("&Iterations in all"), tr("No limit"), false);
    add("iterations-per-count", tr("At &each number of partitions"), tr("No limit"), false);
    add("milp-time", tr("Time for each MI&LP"), tr("A sixth of the time limit"), true);
    add("lp-time", tr("Time &for each LP"), tr("A sixtieth of the time limit"), true);
}

void OptionsDialog::showMethod() {
    const QStringList counts =
        method_->currentData() == "nmdt" ? QStringList{"10", "100", "1000"} : QStringList{"2", "4", "8", "16", "32"};
    partitions_->clear();
    for (qsizetype count = counts.size(); count > 0; --count) {
        partitions_->addItem(counts.mid(0, count).join(", "), counts.mid(0, count).join(','));
    }
    stopOnStall_->setEnabled(method_->currentData() == "auto");
    loop_->setHidden(method_->currentData() == "auto");
}

void OptionsDialog::setOptions(const store::SolveOptions& options) {
    method_->setCurrentIndex(std::max(0, method_->findData(qs(options.method))));
    timeLimit_->setValue(options.timeLimit);
    gap_->setValue(100 * options.gap);
    threads_->setValue(options.threads);
    seed_->setValue(static_cast<int>(options.seed));
    tidy_->setChecked(options.tidy);
    stopOnStall_->setChecked(options.stopOnStall);
}

void OptionsDialog::save() const {
    saveSolveOptions({.method = method_->currentData().toString().toStdString(),
                      .timeLimit = timeLimit_->value(),
                      .gap = gap_->value() / 100,
                      .threads = threads_->value(),
                      .seed = static_cast<std::uint64_t>(seed_->value()),
                      .tidy = tidy_->isChecked(),
                      .stopOnStall = stopOnStall_->isChecked()});
    settings::clearLoopLimits();
    if (partitions_->currentIndex() > 0) {
        settings::loopLimit("partitions").set(partitions_->currentData().toString());
    }
    for (auto limit = loopLimits_.begin(); limit != loopLimits_.end(); ++limit) {
        if (limit.value()->value() > 0) {
            settings::loopLimit(limit.key()).set(QString::number(limit.value()->value(), 'g', 10));
        }
    }
}

} // namespace blendwright::ui
