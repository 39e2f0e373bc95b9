using Headroom.V1;
using static Headroom.Verification.Tests.SoundSchedule;

namespace Headroom.Verification.Tests;

/// <summary>Secure schedules that between them use every feature, with limits drawn so close that any change for the worse breaks one.</summary>
internal static partial class TightSchedules
{
    private const double Slack = 1e-4;

    public static IReadOnlyList<VerificationRequest> All { get; } =
    [
        Tight(WithConverters), Tight(WithLossesAndNetwork), Tight(WithUnitHistories), Tight(WithGovernor), Tight(WithTrigger), Tight(WithServices), Tight(WithRise),
        Tight(WithLinksAndLoads), Tight(WithWater), Tight(WithPumpTrigger), Tight(WithFuelsAndRules), Tight(WithProducts), Tight(WithShortfalls),
        AsAnInstance(), WithOtherToolsTerms(),
    ];

    private static VerificationRequest Tight(Action<VerificationRequest> extend)
    {
        var request = Request();
        extend(request);
        foreach (var (period, scheduled) in request.Day.Periods.Zip(request.Schedule.Periods))
        {
            period.LoadMw = scheduled.Generators.Concat(scheduled.Flexible).Concat(scheduled.Plants).Sum(setpoint => setpoint.PowerMw)
                + request.System.Links.Zip(scheduled.Links, (link, flow) => flow.PowerMw * (link.HasFromBus ? -link.LossShare : 1)).Sum()
                + scheduled.UnservedMw;
        }

        var result = new VerificationStage().Run(request);
        var limits = request.System.Frequency;
        var falls = result.Trips.Where(trip => !limits.HasMaxRiseDeviationHz || trip.Direction == FrequencyDirection.Fall).ToList();
        limits.MaxRocofHzPerS = result.Trips.Max(trip => trip.RocofHzPerS) + Slack;
        limits.MaxSteadyDeviationHz = falls.Max(trip => trip.SteadyDeviationHz) + Slack;
        limits.MaxNadirDeviationHz = falls.Max(trip => trip.NadirDeviationHz) + Slack;
        foreach (var (branch, flows) in request.System.Network.Branches.Zip(result.Flows))
        {
            branch.RatingMw = flows.FlowMw.Max(Math.Abs) + (request.System.HasOverloadCostPerMwh ? -5 : Slack);
        }

        request.ClaimedCost = new VerificationStage().Run(request).Cost;
        return request;
    }

    private static void WithConverters(VerificationRequest request)
    {
        var (flexible, store, plant) = (request.System.Flexible[0], request.System.Flexible[1], request.System.Plants[0]);
        (flexible.MinMw, flexible.BaseMw, flexible.MaxMw, flexible.InertiaS, flexible.ConverterS) = (0, 250, 400, 2, 0.05);
        (plant.CapacityMw, plant.Droop, plant.MaxGain, plant.ConverterS) = (400, 0.1, 1, 0.05);
        request.System.ContingencyGroups.Add(new ContingencyGroup { Id = "Yard", Resources = { "Peaker", "Store" } });
        (store.Storage.CycleCostPerMwh, store.Storage.ReserveDurationH) = (3, 0.1);
        foreach (var (period, scheduled) in request.Day.Periods.Zip(request.Schedule.Periods))
        {
            period.PlantAvailableMw[0] = 400;
            period.PlantMinMw.Add(10);
            scheduled.Flexible[0] = new(Responding(250)) { VirtualInertiaMws = 100 };
            scheduled.Plants[0] = Responding(250);
        }

        request.Schedule.Periods[0].Flexible[1] = new Setpoint { On = true, PowerMw = 1, SecondaryUpMw = 2 };
        request.Schedule.Periods[1].Flexible[1].PowerMw = -2;
    }

    private static void WithLossesAndNetwork(VerificationRequest request)
    {
        var system = request.System;
        system.Infeeds.Add(new Infeed { Id = "Cable", LossMw = 50 });
        system.Outfeeds.Add(new Infeed { Id = "Smelter", LossMw = 50 });
        system.ContingencyGroups.Add(new ContingencyGroup { Id = "Yard", Resources = { "Peaker", "Store" } });
        system.Network.Branches[0].ShiftDeg = 1;
        system.Network.Interfaces.Add(
            new FlowInterface { Id = "Into 3", Branches = { new InterfaceBranch { Branch = "1-3" } }, MinMw = 150, MaxMw = 200 });
        request.Reserve.Warnings.Add("Made up.");
        foreach (var required in request.Reserve.Periods)
        {
            required.Operating = new ReservePair { UpMw = 15, DownMw = 15 };
        }

        request.Reserve.Periods[0].UpEvidence = new SizingEvidence { Fits = { new CopulaFit() } };
        request.Reserve.Periods[0].DownEvidence = new SizingEvidence { Fits = { new CopulaFit() } };
    }

