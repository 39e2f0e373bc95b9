using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Mtdp;

/// <summary>Draws trips from periods such as a least-cost schedule would hold, judging from the fleet alone.</summary>
internal sealed class ScheduleSampler(PowerSystem system, IReadOnlyList<ResponseDynamics> dynamics, int seed)
{
    private const int NoGenerator = -1;

    private readonly Random random = new(seed);
    private readonly double capacityMw = system.Generators.Sum(unit => unit.MaxMw);
    private readonly double plantsMw = system.Plants.Sum(plant => plant.CapacityMw);
    private readonly double[] merit = Ranks([.. system.Generators.Select(FullLoadCostPerMwh)]);
    private readonly double[] mostGains = [.. system.Generators.Select(unit => MostGain(system.Frequency, unit))];
    private readonly bool losesOthers = system.Generators.Count == 1 || system.Infeeds.Count > 0 || system.Plants.Any(plant => plant.Contingency);

    /// <returns>The survivors at typical operating points, and the least that the tripped unit can have been producing.</returns>
    public (FleetState State, double LeastLossMw) Next()
    {
        var period = new PeriodSchedule();
        var online = Commit();
        var participation = Between(0.1, 1);
        foreach (var (i, unit) in system.Generators.Index())
        {
            // Reserve is paid for by the gain, but the nadir is held only by the part that comes quickly.
            var chance = double.Lerp(participation, 0.9, Math.Pow(dynamics[i].HpFraction, 2));
            var on = online.Contains(i);
            period.Generators.Add(new Setpoint { On = on, DroopGain = on ? Gain(chance, unit.MinGain, mostGains[i]) : 0 });
        }

        var atFullGain = random.NextDouble() < 0.7;
        period.Flexible.AddRange(system.Flexible.Select(resource => new Setpoint
        {
            On = true,
            DroopGain = atFullGain ? resource.MaxGain : Gain(0.7, resource.MinGain, resource.MaxGain),
            VirtualInertiaMws = resource.InertiaS > 0 ? Gain(0.5, 0, resource.StoredEnergyMws()) : 0,
        }));
        period.Plants.AddRange(system.RespondingPlants().Select(plant => new Setpoint { On = true, DroopGain = Gain(0.3, plant.MinGain, plant.MaxGain) }));

        period.Services.AddRange(system.Services.Select(service => Math.Max(Gain(0.6, service.MinMw, service.MaxMw), service.MinMw))
            .Select(heldMw => new Setpoint { On = true, PrimaryUpMw = heldMw, PrimaryDownMw = heldMw }));
        var loadMw = (Between(0.45, 0.95) * online.Sum(i => system.Generators[i].MaxMw)) + (Between(0, 0.7) * plantsMw);
        var tripped = losesOthers && random.NextDouble() < 0.25 ? NoGenerator : PickBySize(online);
        var survivors = Survivors.After(system, period, loadMw, tripped);

        // A plane has no term for an operating point, a stop, the load, or the turbine of a machine that does not respond.
        survivors.RunningShare.Clear();
        survivors.OutputMw.Clear();
        survivors.StopUpMw.Clear();
        survivors.StopDownMw.Clear();
        survivors.LoadMw = 0;
        return (survivors, tripped == NoGenerator ? 0 : system.Generators[tripped].MinMw);
    }

    private static double FullLoadCostPerMwh(Generator unit) => unit.CostCurve is [.., { Mw: > 0 } last] ? last.CostPerH / last.Mw : 0;

    /// <summary>The share of the values that lie below each.</summary>
    private static double[] Ranks(double[] values) => [.. values.Select(value => values.Count(other => other < value) / (double)values.Length)];

    /// <summary>The merit order, shuffled as start-up costs, minimum times and the network would shuffle it.</summary>
    private HashSet<int> Commit()
    {
        var wantedMw = Between(0.3, 0.95) * capacityMw;
        var disorder = Between(0.3, 2);
        var order = system.Generators.Index().OrderBy(unit => unit.Item.MustRun ? -1 : merit[unit.Index] + (disorder * random.NextDouble()));
        var online = new HashSet<int>();
        foreach (var (i, unit) in order)
        {
            if (wantedMw > 0 || online.Count < 2 || unit.MustRun)
            {
                online.Add(i);
                wantedMw -= unit.MaxMw;
            }
        }

        return online;
    }

    /// <summary>Primary reserve must fit both ways between a governor model's limits.</summary>
    private static double MostGain(FrequencyLimits limits, Generator unit)
    {
        var rangeMw = Math.Min(unit.MaxMw, unit.CeilingMw()) - Math.Max(unit.MinMw, unit.FloorMw());
        var bothWaysMw = 2 * limits.MaxNadirDeviationHz * limits.ResponseMwPerHz(unit, 1);
        return unit.Governor is null || limits.Saturates() || bothWaysMw == 0 ? unit.MaxGain : Math.Clamp(rangeMw / bothWaysMw, unit.MinGain, unit.MaxGain);
    }

    /// <summary>An optimum is a vertex, so most gains lie at an end of their range.</summary>
    private double Gain(double chance, double least, double most) =>
        random.NextDouble() >= chance ? 0
        : random.NextDouble() switch
        {
            < 0.55 => most,
            < 0.8 => least,
            _ => Between(least, most),
        };

    private int PickBySize(HashSet<int> online) => online.Order().MaxBy(i => random.NextDouble() * Math.Sqrt(system.Generators[i].MaxMw));

    private double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());
}
