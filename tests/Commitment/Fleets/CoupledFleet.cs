using Google.Protobuf.WellKnownTypes;
using Headroom.V1;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>
/// Seeded days of three to five periods, tied by ramps, minimum times and a store: four units and a wind farm on a ring of four buses.
/// Every gain is 0 or 1 in both droop modes, so that enumeration is exact. One day in four has no frequency limits.
/// </summary>
internal sealed class CoupledFleet
{
    private const int Units = 4;
    private const int Buses = 4;

    private readonly int seed;
    private readonly Random random;
    private readonly int periodMinutes;
    private readonly bool hasFrequencyLimits;
    private readonly double typicalMw;

    private CoupledFleet(int seed)
    {
        this.seed = seed;

        // Not the seed itself, whose numbers RandomFleet has used for the units.
        random = new Random(new Random(seed).Next());
        periodMinutes = random.Next(3) == 0 ? 30 : 60;
        hasFrequencyLimits = seed % 4 != 3;
        typicalMw = hasFrequencyLimits ? Between(190, 260) : Between(250, 450);
    }

    public static CommitmentRequest Request(int seed) => new CoupledFleet(seed).Build();

    private CommitmentRequest Build()
    {
        var plain = RandomFleet.Request(seed);
        var system = new PowerSystem
        {
            Frequency = hasFrequencyLimits ? plain.System.Frequency : null,
            Generators = { plain.System.Generators.Take(Units).Select(Coupled) },
            Flexible = { Store() },
            Plants = { new Plant { Id = "wind", Bus = AnyBus(), Kind = PlantKind.Wind, CapacityMw = typicalMw } },
            Network = Ring(),
        };
        var day = Day();
        var (upMw, downMw) = (random.Next(2) * Between(5, 20), random.Next(2) * Between(2, 8));
        return new CommitmentRequest
        {
            System = system,
            Day = day,
            Reserve = new ReserveResult { Periods = { day.Periods.Select(period => new PeriodReserve { Start = period.Start, UpMw = upMw, DownMw = downMw }) } },
            Settings = plain.Settings,
        };
    }

    private Generator Coupled(Generator unit, int index)
    {
        unit.Bus = index % Buses;
        unit.MinGain = 1;
        unit.RampMwPerMin = typicalMw * Between(0.15, 0.5) / periodMinutes;
        unit.MinUpH = random.Next(1, 4) * periodMinutes / 60.0;
        unit.MinDownH = random.Next(1, 4) * periodMinutes / 60.0;

        // With less inertia, few days would have a secure choice in every one of their periods.
        unit.InertiaS *= 2;
        return unit;
    }

    private FlexibleResource Store()
    {
        var maxMw = typicalMw * Between(0.12, 0.25);
        var energyMwh = maxMw * Between(0.7, 2.5);
        return new FlexibleResource
        {
            Id = "store",
            Bus = AnyBus(),
            MinMw = -maxMw,
            MaxMw = maxMw,
            ReserveCostPerMwh = Between(1, 6),
            Droop = Between(0.02, 0.05),
            MinGain = 1,
            MaxGain = 1,
            ConverterS = 0.05,
            Storage = new Storage
            {
                EnergyMwh = energyMwh,
                InitialMwh = energyMwh * Between(0.2, 0.8),
                FinalMwh = energyMwh * Between(0.2, 0.8),
                ChargeEfficiency = Between(0.8, 1),
                DischargeEfficiency = Between(0.8, 1),
                ReserveDurationH = Between(0.1, 0.6),
                CycleCostPerMwh = Between(0, 3),
            },
        };
    }

    // No branch of a ring cuts anything off, so the only losses for frequency are the units and the store.
    private Network Ring()
    {
        var weights = Enumerable.Range(0, Buses).Select(_ => Between(0.05, 1)).ToList();
        var network = new Network
        {
            BaseMva = 100,
            Buses = { weights.Select((weight, bus) => new Bus { Number = bus, LoadShare = weight / weights.Sum() }) },
            Branches =
            {
                weights.Select((_, bus) => new Branch
                {
                    Id = $"line{bus}",
                    FromBus = bus,
                    ToBus = (bus + 1) % Buses,
                    ReactancePu = Between(0.05, 0.3),
                    Tap = 1,
                    RatingMw = typicalMw * Between(0.22, 0.55),
                }),
            },
        };
        if (random.Next(3) == 0)
        {
            network.OutageRatingFactor = Between(1.3, 1.8);
        }

        return network;
    }

    private Day Day()
    {
        var periods = Enumerable.Range(0, random.Next(3, 6)).Select(t => new Period
        {
            Start = new Timestamp { Seconds = 1_704_067_200 + (60 * periodMinutes * t) },
            LoadMw = typicalMw * Between(0.8, 1.2),
            PlantAvailableMw = { typicalMw * Between(0, 0.4) },
        }).ToList();
        var lookAhead = random.Next(3) == 0 ? 1 : 0;
        return new Day { Date = "2024-01-01", TimeZone = "UTC", PeriodMinutes = periodMinutes, PublishedPeriods = periods.Count - lookAhead, Periods = { periods } };
    }

    private int AnyBus() => random.Next(Buses);

    private double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());
}
