#include "sim/input/csv_table.hpp"
#include "sim/input/names.hpp"
#include "sim/input/topology/formats.hpp"
#include "sim/text/scalars.hpp"

namespace bidwidth {
namespace {

TableColumns edge_list_columns() {
    return {{"from", "to", "id", "directed"},
            {"capacity", "demand"},
            {"from", "to"},
            {{"source", "from"},
             {"src", "from"},
             {"target", "to"},
             {"dst", "to"},
             {"dest", "to"},
             {"destination", "to"},
             {"bandwidth", "capacity"}}};
}

} // namespace

bool looks_like_edge_list(const TextFile& file) {
    return count_known_columns(file, edge_list_columns()) >= 2;
}

TopologyDraft read_edge_list(const TextFile& file, Notes& notes) {
    TopologyDraft draft;
    draft.where = file.start;
    Names names{"node"};
    const auto node = [&](const Field& end) -> NodeId {
        if (!names.find(end.value.text()))
            names.add(draft.nodes[draft.nodes.add({end.value.text(), {}, {}})].name, {});
        return static_cast<NodeId>(names.look_up(end.value, ""));
    };
    DemandCollector demands;
    read_table(file, edge_list_columns(), notes, [&](const Value& row) -> void {
        const Fields fields{{row, "this row"},
                            {"from", "to", "id", "directed", "capacity", "demand"}};
        DraftLink link{
            node(fields.require("from")), node(fields.require("to")), {}, {}, row.where()};
        check_size(draft);
        if (const std::optional<Field> demand = fields.find("demand");
            demand && !fields.has("capacity")) {
            demands.add(link.from, link.to, demand->value, "Mb/s");
            return;
        }
        if (const std::optional<Field> capacity = fields.find("capacity"))
            link.capacity = read_bandwidth(*capacity);
        if (const std::optional<Field> id = fields.find("id")) link.name = id->value.text();
        const std::optional<Field> directed = fields.find("directed");
        const Direction direction =
            directed && read_flag(*directed) ? Direction::directed : Direction::undirected;
        if (!draft.links.empty() && direction != draft.direction)
            row.reject("a network's links are all directed or all undirected; make them alike");
        draft.direction = direction;
        draft.links.push_back(std::move(link));
    });
    drop_loops(draft, notes);
    draft.demands = demands.finish(draft.where, notes);
    return draft;
}

} // namespace bidwidth
