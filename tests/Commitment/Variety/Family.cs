using Google.Protobuf.WellKnownTypes;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Commitment.Tests.Variety;

/// <summary>One way in which real days differ from those that the search was designed on. Every change is simulated.</summary>
internal sealed record Family(string Name, Action<Case, VarietyDay> Change)
{
    private const double MostUnitShift = 0.03;
    private const int UnitsPerOutage = 8;

    public static Family OtherDays { get; } = new("other-days", (_, _) => { });

    public static Family QuarterHours { get; } = new("quarter-hours", (@case, _) => QuarterHourForecast.Apply(@case));

    public static Family Storage { get; } = new("storage", AddStorageAndLookAhead);

    public static Family UnlikeUnits { get; } = new("unlike-units", ShiftEveryUnit);

    public static Family Outages { get; } = new("outages", AddOutages);

    public static Family NMinusOne { get; } = new("n-1", LimitFlowsAfterOutages);

    public static IReadOnlyList<Family> All { get; } = [OtherDays, QuarterHours, Storage, UnlikeUnits, Outages, NMinusOne];

    private static void AddStorageAndLookAhead(Case @case, VarietyDay day)
    {
        var draws = day.Draws;
        @case.LookAheadHours = 12 * draws.Whole("look-ahead", 1, 2);
        foreach (var resource in @case.System.Flexible)
        {
            var energyMwh = resource.MaxMw * draws.Between($"{resource.Id} hours", 2, 6);
            var initialMwh = energyMwh * draws.Between($"{resource.Id} charge", 0.3, 0.7);
            var efficiency = draws.Between($"{resource.Id} efficiency", 0.88, 0.96);
            resource.Storage = new Storage
            {
                EnergyMwh = energyMwh,
                InitialMwh = initialMwh,
                FinalMwh = initialMwh,
                ChargeEfficiency = efficiency,
                DischargeEfficiency = efficiency,
                ReserveDurationH = 1,
                CycleCostPerMwh = draws.Between($"{resource.Id} wear", 0, 3),
            };
        }
    }

    private static void ShiftEveryUnit(Case @case, VarietyDay day)
    {
        foreach (var unit in @case.System.Generators)
        {
            double Factor(string figure) => day.Draws.Between($"{unit.Id} {figure}", 1 - MostUnitShift, 1 + MostUnitShift);

            unit.RampMwPerMin *= Factor("ramp");
            unit.StartupCost *= Factor("start");
            unit.ReserveCostPerMwh *= Factor("reserve");

            // One factor for the whole curve keeps it convex.
            foreach (var point in unit.CostCurve)
            {
                point.CostPerH *= Factor("fuel");
            }
        }
    }

    // In turn, a unit is out all day, out for some hours, and derated for some hours.
    private static void AddOutages(Case @case, VarietyDay day)
    {
        var (draws, units) = (day.Draws, @case.System.Generators);
        var midnight = CaseDays.Day(@case, day.Date).Periods[0].Start;
        Timestamp At(int hour) => new() { Seconds = midnight.Seconds + (3600 * hour) };

        var count = (units.Count + UnitsPerOutage - 1) / UnitsPerOutage;
        foreach (var (index, unit) in draws.Shuffled(units, unit => unit.Id).Take(count).Index())
        {
            var startHour = draws.Whole($"{unit.Id} start", 1, 16);
            var endHour = startHour + draws.Whole($"{unit.Id} hours", 4, 12);
            var deratedMw = unit.MinMw + ((unit.MaxMw - unit.MinMw) * draws.Between($"{unit.Id} left", 0.3, 0.7));
            @case.Outages.Add((index % 3) switch
            {
                0 => new Outage { Generator = unit.Id, Start = midnight },
                1 => new Outage { Generator = unit.Id, Start = At(startHour), End = At(endHour) },
                _ => new Outage { Generator = unit.Id, Start = At(startHour), End = At(endHour), AvailableMw = deratedMw },
            });
        }
    }

    // At these factors, limits bind on most days of both cases and still leave a schedule.
    private static void LimitFlowsAfterOutages(Case @case, VarietyDay day)
    {
        var factor = day.Draws.Between("rating factor", 1.2, 1.4);
        @case.System.Network.OutageRatingFactor = factor;
        @case.System.Network.GeneratorOutageRatingFactor = factor;
    }
}
