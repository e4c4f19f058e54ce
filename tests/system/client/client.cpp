#include <algorithms/routing/greedy1.hpp>

#include <iostream>

int main() try {
    using namespace bidwidth;
    const Bandwidth gigabit = Bandwidth::from_mbps(1000);
    const Network link{2, {{NodeId{0}, NodeId{1}, gigabit}}, Direction::undirected};
    Auction auction{&link, link.capacities(), {}, gigabit};
    for (const Money bid : {30, 50}) auction.requests.add({{NodeId{0}, NodeId{1}}, gigabit, bid});
    std::cout << "the winner pays " << *greedy1(auction, StopRule::fill).front().payment << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
