using Headroom.V1;

namespace Headroom.Commitment.Tests;

/// <summary>Units with every rule across periods, and days without frequency limits for them.</summary>
internal static class RandomDays
{
    public static Generator Unit(string id, Random random) => Tiny.Unit(id, random.Next(10, 60), 150, random.Next(10, 90), unit =>
    {
        unit.CostCurve.Insert(1, new CostPoint { Mw = 100, CostPerH = (100 * unit.CostCurve[1].CostPerH / 150) - random.Next(400) });
        (unit.MinUpH, unit.MinDownH, unit.StartupCost, unit.MustRun) = (random.Next(1, 5), random.Next(1, 4), random.Next(500), random.Next(12) == 0);
        (unit.RampMwPerMin, unit.RampDownMwPerMin) = (random.Next(15, 150) / 60.0, random.Next(15, 150) / 60.0);
        (unit.StartupLimitMw, unit.ShutdownLimitMw) = (unit.MinMw + (20 * random.Next(6)), unit.MinMw + (20 * random.Next(6)));
        unit.StartupTiers.Add([new StartupTier { OffH = 2, Cost = 600 }, new StartupTier { OffH = 4, Cost = 1500 }]);
        if (random.Next(4) > 0)
        {
            unit.InitialH = random.Next(1, 5) * (random.Next(2) == 0 ? 1 : -1);
            unit.InitialMw = unit.InitialH > 0 ? random.Next(0, 170) : 0;
        }
    });

    /// <summary>The first unit has outages and deratings. The dear one is small, so peaks need most of the others.</summary>
    public static CommitmentRequest Request(Random random, int units, int periods)
    {
        double[] loadMw = [.. Enumerable.Range(0, periods).Select(_ => (double)random.Next(50 * units, 100 * units))];
        var request = Tiny.Request(loadMw, [.. Enumerable.Range(0, units).Select(index => Unit($"u{index}", random)), Tiny.Unit("dear", 0, 60, 100)]);
        request.System.ReserveUsesRamp = random.Next(3) > 0;
        foreach (var unit in request.System.Generators.SkipLast(1))
        {
            var noLoadCostPerH = random.Next(3000);
            unit.CostCurve.ToList().ForEach(point => point.CostPerH += noLoadCostPerH);
        }

        foreach (var period in request.Day.Periods)
        {
            period.OperatingUpMw = random.Next(2) * 25;
        }

        return request
            .WithAvailable([.. loadMw.Select(_ => random.Next(8) switch { 0 => 0.0, 1 => 70, _ => 150 })])
            .WithPlant(new Plant { Id = "wind", Bus = 1 }, [.. loadMw.Select(_ => (double)random.Next(80))])
            .WithSecondary(random.Next(2) * 10, random.Next(2) * 10);
    }
}
