using Headroom.Grid.Cases;
using Headroom.Grid.Demo;
using Headroom.Grid.Networks;
using Headroom.V1;

namespace Headroom.Grid.Starter;

/// <summary>
/// Looks for the least departure from the usual assumptions under which a trial dispatch is secure.
/// The limits give way first, since they are all assumed; then the load; and equipment is invented last.
/// </summary>
internal sealed class FirstRunSearch(Case draft, FirstRun usual)
{
    /// <summary>Shift factors for more buses than this take too long here, so flows are then left to the run.</summary>
    public const int MostBuses = 5000;

    // Bounds the search on a large network that has no feasible point. A trial costs units * (units + branches).
    private const double MostWork = 2e8;
    private const int LeastTrials = 100;

    // Large systems let generators disconnect 3 Hz below nominal; only small islands ride through more.
    private static readonly double[] OrdinaryNadirsHz = [TripLimits.Usual.NadirHz, 1, 1.25, 1.5, 2, 2.5, 3];
    private static readonly double[] IslandNadirsHz = [4, 5];
    private static readonly double[] NearLoadShares = [1, 0.9, 0.8, 0.7, 0.6, 0.5];
    private static readonly double[] FarLoadShares = [1.25, 0.4, 1.5, 0.3, 2, 0.2, 3, 0.1, 5, 0.05, 0.02, 0.01];

    // Without a count of standby units, nothing is invented.
    private static readonly (int? StandbyCount, double[] LoadShares, double[] NadirsHz)[] Stages =
    [
        (null, NearLoadShares, OrdinaryNadirsHz), (null, NearLoadShares, IslandNadirsHz), (0, NearLoadShares, OrdinaryNadirsHz),
        (null, FarLoadShares, OrdinaryNadirsHz), (0, FarLoadShares, OrdinaryNadirsHz),
        (1, NearLoadShares, OrdinaryNadirsHz), (2, NearLoadShares, OrdinaryNadirsHz),
        (1, FarLoadShares, OrdinaryNadirsHz), (2, FarLoadShares, OrdinaryNadirsHz),
    ];

    private readonly PowerSystem fleet = draft.System;
    private readonly Lazy<ShiftFactors> factors = new(() => new ShiftFactors(draft.System.Network));
    private readonly IList<double> plantsMw = CaseDays.Day(draft, DemoCase.Date).Periods[0].PlantAvailableMw;
    private readonly Dictionary<int, List<FlowLimit>> flowLimitsByStage = [];
    private double trialsLeft = LeastTrials
        + (MostWork / draft.System.Generators.Count / (draft.System.Generators.Count + draft.System.Network.Branches.Count));

    /// <returns>Null if no secure dispatch was found.</returns>
    public FirstRun? Find()
    {
        var shuntMw = fleet.Network.Buses.Sum(bus => bus.ShuntMw);
        foreach (var (standbyCount, loadShares, nadirsHz) in Stages)
        {
            foreach (var peakMw in loadShares.Select(share => share * usual.Load.PeakMw).Where(mw => mw + shuntMw > 0))
            {
                var support = standbyCount is { } count ? Support.For(fleet, peakMw + shuntMw, count) : Support.None;
                var shaped = usual with { Load = new SimulatedLoad(peakMw, IsFlat: false), Support = support };
                var flat = shaped with { Load = shaped.Load with { IsFlat = true } };
                if (trialsLeft > 0 && (WithLimits(shaped, nadirsHz) ?? WithLimits(flat, nadirsHz)) is { } found)
                {
                    return found;
                }
            }
        }

        return null;
    }

    private FirstRun? WithLimits(FirstRun run, double[] nadirsHz)
    {
        var system = run.Support.AddedTo(fleet);
        var flowLimits = FlowLimits(system);
        var trips = new TrialTrips(system, flowLimits, draft.OperatingReserveShare);
        TripLimits? best = null;
        var trials = new TrialDispatches(system, flowLimits, plantsMw).For(run.Load).TakeWhile(_ => trialsLeft-- > 0);
        foreach (var week in trials.OfType<List<TrialDispatch>>())
        {
            best = nadirsHz
                .TakeWhile(hz => best is null || hz < best.NadirHz)
                .Select(hz => trips.LimitsKept(week, hz, run.ReserveMw))
                .FirstOrDefault(limits => limits is not null) ?? best;
            if (best?.NadirHz == nadirsHz[0])
            {
                break;
            }
        }

        return best is null ? null : run with { Limits = best };
    }

    // Support always stands at one bus, so the number of resources tells the systems apart.
    private List<FlowLimit> FlowLimits(PowerSystem system)
    {
        var key = system.Generators.Count + system.Flexible.Count;
        if (!flowLimitsByStage.TryGetValue(key, out var limits))
        {
            limits = flowLimitsByStage[key] = system.Network.Buses.Count > MostBuses ? [] : FlowLimit.Of(system, factors);
        }

        return limits;
    }
}
