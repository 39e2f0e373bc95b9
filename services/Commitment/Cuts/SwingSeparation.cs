using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Commitment.Requirements.Frequency.ValidCuts;
using Headroom.Grid.Frequency;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Cuts;

/// <summary>A learned bound is no proof: this simulates every trip, and cuts off a failure with the tangent to the tolerable loss there.</summary>
internal static class SwingSeparation
{
    public const double NoEnergyMws = 1e-6;

    // One cut often serves several trips: it does if it leaves no more than this share of a trip's violation.
    private const double LeftShareOfViolation = 0.1;

    // Enough to hold every unit that is near the largest loss of a real fleet.
    private const int LargestTrips = 16;

    // A valid cut is the tighter, the fewer trips it must hold for. It still serves the units of about the same size.
    private const double ServedShareOfLeastLoss = 0.75;

    /// <summary>A tenth of the gap asked for, as a share of the largest output. The quick simulator is good to the lower limit.</summary>
    public static double SearchToleranceMw(PeriodModel period, Solution solution) =>
        period.LargestUnitMw(solution) * Math.Clamp(period.Problem.Gap / 10, 1e-4, 1e-3);

    public static Separation Run(PeriodModel period, Solution solution, double toleranceMw, bool isFinal) =>
        Separation.Sum(period.Problem.SwingLimits.Select(limit => Run(limit, period, solution, toleranceMw, isFinal)));

    private static Separation Run(SwingLimit limit, PeriodModel period, Solution solution, double toleranceMw, bool isFinal)
    {
        if (period.Frequency is not { } rows || (period.Problem.UsesValidCutsOnly && period.Pool.ValidNadirCuts is null))
        {
            return default;
        }

        var simulator = isFinal ? period.Problem.Simulator! : period.Problem.Simulator!.ForSearch;

        // The large losses nearly always fail first. Only a final check goes on to the small ones.
        var trips = PoolSeparation.TripsWithLoss(period, solution).OrderByDescending(trip => solution[rows.CountedLossMw(trip)]).ToList();
        IEnumerable<Contingency>[] batches = isFinal ? [trips.Take(LargestTrips), trips.Skip(LargestTrips)] : [trips.Take(LargestTrips)];
        var failures = period.Problem.SimulatedLossShares
            .SelectMany(share => batches.Select(batch => Failures(limit, period, solution, batch, share, simulator, toleranceMw)))
            .FirstOrDefault(found => found.Count > 0, []);

        var fresh = new List<FrequencyCut>();
        var isCutOff = false;
        foreach (var failure in failures)
        {
            var enoughMw = failure.MtdpMw + Math.Max(toleranceMw / 2, LeftShareOfViolation * (failure.LossMw - failure.MtdpMw));
            var cut = fresh.Find(known => known.Covers(failure.Trip) && known.HeightMw(failure.Survivors) <= enoughMw);
            if (cut is null)
            {
                cut = NewCut(limit, period, failure, simulator);
                if (cut.HeightMw(failure.Survivors) > failure.LossMw - (toleranceMw / 2))
                {
                    continue;
                }

                fresh.Add(cut);
            }

            isCutOff |= rows.AddRows([(cut, failure.Trip)]);
        }

        fresh.ForEach(period.Pool.Add);
        return new Separation(failures.Count, isCutOff);
    }

    /// <summary>The worst first.</summary>
    private static List<Failure> Failures(
        SwingLimit limit, PeriodModel period, Solution solution, IEnumerable<Contingency> tried, double lossShare, FrequencySimulator simulator, double toleranceMw)
    {
        var fleet = FleetPoint.Of(period.Terms, solution);
        double LossMw(Contingency trip) => period.Frequency!.GuardedLossMw(limit.Kind(), trip, solution, lossShare);
        var trips = tried.Select(trip => new Failure(trip, fleet.After(trip), LossMw(trip), toleranceMw, MtdpMw: 0)).ToList();

        // Where no inertia survives, any loss fails and no tangent can say so. A diagnosis names the whole loss under RoCoF.
        trips.RemoveAll(trip => period.Terms.Slacks.Elastic && trip.State.StoredEnergyMws < NoEnergyMws);

        // MTDP takes several simulations, so it is found only for the trips that fail one.
        var uses = simulator.Uses(limit, trips.ConvertAll(trip => trip.State), trips.ConvertAll(trip => trip.TriedMw));
        var failing = trips.Where((_, index) => uses[index] > 1).ToList();
        var mtdpMw = simulator.ToleratedMw(limit, failing.ConvertAll(trip => trip.State), failing.ConvertAll(trip => trip.TriedMw));
        return [.. failing.Select((trip, index) => trip with { MtdpMw = mtdpMw[index] }).OrderByDescending(trip => trip.LossMw - trip.MtdpMw)];
    }

    private static FrequencyCut NewCut(SwingLimit limit, PeriodModel period, Failure failure, FrequencySimulator simulator)
    {
        var problem = period.Problem;
        var state = failure.State;
        if (period.Pool.ValidNadirCuts is { } valid)
        {
            var range = TripRange.From(ServedShareOfLeastLoss * failure.Trip.LeastLossMw, problem, period.Index);
            return new FrequencyCut(LimitKind.Nadir, valid.Tightest(state, range), problem, direction: null)
            {
                LeastLossMw = range.LossMw.LeastMw,
                TangentTo = limit,
            };
        }

        var isUnstable = limit == SwingLimit.Nadir && failure.MtdpMw <= state.DampingMwPerHz * problem.System.Frequency.DeadbandHz;
        var slopes = isUnstable && StabilityCut.At(state, simulator, problem) is { } cliff
            ? new Linearisation(cliff)
            : simulator.Linearise(limit, state, problem.StopsHz(failure.Trip.Direction), failure.TriedMw);
        var tangent = FrequencyCut.Of(limit, slopes, problem, failure.Trip.Direction);

        // The parts of a response can be worth more than the whole where that worth is not concave.
        if (problem.Saturates && slopes.Plane.Anchor?.StoredEnergyMws == state.StoredEnergyMws)
        {
            tangent.InterceptMw -= Math.Max(tangent.HeightMw(failure.Survivors) - failure.MtdpMw, 0);
        }

        period.Pool.Lifting.LiftAwayFrom(failure.Survivors, tangent, period.Index);
        return tangent;
    }

    private sealed record Failure(Contingency Trip, FleetPoint Survivors, double LossMw, double ToleranceMw, double MtdpMw)
    {
        public double TriedMw => LossMw - ToleranceMw;

        public FleetState State { get; } = Survivors.State(Trip.Direction);
    }
}
