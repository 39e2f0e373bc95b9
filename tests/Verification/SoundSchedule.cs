using Google.Protobuf.WellKnownTypes;
using Headroom.V1;

namespace Headroom.Verification.Tests;

/// <summary>
/// A valid schedule, worked out on paper, over four hours of which three are published. Units A, B and C run throughout
/// at 100 MW and the peaker in the middle two hours. Buses 1, 2 and 3 form a ring of equal branches, and bus 4 hangs on bus 3.
/// </summary>
internal static class SoundSchedule
{
    public const int Peaker = 3;

    public static VerificationRequest Request()
    {
        var hours = Enumerable.Range(0, 4).Select(t => new Timestamp { Seconds = 1_683_000_000 + (3600 * t) }).ToList();
        return new VerificationRequest
        {
            System = System(),
            Day = new Day
            {
                Date = "2023-05-02",
                TimeZone = "UTC",
                PeriodMinutes = 60,
                PublishedPeriods = 3,
                Periods =
                {
                    hours.Select((start, t) => new Period
                    {
                        Start = start, LoadMw = t is 1 or 2 ? 390 : 360, PlantAvailableMw = { 70 }, OperatingUpMw = 15, OperatingDownMw = 15,
                    }),
                },
            },
            Reserve = new ReserveResult { Periods = { hours.Select(start => new PeriodReserve { Start = start, UpMw = 30, DownMw = 30 }) } },
            Schedule = new Schedule { Periods = { Enumerable.Range(0, 4).Select(t => Scheduled(peakerOn: t is 1 or 2)) } },
        };
    }

    private static PeriodSchedule Scheduled(bool peakerOn) => new()
    {
        Generators = { Running(), Running(), Running(), new Setpoint { On = peakerOn, PowerMw = peakerOn ? 30 : 0 } },
        Flexible = { new Setpoint { On = true }, new Setpoint { On = true } },
        Plants = { new Setpoint { On = true, PowerMw = 60 } },
    };

    private static Setpoint Running() => new()
    {
        On = true,
        PowerMw = 100,
        DroopGain = 0.5,
        PrimaryUpMw = 60,
        PrimaryDownMw = 60,
        SecondaryUpMw = 10,
        SecondaryDownMw = 10,
        OperatingUpMw = 5,
        OperatingDownMw = 5,
    };

    private static PowerSystem System() => new()
    {
        Frequency = new FrequencyLimits
        {
            NominalHz = 50,
            MaxRocofHzPerS = 1,
            MaxNadirDeviationHz = 1,
            MaxSteadyDeviationHz = 0.9,
            LoadDamping = 1,
            DeadbandHz = 0.02,
        },
        Generators = { Unit("A", 1), Unit("B", 1), Unit("C", 2), Unit("Peaker", 2) },
        Flexible =
        {
            new FlexibleResource { Id = "F", Bus = 3, MinMw = -20, MaxMw = 20, Droop = 0.1, MaxGain = 2, ReserveCostPerMwh = 1 },
            new FlexibleResource
            {
                Id = "Store", Bus = 3, MinMw = -40, MaxMw = 40, Droop = 0.1, MaxGain = 2,
                Storage = new Storage
                {
                    EnergyMwh = 20, InitialMwh = 10, FinalMwh = 5, ChargeEfficiency = 0.8, DischargeEfficiency = 0.5, ReserveDurationH = 0.5,
                },
            },
        },
        Plants = { new Plant { Id = "Wind", Bus = 4, CapacityMw = 200 } },
        Network = new Network
        {
            BaseMva = 100,
            Buses = { Enumerable.Range(1, 4).Select(number => new Bus { Number = number, LoadShare = number == 3 ? 1 : 0 }) },
            Branches = { Line(1, 2), Line(1, 3), Line(2, 3), Line(3, 4) },
        },
    };

    private static Branch Line(int from, int to) =>
        new() { Id = $"{from}-{to}", FromBus = from, ToBus = to, ReactancePu = 0.1, Tap = 1, RatingMw = 250 };

    private static Generator Unit(string id, int bus) => new()
    {
        Id = id,
        Bus = bus,
        MinMw = 20,
        MaxMw = 300,
        RampMwPerMin = 2,
        MinUpH = 2,
        MinDownH = 2,
        StartupCost = 500,
        ReserveCostPerMwh = 2,
        InertiaS = 10,
        Droop = 0.05,
        MinGain = 0.5,
        MaxGain = 1,
        GovernorS = 0.2,
        TurbineS = 0.3,
        CostCurve = { new CostPoint { Mw = 20, CostPerH = 400 }, new CostPoint { Mw = 60, CostPerH = 800 }, new CostPoint { Mw = 300, CostPerH = 5600 } },
    };
}
