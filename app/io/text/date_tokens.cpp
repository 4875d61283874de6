#include "io/text/date_tokens.h"

#include "io/text/unicode.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <span>

namespace blendwright::io {
namespace {

/// The place of the only list that has the word, or a word that it is the first three letters or more of.
std::optional<int> onlyListWith(const DateToken& word, std::span<const std::string_view> lists) {
    const auto has = [&](std::string_view list) {
        return word.isAmong(list) ||
               (word.text.size() >= 3 && (' ' + std::string(list)).find(' ' + word.text) != std::string::npos);
    };
    if (word.number || std::ranges::count_if(lists, has) != 1) {
        return std::nullopt;
    }
    return static_cast<int>(std::ranges::find_if(lists, has) - lists.begin());
}

} // namespace

int DateToken::value() const {
    int parsed = -1;
    std::from_chars(text.data(), text.data() + text.size(), parsed);
    return parsed;
}

bool DateToken::isAmong(std::string_view words) const {
    return !text.empty() && (' ' + std::string(words) + ' ').find(' ' + text + ' ') != std::string::npos;
}

int DateToken::month() const {
    constexpr std::array<std::string_view, 12> months{
        "january januari jänner janvier enero gennaio janeiro января январь",
        "february februari février fevrier febrero febbraio fevereiro февраля февраль",
        "march märz maerz mrz mars marzo março maart mrt марта",
        "april avril abril aprile апреля апрель",
        "may mai mayo maggio maio mei мая май",
        "june juni juin junio giugno junho июня июнь",
        "july juli juillet julio luglio julho июля июль",
        "augustus août aout agosto августа",
        "september septembre septiembre settembre setembro сентября сентябрь",
        "october oktober octobre octubre ottobre outubro октября октябрь",
        "november novembre noviembre novembro ноября ноябрь",
        "december dezember décembre decembre diciembre dicembre dezembro декабря декабрь"};
    return onlyListWith(*this, months).value_or(-1) + 1;
}

std::optional<int> DateToken::weekday() const {
    constexpr std::array<std::string_view, 7> days{
        "monday mo montag lundi lunes lunedì пн понедельник",
        "tuesday tu di dienstag mardi martes martedì вт вторник",
        "wednesday we weds mi mittwoch mercredi miércoles mercoledì ср среда",
        "thursday do donnerstag jeudi jueves giovedì чт четверг",
        "friday fr freitag vendredi viernes venerdì пт пятница",
        "saturday sa samstag samedi sábado sabato сб суббота",
        "sunday su so sonntag dimanche domingo domenica вс воскресенье"};
    return onlyListWith(*this, days);
}

DateTokens dateTokensOf(std::string_view written) {
    constexpr std::size_t longest = 100;
    DateTokens tokens;
    for (const char c : written.size() <= longest ? plainForm(written) : "") {
        const bool digit = c >= '0' && c <= '9';
        if (!digit && static_cast<unsigned char>(c) < 0x80 && ((c | 0x20) < 'a' || (c | 0x20) > 'z')) {
            if (!tokens.empty()) {
                tokens.back().after += c;
            }
            continue;
        }
        if (tokens.empty() || !tokens.back().after.empty() || tokens.back().number != digit) {
            tokens.push_back({{}, {}, digit});
        }
        tokens.back().text += c;
    }
    for (DateToken& token : tokens) {
        token.text = token.number ? token.text : wordKey(token.text);
    }
    return tokens;
}

} // namespace blendwright::io
