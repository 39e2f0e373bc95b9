using Headroom.V1;
using static Headroom.Verification.Tests.SoundSchedule;

namespace Headroom.Verification.Tests;

/// <summary>The schedules that have links, water, fuels, reserve products and rules.</summary>
internal static partial class TightSchedules
{
    // The import is larger than any loss that counts.
    private static void WithLinksAndLoads(VerificationRequest request)
    {
        request.System.Links.Add(
        [
            new ControllableLink { Id = "Sea", ToBus = 3, MaxMw = 150, PricePerMwh = 30, RampMwPerMin = 0.5, InitialMw = 120, Contingency = false },
            new ControllableLink { Id = "Inland", FromBus = 1, ToBus = 3, MaxMw = 40, LossShare = 0.05 },
        ]);
        request.System.Loads.Add([new BusLoad { Id = "Mill", Bus = 2 }, new BusLoad { Id = "Mine", Bus = 4 }]);
        foreach (var (period, scheduled) in request.Day.Periods.Zip(request.Schedule.Periods))
        {
            (period.Figures["Inland"], period.Figures["Mill"], period.Figures["Mine"]) = (20, 30, 10);
            scheduled.Links.Add([new Setpoint { On = true, PowerMw = 150, AwardsMw = { ["fast"] = 0 } }, new Setpoint { On = true, PowerMw = 20 }]);
        }
    }

    // In the published hours, the lake loses 300 MWh and gains 60 by its river and 45 by the pump.
    private static void WithWater(VerificationRequest request)
    {
        var units = request.System.Generators;
        request.System.Reservoirs.Add(
        [
            new Reservoir { Id = "Lake", EnergyMwh = 500, InitialMwh = 500, FinalMwh = 305, InflowMw = 20, ValuePerMwh = 10 },
            new Reservoir { Id = "Pond", EnergyMwh = 400, InitialMwh = 400 },
        ]);
        (units[0].Reservoir, units[1].Reservoir, units[Peaker].Reservoir) = ("Lake", "Pond", "Lake");
        units[Peaker].Pump = new Pump { Mw = 30, MinMw = 30, Efficiency = 0.75 };
        request.Schedule.Periods[1].Generators[Peaker].PowerMw = request.Schedule.Periods[2].Generators[Peaker].PowerMw = -30;
    }

    private static void WithPumpTrigger(VerificationRequest request)
    {
        KeepFirstHour(request);
        var peaker = request.System.Generators[Peaker];
        request.System.Reservoirs.Add(new Reservoir { Id = "Lake", EnergyMwh = 500 });
        (peaker.Reservoir, peaker.Pump) = ("Lake", new Pump { Mw = 30, MinMw = 30, Efficiency = 0.75 });
        peaker.Trigger = new ResponseTrigger { DeviationHz = 0.2, DelayS = 0.3 };
        request.Schedule.Periods[0].Generators[Peaker] = new Setpoint { On = true, PowerMw = -30 };
    }

    // The first hour is 04:00. The peaker burns 300 GJ an hour, and 100 to start.
    private static void WithFuelsAndRules(VerificationRequest request)
    {
        var (system, units) = (request.System, request.System.Generators);
        system.Fuels.Add([new Fuel { Id = "Coal", PricePerGj = 2, Co2TPerGj = 0.1 }, new Fuel { Id = "Gas", PricePerGj = 6, Co2TPerGj = 0.05 }]);
        (system.Co2PricePerT, system.Plants[0].CostPerMwh, system.Plants[0].Kind) = (20, -5, PlantKind.Wind);
        (units[0].Fuel, units[Peaker].Fuel, units[Peaker].StartupFuelGj) = ("Coal", "Gas", 100);
        units[Peaker].CostCurve.ToList().ForEach(point => point.FuelGjPerH = 10 * point.Mw);
        system.Groups.Add([new GroupMember { Id = "Base", Resource = "B", Weight = 1 }, new GroupMember { Id = "Peak", Resource = "Peaker" }]);
        system.Rules.Add(
        [
            new OperatingRule { Id = "By day", Rule = "on(Peak) >= 1", When = "hour >= 5 and hour < 7" },
            new OperatingRule { Id = "By night", Rule = "on(Peak) <= 0", When = "hour < 5" },
            new OperatingRule { Id = "Take or pay", Rule = "power(Base) >= 300", Over = RuleSpan.Day },
            new OperatingRule { Id = "Permit", Rule = "emissions(Peaker) <= 35", Over = RuleSpan.Day },
            new OperatingRule { Id = "Quota", Rule = "power(wind) >= 60" },
            new OperatingRule { Id = "Wish", Rule = "on(generators) >= 5", ShortfallCost = 100 },
        ]);
    }

