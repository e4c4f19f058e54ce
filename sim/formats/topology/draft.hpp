#pragma once

#include "sim/formats/names.hpp"
#include "sim/model/topology.hpp"

namespace bidwidth {

struct DraftLink {
    NodeId from{};
    NodeId to{};
    std::optional<Bandwidth> capacity; ///< 0: nothing can cross it
    std::string name;                  ///< if empty, its position is its id
    Location where;
    LinkFacts facts{};
    bool is_a_return = false; ///< the reverse arc added for a two-way link
};

/// A topology as its file gives it. Every reader and generator produces one.
struct TopologyDraft {
    Location where;
    std::string name{};
    Direction direction = Direction::undirected;
    Nodes nodes{};
    std::vector<DraftLink> links{};
    TrafficMatrix demands{};
    std::size_t skipped_demands = 0;
    bool has_numbered_nodes = false; ///< their names are only their positions
    bool is_geographic = true;       ///< if not, positions are only a drawing
    bool is_generated = false;
    /// What the file leaves open. It can be described, but a run is refused.
    std::vector<InputError> needs{};
    std::optional<InputError> doubt_on_delays{}; ///< refuses only a run that needs delays

    /// Keeps only the first, since a file may have the same in each row.
    template <class... Parts>
    void add_need(const Location& place, Kind kind, fmt::format_string<const Parts&...> text,
                  const Parts&... parts) {
        if (needs.empty()) needs.emplace_back(place, kind, fmt::format(text, parts...));
    }
    void drop_need(std::string_view kind);

    /// The ends of a link, which are added if no node has such a name. `names` are the nodes'.
    std::array<NodeId, 2> ends_named(const Value& from, const Value& to, Names& names);

    /// Leaves out a demand of 0, or from a node to itself. A bare `volume` is in `unit`.
    void add_demand(NodeId from, NodeId to, const Value& volume, std::string_view unit = "");
};

/// What a file is read for. Some formats, such as a square matrix, may hold either.
enum class Wanted : std::uint8_t { network, demands };

/// What the scenario says about links without a capacity.
struct CapacityRules {
    std::optional<Bandwidth> default_capacity;
    bool scaled_to_b = false;
};

/// For formats whose labels may repeat or be missing. `ids` are the file's own, and unique.
/// A repeated label becomes LABEL#ID, and a missing one the id.
void name_nodes_apart(TopologyDraft& draft, const IdVector<NodeId, std::string>& ids, Notes& notes);

/// Drops the positions if all are (0, 0), which some tools write when they have none.
void forget_positions_at_origin(Nodes& nodes);

/// For a file whose format has no unit of bandwidth, or that gives none.
void note_the_missing_unit(const Location& file, Notes& notes);

/// Along the great circle.
double km_between(Coordinates a, Coordinates b);

void check_size(const TopologyDraft& draft);

/// Refuses repeated ids.
IdVector<LinkId, std::string> link_names_of(const TopologyDraft& draft);

/// The capacities that the file gives, sorted, including any of 0.
std::vector<Bandwidth> known_capacities(const TopologyDraft& draft);

/// Of two middle values the lower, so that it is a speed that the network really has.
inline Bandwidth median_of(const std::vector<Bandwidth>& sorted) {
    return sorted[(sorted.size() - 1) / 2];
}

/// Whether most links have a twin from their target to their source.
bool lists_links_both_ways(const TopologyDraft& draft);

/// Refuses its needs, fills in capacities and link names, and leaves out links of capacity 0.
Topology complete(TopologyDraft draft, const CapacityRules& rules, Notes& notes);

} // namespace bidwidth
