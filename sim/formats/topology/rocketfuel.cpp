#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/edge_table.hpp"
#include "sim/formats/topology/formats.hpp"

#include <algorithm>
#include <set>

namespace bidwidth {
namespace {

class RocketfuelMap {
public:
    explicit RocketfuelMap(const Location& file)
        : file_{file}, rows_{file, Wanted::network, Direction::undirected} {}

    void add_line(std::span<const Value> words) {
        const auto arrow = std::ranges::find_if(
            words, [](const Value& word) -> bool { return word.text() == "->"; });
        if (words.size() > 1 && words[0].text().starts_with('-') &&
            words[1].text().starts_with('=')) {
            has_external_ = true;
        } else if (arrow == words.end() || arrow == words.begin()) {
            words[0].reject("syntax", "expected a node, then ->, then its neighbours");
        } else if (words[1].text().starts_with('@')) {
            add_router(words[0], {arrow + 1, words.end()});
        } else {
            add_places({words.begin(), arrow}, {arrow + 1, words.end()});
        }
    }

    TopologyDraft finish(Notes& notes) {
        TopologyDraft draft = rows_.finish(notes);
        if (has_external_)
            add_note(notes, file_, "outside_routers",
                     "routers outside the ISP, and their links, are left out");
        if (has_numbers_) add_unused_number(draft, "the last column");
        return draft;
    }

private:
    /// UID @PLACE ... -> <UID> ... {-UID} ... =NAME. Both routers list the link between them.
    void add_router(const Value& id, std::span<const Value> neighbours) {
        const NodeId router = rows_.node(id);
        for (const Value& word : neighbours) {
            const std::string& text = word.text();
            has_external_ |= text.starts_with('{');
            if (!text.starts_with('<')) continue;
            if (!text.ends_with('>')) word.reject("syntax", "expected a neighbour such as <12>");
            const Value other = Value::text(text.substr(1, text.size() - 2), word.where());
            const NodeId neighbour = rows_.node(other);
            if (linked_.insert(std::minmax(router, neighbour)).second) rows_.add(id, other);
        }
    }

    /// PLACE -> PLACE NUMBER, where a place has blanks in it.
    void add_places(std::span<const Value> from, std::span<const Value> to) {
        if (to.empty()) from.back().reject("syntax", "expected a node after ->");
        if (to.size() > 1 && parse_number(to.back().text())) {
            has_numbers_ = true;
            to = to.first(to.size() - 1);
        }
        const auto place = [](std::span<const Value> parts) -> Value {
            Words words;
            for (const Value& part : parts) words.emplace_back(part.text());
            return Value::text(joined(words, " "), parts.front().where());
        };
        rows_.add(place(from), place(to), {entry("directed", "true")});
    }

    Location file_;
    EdgeRows rows_;
    std::set<std::pair<NodeId, NodeId>> linked_;
    bool has_external_ = false;
    bool has_numbers_ = false;
};

} // namespace

TopologyDraft read_rocketfuel(const TextFile& file, Notes& notes) {
    check_markup_size(file, "\n");
    RocketfuelMap map{file.start};
    std::vector<Value> words;
    for (LineScanner lines{file, "#"}; lines.next(words);) map.add_line(words);
    return map.finish(notes);
}

} // namespace bidwidth
