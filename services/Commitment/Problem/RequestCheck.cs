using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Commitment.Problem;

/// <summary>The readers check values. A direct call can still send parts that do not fit each other.</summary>
internal static class RequestCheck
{
    public static void ThrowIfMalformed(CommitmentRequest request)
    {
        List<InputProblem> problems = [.. Faults(request).Select(fault => new InputProblem { Message = $"the commitment request {fault}" })];
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    private static IEnumerable<string> Faults(CommitmentRequest request)
    {
        if (request.System is not { } system || (system.Frequency is null ? !system.Resources().Any() : system.Generators.Count == 0)
            || request.Day is not { Periods.Count: > 0, PeriodMinutes: > 0 } day)
        {
            return ["needs a system with a generator, and a day with periods"];
        }

        var responders = system.ResponderCount();
        (bool Broken, string Fault)[] rules =
        [
            (day.PublishedPeriods < 1 || day.PublishedPeriods > day.Periods.Count, "must publish between one and all of its periods"),
            (request.Reserve is { } reserve && reserve.Periods.Count != day.Periods.Count, "needs one reserve requirement for each period"),
            (system.Generators.Any(unit => unit.CostCurve.Count == 0), "has a generator without a cost curve"),
            (day.Periods.Any(period => !Fits(period, system)), "has a period whose lists do not match the generators and plants"),
            (request.Mtdp?.Planes.Any(plane => plane.PerResponse.Count != responders) == true, "has planes learned for another fleet"),
            (request.PreviousSchedule?.Periods.Any(period => !Fits(period, system)) == true, "has a previous schedule of another fleet"),
            (!double.IsFinite(request.ChangeCost) || request.ChangeCost < 0, "needs a change cost of 0 or more"),
            (request.Settings is { Gap: not (>= 0 and <= 1) }, "needs a gap between 0 and 1"),
            (request.Settings is { HasTimeLimitS: true, TimeLimitS: not > 0 }, "needs a time limit above 0"),
        ];
        return rules.Where(rule => rule.Broken).Select(rule => rule.Fault);
    }

    /// <summary>Nothing of a plant carries over from a plan, so its setpoints need not match.</summary>
    public static bool Fits(PeriodSchedule period, PowerSystem system) =>
        ResourceKinds.All.All(kind => kind == ResourceKinds.Plants || kind.SetpointsIn(period).Count == kind.In(system).Count());

    private static bool Fits(Period period, PowerSystem system) =>
        period.PlantAvailableMw.Count == system.Plants.Count
        && (period.PlantMinMw.Count == 0 || period.PlantMinMw.Count == system.Plants.Count)
        && (period.GeneratorAvailableMw.Count == 0 || period.GeneratorAvailableMw.Count == system.Generators.Count);
}
