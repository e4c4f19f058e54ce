#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/formats/text/input_error.hpp"
#include "sim/formats/text/value.hpp"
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
    std::string name;
    Direction direction = Direction::undirected;
    Nodes nodes;
    std::vector<DraftLink> links;
    TrafficMatrix demands;
    /// The names of numeric link attributes that were not read. One may be meant as the capacity.
    std::vector<std::string> unused_numbers{};
    bool has_numbered_nodes = false; ///< their names are only their positions
    bool is_geographic = true;       ///< if not, positions are only a drawing
    bool is_generated = false;
    Notes delay_notes{}; ///< shown only if delays are used
};

/// What a file is read for. Some formats, such as a square matrix, may hold either.
enum class Wanted : std::uint8_t { network, demands };

/// Empty, or what spreadsheets, R and Python write for a missing number.
bool is_blank_cell(std::string_view text);

/// Leaves out demands of 0 and those from a node to itself, with one note for all.
class DemandCollector {
public:
    /// A bare `volume` is in `unit`.
    void add(NodeId from, NodeId to, const Value& volume, std::string_view unit);
    TrafficMatrix finish(const Location& file, Notes& notes);

private:
    TrafficMatrix demands_;
    std::size_t skipped_ = 0;
};

/// What the scenario says about links without a capacity.
struct CapacityRules {
    std::optional<Bandwidth> default_capacity;
    bool scaled_to_b = false;
};

/// For formats whose labels may repeat or be missing. `ids` are the file's own, and unique.
/// A repeated label becomes LABEL#ID, and a missing one the id.
void name_nodes_apart(Nodes& nodes, const IdVector<NodeId, std::string>& ids, const Location& where,
                      Notes& notes);

void drop_loops(TopologyDraft& draft, Notes& notes);

/// Adds a note that an editor's group nodes were left out, if there were any.
void note_groups(const TopologyDraft& draft, std::size_t groups, Notes& notes);
/// Drops the positions if all are (0, 0), which some tools write when they have none.
void forget_positions_at_origin(Nodes& nodes);

void add_unused_number(TopologyDraft& draft, const std::string& name);
std::string unused_numbers_text(const TopologyDraft& draft);
/// The end of a message about missing capacities, which names the unused numbers. May be empty.
std::string unused_numbers_hint(const TopologyDraft& draft);

void check_size(const TopologyDraft& draft);
/// Refuses repeated ids.
IdVector<LinkId, std::string> link_names_of(const TopologyDraft& draft);
/// Counts the links of capacity 0.
std::size_t count_closed_links(const TopologyDraft& draft);
/// The capacities that the file gives, sorted, including any of 0.
std::vector<Bandwidth> known_capacities(const TopologyDraft& draft);
/// Of two middle values the lower, so that it is a speed that the network really has.
inline Bandwidth median_of(const std::vector<Bandwidth>& sorted) {
    return sorted[(sorted.size() - 1) / 2];
}

/// Fills in capacities and link names, and leaves out links of capacity 0.
Topology complete(TopologyDraft draft, const CapacityRules& rules, Notes& notes);

/// If nodes are created by the links that name them, a second spelling makes a second node. This
/// adds a note on names that differ only in case, accents or blanks.
void note_similar_names(const TopologyDraft& draft, Notes& notes);

/// The directions in which a file lets traffic cross one link.
enum class Way : std::uint8_t { both, forward, backward };

/// The direction of an edge, from the arrowheads that are drawn at its ends.
inline Way way_of_arrows(bool at_source, bool at_target) {
    if (at_source == at_target) return Way::both;
    return at_target ? Way::forward : Way::backward;
}

/// Makes the network directed if any link is one-way. Each two-way link then gets a reverse arc,
/// which is appended so that the links keep their ids. `ways` has one entry for each link.
void settle_direction(TopologyDraft& draft, const std::vector<Way>& ways, Notes& notes);

std::size_t count_links_listed_both_ways(const TopologyDraft& draft);

/// In an undirected network, a link from a to b beside one from b to a was likely meant as an arc.
void note_links_listed_both_ways(const TopologyDraft& draft, Notes& notes);

/// A scenario's `direction`.
enum class LinkUse : std::uint8_t { shared, duplex, one_way };
/// Overrides what the file says. A duplex network is left undirected, with one entry for each link.
void impose_direction(TopologyDraft& draft, LinkUse use, Notes& notes);

/// The unit in a name that means a delay, such as `Latency (us)`: "" if it gives no unit, and
/// nullopt for any other name.
std::optional<std::string> unit_of_delay_name(std::string_view name);
/// Likewise for `length`, `distance (mi)`, `km` and the like.
std::optional<std::string> unit_of_length_name(std::string_view name);
/// `risk_groups` or `srlg`.
bool names_risk_groups(std::string_view name);
/// `metric`, `igp_metric`, `ospf_cost` and the like.
bool names_a_metric(std::string_view name);

/// A bandwidth, or a percentage of the link's capacity.
BackgroundTraffic read_background(const Field& field);
/// The inverse of read_background.
std::string background_text(const BackgroundTraffic& background);

/// Reads a link's delay, length, metric, risk groups and background from its attributes. An
/// unreadable delay or length gets only a note, since most scenarios use neither.
void read_link_facts(const Value& attributes, LinkFacts& facts, Notes& notes);

} // namespace bidwidth
