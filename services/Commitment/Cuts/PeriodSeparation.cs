using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Cuts;

/// <summary>The ways in which a period's model gains rows, from the cheapest check to the exact one.</summary>
internal static class PeriodSeparation
{
    /// <summary>Adds the rows of line limits and pooled cuts that a solution violates, and says whether there were any.</summary>
    public static bool SeparateKnown(this PeriodModel period, Solution solution)
    {
        var anyLine = period.Lines?.SeparateKnown(solution) ?? false;
        var anyFrequency = period.Frequency?.AddRows(new PoolSeparation(period, solution).Violated()) ?? false;
        var anyTripFlow = period.TripFlows?.SeparateKnown(solution) ?? false;
        return anyLine || anyFrequency || anyTripFlow;
    }

    /// <summary>Checks every trip against the full simulator and the power flow, and cuts off what fails.</summary>
    public static Separation SeparateExactly(this PeriodModel period, Solution solution, double toleranceMw) =>
        Separate(period, solution, toleranceMw, isFinal: true);

    /// <summary>The same with the quick simulator, and for the nadir only the largest losses.</summary>
    public static Separation SeparateLargeTrips(this PeriodModel period, Solution solution, double toleranceMw) =>
        Separate(period, solution, toleranceMw, isFinal: false);

    /// <summary>
    /// That, with a tolerance that suits a search, whose result is made exactly secure afterwards. Learned planes, where they
    /// are the rule, meet the simulator only in a whole day's schedule.
    /// </summary>
    public static Separation SeparateForSearch(this PeriodModel period, Solution solution)
    {
        var toleranceMw = SwingSeparation.SearchToleranceMw(period, solution);
        return period.Problem.ObeysPlanes ? TripFlowSeparation.Run(period, solution, toleranceMw) : period.SeparateLargeTrips(solution, toleranceMw);
    }

    /// <summary>Adds the rows that bind, or nearly do, in a solution of another model of this period.</summary>
    public static void AddNearlyBindingRows(this PeriodModel period, PeriodModel other, Solution solution)
    {
        period.Lines?.AddRows(other.Lines!.NearlyBinding(solution));
        period.Frequency?.AddRows(new PoolSeparation(other, solution).NearlyBinding());
        period.TripFlows?.AddRows(other.TripFlows!.NearlyBinding(solution));
    }

    private static Separation Separate(PeriodModel period, Solution solution, double toleranceMw, bool isFinal)
    {
        var swing = SwingSeparation.Run(period, solution, toleranceMw, isFinal);
        var steady = SteadySeparation.Run(period, solution, toleranceMw, isFinal);
        var found = swing.And(steady).And(TripFlowSeparation.Run(period, solution, toleranceMw));

        // Only the full simulator sees a rebound, and it means little while the swing before it fails.
        return isFinal && found.Failures == 0 ? ReboundSeparation.Run(period, solution) : found;
    }
}
