#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/edge_table.hpp"
#include "sim/formats/topology/formats.hpp"

namespace bidwidth {
namespace {

/// TO : AMOUNT ; and so on.
void add_trips(const Value& origin, std::span<const Value> words, EdgeRows& rows) {
    while (!words.empty()) {
        if (words.size() < 3 || words[1].text() != ":")
            words[0].reject("syntax", "expected trips such as 2 : 100.0;");
        rows.add(
            Value::map({entry("from", origin), entry("to", words[0]), entry("demand", words[2])},
                       words[0].where()));
        words = words.subspan(words.size() > 3 && words[3].text() == ";" ? 4 : 3);
    }
}

} // namespace

TopologyDraft read_tntp(const TextFile& file, Notes& notes) {
    check_markup_size(file, "\n");
    EdgeRows rows{file.start, Wanted::network, Direction::directed};
    std::optional<Value> origin;
    std::optional<Value> stated_links;
    std::size_t links = 0;
    std::vector<Value> words;
    for (LineScanner lines{file, "~", ":;>"}; lines.next(words);) {
        if (words[0].text().starts_with('<')) {
            if (words.size() == 5 && words[2].text() == "LINKS") stated_links = words[4];
            if (words.size() == 5 && words[1].text() == "THRU" && parse_number(words[4].text()) > 1)
                add_note(notes, words[4].where(), "zones",
                         "routes may pass through the zones below node {} here, though the file "
                         "forbids that",
                         words[4].text());
        } else if (words[0].text() == "Origin" && words.size() == 2) {
            origin = words[1];
        } else if (origin) {
            add_trips(*origin, words, rows);
        } else if (words.size() >= 3) {
            rows.add(words[0], words[1], {entry("capacity", words[2])});
            ++links;
        } else if (words[0].text() != ";") {
            words[0].reject("syntax", "expected a link: FROM TO CAPACITY, and perhaps more");
        }
    }
    if (stated_links && !origin && parse_number(stated_links->text()) > static_cast<double>(links))
        stated_links->reject("cut_short", "only {} links follow; is the file cut short?", links);
    add_note(notes, file.start, "assumed_unit",
             "TNTP's amounts are vehicles, and are read as Mb/s");
    return rows.finish(notes);
}

} // namespace bidwidth
