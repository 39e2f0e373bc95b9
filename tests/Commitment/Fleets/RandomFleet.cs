using Google.Protobuf.WellKnownTypes;
using Headroom.V1;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>Seeded fleets of four to six unlike units, small enough to enumerate, whose nadir limit usually binds.</summary>
internal static class RandomFleet
{
    public static CommitmentRequest Request(int seed)
    {
        var random = new Random(seed);
        double Between(double least, double most) => Math.Round(double.Lerp(least, most, random.NextDouble()), 2);

        var droop = seed % 2 == 0 ? DroopMode.Fixed : DroopMode.Optimised;
        var units = Enumerable.Range(0, random.Next(4, droop == DroopMode.Fixed ? 7 : 6)).Select(index =>
        {
            var (minMw, maxMw, costPerMwh, noLoadCost) = (Between(5, 20), Between(140, 300), Between(10, 70), Between(100, 600));
            var hasReheater = random.Next(2) == 0;
            return new Generator
            {
                Id = $"u{index}",
                MinMw = minMw,
                MaxMw = maxMw,
                RampMwPerMin = 1000,
                StartupCost = random.Next(2) * Between(0, 800),
                ReserveCostPerMwh = Between(1, 6),
                InertiaS = Between(3, 7),
                Droop = Between(0.04, 0.1),
                MinGain = 0.5,
                MaxGain = 1,
                GovernorS = Between(0.1, 0.4),
                TurbineS = Between(0.2, 0.6),
                ReheatS = hasReheater ? Between(5, 11) : 0,
                HpFraction = hasReheater ? Between(0.2, 0.4) : 0,
                CostCurve =
                {
                    new CostPoint { Mw = minMw, CostPerH = noLoadCost + (minMw * costPerMwh) },
                    new CostPoint { Mw = maxMw, CostPerH = noLoadCost + (maxMw * costPerMwh) },
                },
            };
        }).ToList();

        // From loads that half the fleet can carry to loads that all of it cannot.
        var typicalMw = 11 * units.Count * units.Count * Between(0.55, 1.2);
        var periods = Enumerable.Range(0, random.Next(1, 3))
            .Select(t => new Period { Start = new Timestamp { Seconds = 1_704_067_200 + (3600 * t) }, LoadMw = Math.Round(typicalMw * Between(0.9, 1.1)) })
            .ToList();
        var limits = new FrequencyLimits
        {
            NominalHz = 50,
            MaxRocofHzPerS = 2,
            MaxNadirDeviationHz = 0.8,
            MaxSteadyDeviationHz = 0.7,
            LoadDamping = 1,
            DeadbandHz = 0.015,
        };
        return new CommitmentRequest
        {
            System = new PowerSystem { Frequency = limits, Generators = { units } },
            Day = new Day { Date = "2024-01-01", TimeZone = "UTC", PeriodMinutes = 60, PublishedPeriods = periods.Count, Periods = { periods } },
            Mtdp = seed / 2 % 2 == 0 ? null : RandomAnchors(units, typicalMw, random),
            Settings = new CommitmentSettings { Droop = droop, Gap = seed / 4 % 2 == 0 ? 0.01 : 0.0001, Threads = 1, TimeLimitS = 120 },
        };
    }

    // Planes only place the first tangents, and anchors far from any good schedule are the hardest on the search.
    private static MtdpResult RandomAnchors(List<Generator> units, double loadMw, Random random) => new()
    {
        Planes =
        {
            Enumerable.Range(0, 8).Select(_ => new MtdpPlane
            {
                PerResponse = { new double[units.Count] },
                Anchor = new FleetState
                {
                    StoredEnergyMws = units.Sum(unit => unit.InertiaS * unit.MaxMw) * (0.3 + (0.7 * random.NextDouble())),
                    DampingMwPerHz = loadMw / 50,
                    ResponseMwPerHz = { units.Select(unit => random.Next(3) / 2.0 * unit.MaxMw / (unit.Droop * 50)) },
                },
            }),
        },
    };
}