    private static void WithUnitHistories(VerificationRequest request)
    {
        var units = request.System.Generators;
        request.Day.PublishedPeriods = 4;
        units[0].InitialH = 5;
        (units[1].InitialH, units[1].RampMwPerMin) = (-3, 80.0 / 60);
        units[Peaker].InitialH = -5;
        units[Peaker].StartupTiers.Add(new StartupTier { OffH = 4, Cost = 700 });
        request.Day.Periods[0].GeneratorAvailableMw.AddRange([300, 300, 300, 300]);
        foreach (var unit in units)
        {
            (unit.ReheatS, unit.HpFraction) = (1, 0.8);
        }
    }

    private static void WithGovernor(VerificationRequest request)
    {
        KeepFirstHour(request);
        request.System.Generators[2].Governor = new Governor
        {
            Model = "TGOV1",
            Constants = { ["R"] = 0.05, ["T1"] = 0.3, ["VMAX"] = 1, ["VMIN"] = 0, ["T2"] = 1, ["T3"] = 1, ["Dt"] = 0 },
        };
    }

    // The armed response is small, so that the nadir still comes after it.
    private static void WithTrigger(VerificationRequest request)
    {
        KeepFirstHour(request);
        request.System.Flexible[0].Trigger = new ResponseTrigger { DeviationHz = 0.2, DelayS = 0.3 };
        request.Schedule.Periods[0].Flexible[0] = new Setpoint { On = true, DroopGain = 0.25, PrimaryUpMw = 5 };
    }

    // The reserves are too small for linear response. One stage fires and another does not.
    private static void WithServices(VerificationRequest request)
    {
        KeepFirstHour(request);
        var (system, period) = (request.System, request.Schedule.Periods[0]);
        (system.Frequency.Response, system.Frequency.RocofWindowS, system.Frequency.MaxShedShare) = (ResponseModel.Saturating, 0.5, 0.02);
        period.Generators.Take(Peaker).ToList().ForEach(setpoint => setpoint.PrimaryUpMw = 35);
        period.Flexible[0] = new Setpoint { On = true, DroopGain = 2, PrimaryUpMw = 10 };
        (system.Generators[0].DeadbandHz, system.Generators[0].MaxResponseMw) = (0.03, 60);
        (system.Flexible[0].DeadbandHz, system.Flexible[0].MaxResponseMw) = (0.03, 10);

        var terms = new ResponseService { Direction = ServiceDirection.Up, MinMw = 10, MaxMw = 10, CostPerMwh = 4, DeadbandHz = 0.1, DelayS = 0.2, DeliveryS = 1 };
        system.Services.Add(new ResponseService(terms) { Id = "Kneed", KneeDeviationHz = 0.2, KneeShare = 0.3, FullDeviationHz = 0.9, LostWith = "Peaker" });
        system.Services.Add(new ResponseService(terms) { Id = "Brief", DurationS = 20 });
        period.Services.AddRange(system.Services.Select(_ => new Setpoint { On = true, PrimaryUpMw = 10, AwardsMw = { ["fast"] = 0 } }));
        system.Shedding.Add(new SheddingStage { Id = "Fired", DeviationHz = 0.15, DelayS = 0.1, LoadShare = 0.02, RocofHzPerS = 0.1 });
        system.Shedding.Add(new SheddingStage { Id = "Clear", DeviationHz = 1.5, DelayS = 0.1, LoadShare = 0.1 });
    }

    private static void WithRise(VerificationRequest request)
    {
        KeepFirstHour(request);
        request.System.Outfeeds.Add(new Infeed { Id = "Smelter", LossMw = 50 });
        (request.System.Frequency.MaxRiseDeviationHz, request.System.Frequency.MaxSteadyRiseHz) = (0.5, 0.3);
    }

    // Limits and triggers take far longer to simulate.
    private static void KeepFirstHour(VerificationRequest request)
    {
        request.Day.PublishedPeriods = 1;
        request.Schedule = new Schedule { Periods = { request.Schedule.Periods[0] } };
    }

    private static Setpoint Responding(double powerMw) =>
        new() { On = true, PowerMw = powerMw, DroopGain = 0.2, PrimaryUpMw = 30, PrimaryDownMw = 30 };
}
