#include "workbooks.h"

#include <zip.h>

#include <sstream>

namespace blendwright::io {

std::string zipOf(const Parts& parts) {
    zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(buffer);
    zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, bytes] : parts) {
        const auto index =
            zip_file_add(archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0);
        zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), ZIP_CM_DEFLATE, 1);
    }
    zip_close(archive);
    zip_stat_t about;
    zip_source_stat(buffer, &about);
    std::string bytes(about.size, '\0');
    zip_source_open(buffer);
    zip_source_read(buffer, bytes.data(), bytes.size());
    zip_source_close(buffer);
    zip_source_free(buffer);
    return bytes;
}

Parts partsOf(const std::string& bytes) {
    zip_t* archive =
        zip_open_from_source(zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr), ZIP_RDONLY, nullptr);
    Parts parts;
    zip_stat_t about;
    for (zip_uint64_t i = 0; zip_stat_index(archive, i, 0, &about) == 0; ++i) {
        std::string& part = parts[about.name] = std::string(about.size, '\0');
        zip_file_t* file = zip_fopen_index(archive, i, 0);
        zip_fread(file, part.data(), part.size());
        zip_fclose(file);
    }
    zip_discard(archive);
    return parts;
}

Parts workbookWith(const std::string& sheet, const std::string& sharedStrings, bool macEpoch) {
    return {{"xl/workbook.xml", std::string("<x:workbook><x:workbookPr date1904='") + (macEpoch ? "1" : "0") +
                                    "'/><x:sheets><x:sheet name='Data' r:id='a'/></x:sheets></x:workbook>"},
            {"xl/_rels/workbook.xml.rels",
             "<Relationships><Relationship Id='a' Type='r/worksheet' Target='/xl/data.xml'/>"
             "<Relationship Id='b' Type='r/sharedStrings' Target='strings.xml'/>"
             "<Relationship Id='c' Type='r/styles' Target='styles.xml'/></Relationships>"},
            {"xl/styles.xml", "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]d/m/yy\\ h:mm'/>"
                              "<numFmt numFmtId='165' formatCode='[h]:mm'/>"
                              "<numFmt numFmtId='166' formatCode='[Red]0.0\" thousand barrels\"'/></numFmts>"
                              "<cellXfs><xf/><xf numFmtId='22'/><xf numFmtId='9'/><xf numFmtId='164'/>"
                              "<xf numFmtId='165'/><xf numFmtId='166'/></cellXfs></styleSheet>"},
            {"xl/strings.xml", "<sst>" + sharedStrings + "</sst>"},
            {"xl/data.xml", "<worksheet>" + sheet + "</worksheet>"}};
}

std::string rowXml(const std::string& cells) {
    std::string xml = "<row>";
    std::istringstream stream(cells);
    for (std::string cell; std::getline(stream, cell, '|');) {
        xml += cell.starts_with('<') ? cell : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
    }
    return xml + "</row>";
}

} // namespace blendwright::io
