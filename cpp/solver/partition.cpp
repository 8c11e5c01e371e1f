#include "solver/partition.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "problem/fragments.hpp"
#include "problem/piece.hpp"
#include "solver/ils.hpp"
#include "solver/run.hpp"
#include "support/names.hpp"
#include "support/overtime.hpp"

namespace hcx {
namespace {

// For each node in a round: it trades the cost of cutting the tour against fresh borders.
constexpr std::int64_t kEvaluationsPerNode = 30;
// Threads get no smaller pieces than this, which would be mostly border.
constexpr std::int32_t kSmallestShare = 1000;

// A multiple of the threads, where the tour has enough edges that are not fixed.
std::int32_t piece_count(const Graph& graph, const PartitionConfig& config, const Team& team) {
    const std::int32_t free = count_of(fragments_of(graph));
    const std::int32_t threads = std::clamp(free / kSmallestShare, 1, team.threads());
    const std::int32_t needed = ((free - 1) / config.piece) + 1;
    return (((needed - 1) / threads) + 1) * threads;
}

class Partition {
public:
    Partition(const PartitionConfig& config, SearchSpace space, Run& run, Order tour)
        : space_(space),
          run_(run),
          tour_(std::move(tour)),
          pieces_(piece_count(space.graph, config, run.team())) {
        ils_.method = Method::lin_kernighan;
        ils_.kick_reach = config.kick_reach;
        ils_.accept = Accept::better;
    }

    void run() {
        if (pieces_ == 1) {
            search_whole(std::nullopt, true);
            return;
        }
        // The pieces descend first, which leaves their borders to one descent on the whole.
        std::vector<Node> borders = round(false);
        run_.team().check();
        search_whole(std::move(borders), false);
        run_.team().check();
        tour_ = run_.best().order();
        while (run_.go_on()) {
            round(true);
            run_.count_iterations(1);
        }
    }

private:
    using Awake = std::optional<std::vector<Node>>;

    void search(SearchSpace space, const Order& start, Awake awake, BestTour& best, Meter& meter,
                Random& random, const std::function<bool(const DescentEnd&)>& go_on) const {
        Smoother none;
        const auto charged = [&](const DescentEnd& end) {
            meter.count(kEvaluationsPerKick);
            return go_on(end);
        };
        iterate(ils_,
                {space, none, best, meter, random, run_.structure(), [] { return 0.0; }, charged,
                 std::move(awake)},
                start);
    }

    // With no cuts, a round is just the same amount of work.
    void search_whole(Awake awake, bool kicking) {
        const std::int64_t round_size = kEvaluationsPerNode * space_.graph.size();
        std::int64_t round_start = 0;
        const auto go_on = [&](const DescentEnd& end) {
            const std::int64_t spent = run_.meter().evaluations();
            if (!end.kicked || spent - round_start >= round_size) {
                run_.count_iterations(end.kicked ? 1 : 0);
                round_start = spent;
            }
            return run_.go_on() && kicking;
        };
        search(space_, tour_, std::move(awake), run_.best(), run_.meter(), run_.random(), go_on);
    }

    // Cuts the tour and has each piece descend, or else kicks it. Returns the nodes on the borders.
    std::vector<Node> round(bool kicking) {
        turn();
        run_.team().check();
        std::vector<std::vector<Node>> borders(pieces_);
        Order next = tour_;
        Overtime overtime(pieces_);
        run_.share_out(pieces_, [&](std::int32_t index, Worker& worker) {
            Overtime::Shift shift(overtime);
            if (!worker.meter.spent()) {
                const Piece piece(space_, tour_, positions_, cut(index), cut(index + 1));
                worker.meter.count(piece.space().graph.size());
                piece.write(kicking ? kicked(piece.space(), worker, shift)
                                    : descended(piece.space(), worker),
                            &next[cut(index)]);
                borders[index] = piece.border();
            }
        });
        tour_ = std::move(next);
        run_.offer(tour_);
        std::vector<Node> all{tour_.front(), tour_.back()};
        for (const std::vector<Node>& border : borders) {
            all.insert(all.end(), border.begin(), border.end());
        }
        return all;
    }

    Links descended(SearchSpace piece, Worker& worker) const {
        return searched(piece, std::nullopt, worker, [] { return false; });
    }

    Links kicked(SearchSpace piece, Worker& worker, Overtime::Shift& shift) const {
        const std::int64_t share = kEvaluationsPerNode * piece.graph.size();
        // A run that must repeat cannot depend on which thread is quicker.
        if (run_.budget().limits_work()) {
            worker.meter.limit_to(share);
        }
        // A piece that is all but fixed has no double bridge.
        const bool kicks = fragments_of(piece.graph).size() >= 4;
        return searched(piece, Awake(std::in_place), worker, [&] {
            return kicks && (worker.meter.evaluations() < share || shift.goes_on());
        });
    }

    Links searched(SearchSpace piece, Awake awake, Worker& worker,
                   const std::function<bool()>& go_on) const {
        // A piece's nodes count along its tour.
        Order stretch(piece.graph.size());
        std::iota(stretch.begin(), stretch.end(), 0);
        BestTour best;
        search(piece, stretch, std::move(awake), best, worker.meter, worker.random,
               [&](const DescentEnd& /*end*/) { return go_on(); });
        return std::move(best.links);
    }

    // Turns the tour, so that the cuts fall at new places.
    void turn() {
        std::rotate(tour_.begin(), tour_.begin() + run_.random().below(count_of(tour_)),
                    tour_.end());
        positions_.resize(tour_.size());
        for (std::int32_t position = 0; position < count_of(tour_); ++position) {
            positions_[tour_[position]] = position;
        }
    }

    // The position at which a piece starts.
    [[nodiscard]] std::int32_t cut(std::int32_t piece) const {
        return static_cast<std::int32_t>(std::int64_t{piece} * count_of(tour_) / pieces_);
    }

    SearchSpace space_;
    Run& run_;
    IlsConfig ils_;
    Order tour_;
    std::int32_t pieces_;
    std::vector<std::int32_t> positions_;
};

}  // namespace

void PartitionConfig::check(const Problem& /*problem*/) const {
    require(piece >= 16, "a piece needs at least 16 cities");
    require(kick_reach >= 0, "a kick's reach must not be negative");
}

void improve_in_pieces(const PartitionConfig& config, SearchSpace space, Run& run, Order tour) {
    run.offer(tour);
    Partition(config, space, run, std::move(tour)).run();
}

void search(const PartitionConfig& config, Run& run) {
    const CandidateLists candidates = run.prepare(config.candidates);
    const SearchSpace space{run.graph(), candidates};
    improve_in_pieces(config, space, run, run.start_tour(Start::greedy, space));
}

}  // namespace hcx
