using Google.Protobuf.Collections;
using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Grid.Times;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Grid.Rules;

internal static class DayRules
{
    public static void Check(Day day, PowerSystem system, Origins origins)
    {
        var at = origins.Of(day, "day");
        if (DateTimeZoneProviders.Tzdb.GetZoneOrNull(day.TimeZone) is null)
        {
            at.Problem("time_zone", Zones.Unknown(day.TimeZone));
        }

        if (!LocalDatePattern.Iso.Parse(day.Date).Success)
        {
            at.Problem("date", "must be a date such as 2023-05-02");
        }

        at.Positive("period_minutes", day.PeriodMinutes);
        at.Require(
            "published_periods", day.PublishedPeriods, day.PublishedPeriods >= 1 && day.PublishedPeriods <= day.Periods.Count,
            "must be from 1 to the number of periods");
        var lists = ResourceKinds.Varying.Select(list => (list.Values, list.Kind.In(system).Count())).ToList();
        var figures = new FigureRules(system);
        foreach (var (t, period) in day.Periods.Index())
        {
            figures.Check(period, origins.Of(period, $"day.periods[{t}].figures"));
            at = origins.Of(period, $"day.periods[{t}]");
            if (period.Start?.Seconds is not (>= 0 and < 1L << 33)
                || period.Start.Seconds != day.Periods[0].Start?.Seconds + (t * 60L * day.PeriodMinutes))
            {
                at.Problem("start", "must follow the period before without a gap");
            }

            at.NotNegative("load_mw", period.LoadMw);
            at.NotNegative("operating_up_mw", period.OperatingUpMw);
            at.NotNegative("operating_down_mw", period.OperatingDownMw);
            foreach (var (values, count) in lists)
            {
                List(at, values.Field, values.In(period), count, mayBeEmpty: values.FollowsOutages);
            }

            foreach (var (position, terms) in period.Stores.Index())
            {
                CheckStore(terms, origins.Of(terms, $"day.periods[{t}].stores[{position}]"));
            }

            List(at, "plant_min_mw", period.PlantMinMw, system.Plants.Count, mayBeEmpty: true);
            foreach (var (leastMw, mostMw) in period.PlantMinMw.Zip(period.PlantAvailableMw))
            {
                at.NotAbove("plant_min_mw", leastMw, "plant_available_mw", mostMw);
            }
        }
    }

    private static void CheckStore(StoreTerms terms, Place at)
    {
        at.Share("kept_share", terms.KeptShare);
        at.NotNegative("stored_mwh_per_mw", terms.StoredMwhPerMw);
        at.NotNegative("drawn_mwh_per_mw", terms.DrawnMwhPerMw);
        at.NotNegative("least_charge_mw", terms.LeastChargeMw);
        at.NotNegative("least_discharge_mw", terms.LeastDischargeMw);
        at.NotAbove("least_mwh", terms.LeastMwh, "most_mwh", terms.MostMwh);
        at.NotAbove("least_charge_mw", terms.LeastChargeMw, "most_charge_mw", terms.MostChargeMw);
        at.NotAbove("least_discharge_mw", terms.LeastDischargeMw, "most_discharge_mw", terms.MostDischargeMw);
        at.Finite("inflow_mwh", terms.InflowMwh);
        at.Finite("fixed_mw", terms.FixedMw);
        at.Finite("costs", terms.ChargeCostPerMw + terms.DischargeCostPerMw + terms.LevelCostPerMwh + terms.SpillCostPerMwh);
    }

    private static void List(Place at, string field, RepeatedField<double> values, int count, bool mayBeEmpty)
    {
        at.Require(field, values.Count, values.Count == count || (mayBeEmpty && values.Count == 0), $"its length must be {count}");
        foreach (var value in values)
        {
            at.NotNegative(field, value);
        }
    }
}
