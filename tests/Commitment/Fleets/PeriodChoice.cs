using Headroom.V1;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>Which units run in a period of a <see cref="CoupledFleet"/>, and who responds. Lists go by unit, and the store comes last.</summary>
internal sealed record PeriodChoice(int Period, bool[] On, double[] PrimaryMw, double[] ToleratedMw)
{
    public static IEnumerable<PeriodChoice> All(CommitmentRequest request, int period)
    {
        var units = request.System.Generators;
        var commitments = Subsets(units.Count);
        if (request.System.Frequency is null)
        {
            double[] unlimitedMw = [.. Enumerable.Repeat(double.PositiveInfinity, units.Count + 1)];
            return commitments.Select(on => new PeriodChoice(period, on, new double[units.Count + 1], unlimitedMw));
        }

        var toleratedLoss = new ToleratedLoss(request.System);
        return from running in commitments
               from responds in Subsets(units.Count + 1)
               where running.Zip(responds).All(unit => unit.First || !unit.Second)
               let choice = WithResponse(request, period, running, responds, toleratedLoss)
               where units.Index().All(unit => !running[unit.Index] || unit.Item.MinMw + choice.PrimaryMw[unit.Index] <= choice.ToleratedMw[unit.Index])
               select choice;
    }

    private static IEnumerable<bool[]> Subsets(int count) =>
        Enumerable.Range(0, 1 << count).Select(mask => Enumerable.Range(0, count).Select(bit => (mask >> bit & 1) == 1).ToArray());

    private static PeriodChoice WithResponse(CommitmentRequest request, int period, bool[] on, bool[] responds, ToleratedLoss toleratedLoss)
    {
        var (units, store, limits) = (request.System.Generators, request.System.Flexible[0], request.System.Frequency);
        double[] responseMwPerHz = [.. units.Select(unit => unit.MaxMw / unit.Droop).Append(store.MaxMw / store.Droop)
            .Select((mwPerUnit, index) => responds[index] ? mwPerUnit / limits.NominalHz : 0)];
        var survivors = responseMwPerHz.Select((_, lost) => new FleetState
        {
            StoredEnergyMws = units.Where((_, index) => on[index] && index != lost).Sum(unit => unit.InertiaS * unit.MaxMw),
            DampingMwPerHz = limits.LoadDamping * request.Day.Periods[period].LoadMw / limits.NominalHz,
            ResponseMwPerHz = { responseMwPerHz.Select((mwPerHz, index) => index == lost ? 0 : mwPerHz) },
        });
        var primaryMw = Array.ConvertAll(responseMwPerHz, mwPerHz => mwPerHz * limits.MaxNadirDeviationHz);
        return new PeriodChoice(period, on, primaryMw, toleratedLoss.Mw([.. survivors]));
    }
}