    // The two products of unit A share its last 80 MW, and unit B has no room below.
    private static void WithProducts(VerificationRequest request)
    {
        var (system, first) = (request.System, request.Schedule.Periods[0]);
        system.Reserves.Add(
        [
            new ReserveDefinition { Id = "fast", Direction = ServiceDirection.Up, DeliveryMinutes = 40 },
            new ReserveDefinition { Id = "slow", Direction = ServiceDirection.Up, SharesWith = "fast" },
            new ReserveDefinition { Id = "instant", Direction = ServiceDirection.Up, DeliveryMinutes = 1 },
        ]);
        system.ReserveOffers.Add(
        [
            new ReserveOffer { Product = "fast", Resource = "A", MaxMw = 80, CostPerMwh = 3 },
            new ReserveOffer { Product = "slow", Resource = "generators", OfflineMw = 10 },
            new ReserveOffer { Product = "instant", Resource = "B" },
        ]);
        (request.Day.Periods[0].Figures["A.max_mw"], request.Day.Periods[0].Figures["B.min_mw"]) = (255, 25);
        first.Generators[1].AwardsMw["instant"] = 2;
        (first.Generators[0].AwardsMw["fast"], first.Generators[0].AwardsMw["slow"], first.Generators[Peaker].AwardsMw["slow"]) = (80, 70, 10);
        first.Flexible[0].AwardsMw["fast"] = first.Plants[0].AwardsMw["fast"] = 0;
    }

    // The peaker stops from 30 MW with 5 MW of reserve. Branch 1-3 is no contingency, and is overloaded at a price.
    private static VerificationRequest AsAnInstance()
    {
        var request = Request();
        var (system, branches, periods) = (request.System, request.System.Network.Branches, request.Schedule.Periods);
        (system.Frequency, system.UnservedCostPerMwh, system.UnservedByBus, system.Network.OutageRatingFactor) = (null, 3000, true, 1);
        (system.ReserveUsesRamp, system.ReserveBeyondShutdownLimit, system.Generators[Peaker].ShutdownLimitMw) = (true, true, 30);
        (periods[2].Generators[Peaker].OperatingUpMw, request.Day.Periods[1].FixedOn["Peaker"]) = (5, true);
        (request.Day.Periods[0].LoadMw, periods[0].UnservedMw, periods[0].UnservedAtBusMw[3]) = (370, 10, 10);
        (branches[0].OutageRatingMw, branches[1].Contingency, branches[1].OutageRatingMw, branches[1].OverloadCostPerMwh) = (130, false, 300, 500);
        request.ClaimedCost = new VerificationStage().Run(request).Cost;
        return request;
    }

    // The store loses 4 MWh an hour and spills the rest of its inflow. The peaker starts and stops at 30 MW.
    private static VerificationRequest WithOtherToolsTerms()
    {
        var request = Request();
        var (system, periods) = (request.System, request.Schedule.Periods);
        (system.Frequency, system.Flexible[1].Storage, system.Flexible[1].StatedStore) = (null, null, new StatedStore { InitialMwh = 10 });
        system.Generators[Peaker].StepLimits = new StepLimits { RiseMw = 0, FallMw = 0, StartMw = 30, StopMw = 30 };
        system.Links.Add(new ControllableLink { Id = "Pump", FromBus = 1, ToBus = 3, MaxMw = 10, Efficiency = 3 });
        foreach (var (t, (period, scheduled)) in request.Day.Periods.Zip(periods).Index())
        {
            period.LoadMw += 20;
            scheduled.Links.Add(new Setpoint { On = true, PowerMw = 10 });
            scheduled.Flexible[1] = new Setpoint { On = true, CycledMw = 2, LevelMwh = 10 };
            period.Stores.Add(new StoreTerms
            {
                KeptShare = 0.9,
                StoredMwhPerMw = 0.5,
                DrawnMwhPerMw = 2,
                InflowMwh = 4 + t,
                LeastMwh = 10,
                MostMwh = 10,
                MostChargeMw = 2,
                MostDischargeMw = 2,
                LeastChargeMw = 2,
                LeastDischargeMw = 2,
                FixedMw = 0,
                ChargeCostPerMw = 5,
                DischargeCostPerMw = 5,
                LevelCostPerMwh = 5,
                SpillCostPerMwh = 5,
            });
        }

        request.ClaimedCost = new VerificationStage().Run(request).Cost;
        return request;
    }

    private static void WithShortfalls(VerificationRequest request)
    {
        (request.System.UnservedCostPerMwh, request.System.OverloadCostPerMwh) = (3000, 500);
        request.Schedule.Periods[0].UnservedMw = 10;
    }
}
