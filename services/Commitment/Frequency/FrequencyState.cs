using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;
using Headroom.Grid.Frequency;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Frequency;

/// <summary>What holds the frequency in one solution of a period, fractional or not.</summary>
internal sealed class FrequencyState
{
    private readonly double[] storedEnergyMws;
    private readonly FleetState whole;
    private readonly Dictionary<FrequencyCut, double> totalsMw = [];

    public FrequencyState(PeriodModel period, Solution solution)
    {
        var problem = period.Context.Problem;
        storedEnergyMws = [.. problem.Units.Select(unit => unit.Generator.StoredEnergyMws() * Math.Max(solution[period.On[unit.Index]], 0))];
        whole = new FleetState
        {
            StoredEnergyMws = storedEnergyMws.Sum(),
            DampingMwPerHz = problem.System.Frequency.DampingMwPerHz(period.Context.Period.LoadMw),
            ResponseMwPerHz = { period.Gains.ResponseMwPerHz.Select(response => Math.Max(solution[response], 0)) },
        };
    }

    /// <summary>The plane's height over the whole fleet.</summary>
    public double TotalMw(FrequencyCut limit) =>
        totalsMw.TryGetValue(limit, out var totalMw) ? totalMw : totalsMw[limit] = limit.Plane.At(whole);

    /// <summary>The plane's height over the survivors.</summary>
    public double ToleratedMw(FrequencyCut limit, Contingency trip) => trip.Generator < 0
        ? TotalMw(limit) + limit.LiftMw(trip)
        : TotalMw(limit) + limit.LiftMw(trip)
            - (limit.Plane.PerStoredEnergy * storedEnergyMws[trip.Generator])
            - (limit.Plane.PerResponse[trip.Generator] * whole.ResponseMwPerHz[trip.Generator]);

    public FleetState Survivors(Contingency trip)
    {
        var survivors = whole.Clone();
        if (trip.Generator >= 0)
        {
            survivors.StoredEnergyMws = Math.Max(survivors.StoredEnergyMws - storedEnergyMws[trip.Generator], 0);
            survivors.ResponseMwPerHz[trip.Generator] = 0;
        }

        return survivors;
    }
}
