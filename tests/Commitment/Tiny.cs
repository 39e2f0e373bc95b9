using Google.Protobuf.WellKnownTypes;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources.Generators;
using Headroom.V1;
using Headroom.Verification;

namespace Headroom.Commitment.Tests;

/// <summary>Systems small enough to solve in one's head.</summary>
internal static class Tiny
{
    public static FrequencyLimits Limits => new()
    {
        NominalHz = 50,
        MaxRocofHzPerS = 2,
        MaxNadirDeviationHz = 1.5,
        MaxSteadyDeviationHz = 1,
        LoadDamping = 1,
        DeadbandHz = 0.015,
    };

    public static DayModel Model(CommitmentRequest request) => new(new CutPools(new CommitmentProblem(request)));

    /// <summary>A unit whose only cost is per MWh, with no binding ramp or minimum time.</summary>
    public static Generator Unit(string id, double minMw, double maxMw, double costPerMwh, Action<Generator> change = null)
    {
        var unit = new Generator
        {
            Id = id,
            Bus = 1,
            MinMw = minMw,
            MaxMw = maxMw,
            RampMwPerMin = 1000,
            InertiaS = 5,
            Droop = 0.1,
            MinGain = 0.5,
            MaxGain = 1,
            GovernorS = 0.2,
            TurbineS = 0.3,
            CostCurve = { new CostPoint { Mw = minMw, CostPerH = minMw * costPerMwh }, new CostPoint { Mw = maxMw, CostPerH = maxMw * costPerMwh } },
        };
        change?.Invoke(unit);
        return unit;
    }

    /// <summary>Covers whatever the unit under test leaves, at 100 a MWh.</summary>
    public static Generator Dear => Unit("dear", 0, 1000, 100);

    public static CommitmentRequest Request(double[] loadMw, params Generator[] units) => Request(60, loadMw, units);

    public static CommitmentRequest Request(int periodMinutes, double[] loadMw, params Generator[] units) => new()
    {
        System = new PowerSystem { Generators = { units } },
        Day = new Day
        {
            Date = "2024-01-01",
            TimeZone = "UTC",
            PeriodMinutes = periodMinutes,
            PublishedPeriods = loadMw.Length,
            Periods = { loadMw.Select((mw, t) => new Period { Start = new Timestamp { Seconds = 1_704_067_200 + (60 * periodMinutes * t) }, LoadMw = mw }) },
        },
        Settings = new CommitmentSettings { Gap = 0, Threads = 1, TimeLimitS = 60 },
    };

    public static CommitmentRequest WithSecondary(this CommitmentRequest request, double upMw, double downMw)
    {
        request.Reserve = new ReserveResult
        {
            Periods = { request.Day.Periods.Select(period => new PeriodReserve { Start = period.Start, UpMw = upMw, DownMw = downMw }) },
        };
        return request;
    }

    public static CommitmentRequest WithPlant(this CommitmentRequest request, Plant plant, params double[] availableMw)
    {
        request.System.Plants.Add(plant);
        foreach (var (period, mw) in request.Day.Periods.Zip(availableMw))
        {
            period.PlantAvailableMw.Add(mw);
        }

        return request;
    }

    /// <summary>Limits the first unit's capacity, period by period.</summary>
    public static CommitmentRequest WithAvailable(this CommitmentRequest request, params double[] availableMw)
    {
        foreach (var (period, mw) in request.Day.Periods.Zip(availableMw))
        {
            period.GeneratorAvailableMw.AddRange(request.System.Generators.Select((unit, index) => index == 0 ? mw : unit.MaxMw));
        }

        return request;
    }

    /// <summary>Three equal branches, with all load at bus 3. Only the branch from 1 to 3 is rated.</summary>
    public static CommitmentRequest OnTriangle(this CommitmentRequest request, double ratingMw)
    {
        request.System.Network = new Network
        {
            BaseMva = 100,
            Buses = { new Bus { Number = 1 }, new Bus { Number = 2 }, new Bus { Number = 3, LoadShare = 1 } },
            Branches = { Branch(1, 2, 0), Branch(2, 3, 0), Branch(1, 3, ratingMw) },
        };
        return request;

        static Branch Branch(int from, int to, double mw) => new() { Id = $"{from}-{to}", FromBus = from, ToBus = to, ReactancePu = 0.1, Tap = 1, RatingMw = mw };
    }

    public static VerificationResult Verify(CommitmentRequest request, CommitmentResult result) => new VerificationStage().Run(new VerificationRequest
    {
        System = request.System,
        Day = request.Day,
        Reserve = request.Reserve,
        Schedule = result.Schedule,
        Droop = request.Settings.Droop,
        ClaimedCost = result.Cost,
    });

    /// <summary>Solves to the gap, and has Verification recheck the schedule.</summary>
    public static CommitmentResult Solved(this CommitmentRequest request)
    {
        var result = new CommitmentStage().Run(request);
        Assert.Equal(CommitmentStatus.Optimal, result.Status);
        Assert.Empty(Verify(request, result).Violations);
        return result;
    }

    public static double[] PowerMw(this CommitmentResult result, int unit = 0) => [.. result.Schedule.Periods.Select(period => period.Generators[unit].PowerMw)];
}
