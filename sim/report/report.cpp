#include "sim/report/report.hpp"

#include "sim/embedded.hpp"
#include "sim/output/folder/own_files.hpp"
#include "sim/output/folder/staged_file.hpp"
#include "sim/report/report_data.hpp"
#include "sim/text/input_error.hpp"

namespace bidwidth {
namespace {

/// In JSON a < can only be inside a string, where its escape means the same and closes no element.
std::string safe_in_a_script(std::string_view json) {
    std::string safe;
    safe.reserve(json.size());
    for (const char letter : json) {
        if (letter == '<') {
            safe += "\\u003c";
        } else {
            safe += letter;
        }
    }
    return safe;
}

} // namespace

std::filesystem::path write_report(const std::filesystem::path& folder) {
    std::filesystem::path path = folder / "report.html";
    if (is_present(path) && !is_own_file(path))
        throw InputError{Location::of_file(path),
                         "this is not a report of bidwidth's; move it away first"};
    const std::string data = safe_in_a_script(report_data(folder));
    StagedFile file{path};
    file.write(embedded::report_page());
    file.write(R"(<script type="application/json" id="data">)" + data + "</script>\n");
    for (const std::string_view script :
         {embedded::chart_library(), embedded::report_charts(), embedded::report_script()}) {
        file.write("<script>\n");
        file.write(script.substr(0, script.find("//# sourceMappingURL")));
        file.write("</script>\n");
    }
    file.finish();
    file.publish();
    return path;
}

} // namespace bidwidth
