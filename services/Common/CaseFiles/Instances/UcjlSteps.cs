using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Instances;

/// <summary>The time steps of a UnitCommitment.jl instance. Its costs and ramps are for a step, and nearly any figure may be a series.</summary>
internal sealed class UcjlSteps
{
    private const int MostSteps = 10_000;

    public UcjlSteps(JsonSection parameters)
    {
        var stepMinutes = parameters.OptionalInteger("Time step (min)") ?? 60;
        var minutes = parameters.OptionalNumber("Time horizon (min)") ?? (60 * (parameters.OptionalNumber("Time (h)") ?? parameters.Number("Time horizon (h)")));
        var count = minutes / stepMinutes;
        if (stepMinutes < 1 || 60 % stepMinutes != 0)
        {
            parameters.Problem("Time step (min)", "must divide an hour");
        }
        else if (!double.IsNaN(count) && (count is < 1 or > MostSteps || !double.IsInteger(count)))
        {
            parameters.Problem("Time horizon (h)", $"must be from 1 to {Wording.Count(MostSteps, "whole step")}");
        }

        Day = InstanceParts.Day(stepMinutes, count is >= 1 and <= MostSteps ? (int)count : 0);
        Day.Periods.Add(Enumerable.Range(0, Day.PublishedPeriods).Select(t => new Period { Start = InstanceParts.Start(Day, t) }));
    }

    public Day Day { get; }

    public double PerHour => 60.0 / Day.PeriodMinutes;

    /// <summary>One value for each step, where a single number stands for all.</summary>
    /// <param name="section">That has the key.</param>
    /// <param name="key">The figure.</param>
    /// <param name="absent">Null: the key is required.</param>
    public double[] Series(JsonSection section, string key, double? absent = null)
    {
        var values = absent is null || section.Has(key) ? section.Numbers(key) : [absent.Value];
        if (values.Count != 1 && values.Count != Day.Periods.Count && section.Has(key))
        {
            section.Problem(key, $"has {Wording.Count(values.Count, "value")}, but the horizon has {Wording.Count(Day.Periods.Count, "step")}");
        }

        return values.Count == Day.Periods.Count ? [.. values] : [.. Enumerable.Repeat(values.FirstOrDefault(), Day.Periods.Count)];
    }

    /// <summary>The same for true or false. It is null where nothing is said.</summary>
    public IEnumerable<bool?> Flags(JsonSection section, string key)
    {
        var flags = section.Flags(key);
        if (flags.Count > 1 && flags.Count != Day.Periods.Count)
        {
            section.Problem(key, "must have one value, or one for each step");
        }

        return Enumerable.Range(0, Day.Periods.Count).Select(t => flags.ElementAtOrDefault(flags.Count == 1 ? 0 : t));
    }

    /// <summary>A figure that Headroom holds for the whole horizon. Null if it is absent.</summary>
    public double? Constant(JsonSection section, string key)
    {
        var values = section.Has(key) ? Series(section, key).Distinct().ToList() : [];
        if (values.Count > 1)
        {
            section.Problem(key, "varies in time, which is not modelled for this figure");
        }

        return values.Count > 0 ? values[0] : null;
    }
}
