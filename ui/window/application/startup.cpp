#include "ui/window/application/startup.h"

#include "io/error.h"
#include "ui/common/actions.h"
#include "ui/session/samples.h"
#include "ui/window/application/batch_report.h"
#include "ui/window/application/main_window.h"
#include "ui/window/commands/view_commands.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QLibraryInfo>
#include <QTranslator>

#include <clocale>
#include <iostream>

namespace blendwright::ui {
namespace {

struct StartupText {
    Q_DECLARE_TR_FUNCTIONS(StartupText)
};

constexpr int badUsage = 2;

int refuse(const QString& message) {
    std::cerr << "blendwright: " << message.toStdString() << '\n';
    return badUsage;
}

void describe(QCommandLineParser& parser) {
    parser.setApplicationDescription(StartupText::tr("The gasoline blend-scheduling workbench."));
    parser.addPositionalArgument("FILE", StartupText::tr("A project, JSON scenario, workbook or folder of CSV files."),
                                 "[FILE]");
    parser.addOptions(
        {{{"h", "help"}, StartupText::tr("Show this help.")},
         {"version", StartupText::tr("Show the version.")},
         {"result", StartupText::tr("Show this schedule of FILE."), "RESULT.json"},
         {"solve", StartupText::tr("Solve at once.")},
         {"pdf",
          StartupText::tr(
              "Write the report and exit; it needs no display. With no schedule to report, it solves first."),
          "REPORT.pdf"},
         {"sample", StartupText::tr("Open one of the samples in place of FILE."), "NAME"}});
    parser.addOptions(ReportFlags::descriptions());
}

/// Empty if the arguments make sense together.
QString usageFault(const QCommandLineParser& parser) {
    const qsizetype subjects = parser.positionalArguments().size() + (parser.isSet("sample") ? 1 : 0);
    if (subjects > 1) {
        return StartupText::tr("give one FILE or one --sample, not more");
    }
    if (subjects == 0 && (parser.isSet("pdf") || parser.isSet("result") || parser.isSet("solve"))) {
        return StartupText::tr("--result, --solve and --pdf need a FILE");
    }
    QStringList keys;
    for (const Sample& sample : samples()) {
        keys << sample.key;
    }
    if (parser.isSet("sample") && !keys.contains(parser.value("sample"))) {
        return StartupText::tr("no sample is called %1; there are %2").arg(parser.value("sample"), keys.join(", "));
    }
    return {};
}

void installTranslations(QApplication& application) {
    for (const auto& [name, folder] :
         {std::pair<QString, QString>{"qtbase", QLibraryInfo::path(QLibraryInfo::TranslationsPath)},
          {"blendwright", QApplication::applicationDirPath() + "/translations"}}) {
        auto* translator = new QTranslator(&application);
        if (translator->load(QLocale(), name, "_", folder)) {
            QApplication::installTranslator(translator);
        }
    }
}

void begin(MainWindow& window, const QCommandLineParser& parser) {
    FileCommands& files = window.files();
    if (files.offerRecovery()) {
        return;
    }
    bool ready = parser.isSet("sample")
                     ? files.openSample(parser.value("sample"))
                     : !parser.positionalArguments().isEmpty() && files.open(parser.positionalArguments().constFirst());
    if (ready && parser.isSet("result")) {
        ready = files.openResult(parser.value("result"));
    }
    if (ready && parser.isSet("solve")) {
        command(&window, "solve")->trigger();
    }
}

bool needsWindow(int argc, char** argv) {
    QStringList arguments;
    for (const char* argument : std::span(argv, static_cast<std::size_t>(argc))) {
        arguments << QString::fromLocal8Bit(argument);
    }
    QCommandLineParser parser;
    describe(parser);
    parser.parse(arguments); // Qt's own options are still among them, so faults are judged later
    return !parser.isSet("pdf") && !parser.isSet("help") && !parser.isSet("version");
}

bool hasDisplay() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

} // namespace

int runWorkbench(int argc, char** argv) {
    const bool displayed = needsWindow(argc, argv) && hasDisplay();
    if (!displayed) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qputenv("QT_LOGGING_RULES", "default.warning=false"); // about the desktop that is not there
    }
    QApplication application(argc, argv);
    static_cast<void>(std::setlocale(LC_NUMERIC, "C")); // files always have decimal points
    QApplication::setOrganizationName("Blendwright");
    QApplication::setApplicationName("Blendwright");
    QApplication::setApplicationVersion(BLENDWRIGHT_VERSION);
    installTranslations(application);

    QCommandLineParser parser;
    describe(parser);
    if (!parser.parse(QApplication::arguments())) {
        return refuse(parser.errorText());
    }
    if (parser.isSet("help") || parser.isSet("version")) {
        std::cout << (parser.isSet("help") ? parser.helpText().toStdString() : "blendwright " BLENDWRIGHT_VERSION "\n");
        return 0;
    }
    if (const QString fault = usageFault(parser); !fault.isEmpty()) {
        return refuse(fault);
    }
    ReportFlags reportFlags;
    try {
        reportFlags = ReportFlags(parser);
    } catch (const io::InputError& error) {
        return refuse(QString::fromUtf8(error.what()));
    }
    applySavedTheme();
    if (parser.isSet("pdf")) {
        return writeBatchReport({parser.positionalArguments().value(0), parser.value("sample"), parser.value("result"),
                                 parser.isSet("solve"), parser.value("pdf"), reportFlags});
    }
    if (!displayed) {
        return refuse(StartupText::tr("there is no display to open the window on; use --pdf or blendwright-cli"));
    }
    Session session;
    MainWindow window(session);
    window.show();
    QTimer::singleShot(0, &window, [&] { begin(window, parser); });
    return QApplication::exec();
}

} // namespace blendwright::ui
