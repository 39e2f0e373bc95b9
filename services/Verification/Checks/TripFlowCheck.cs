using System.Numerics;
using Headroom.Grid.Frequency;
using Headroom.V1;
using Headroom.Verification.Trips;

namespace Headroom.Verification.Checks;

/// <summary>Flows after each trip are always reported. With generator_outage_rating_factor they are also held to it.</summary>
internal sealed class TripFlowCheck(Audit audit, FrequencySimulator simulator)
{
    private static readonly Rule Flow = new("line_after_trip", "the flow");

    private readonly SortedDictionary<int, double> overloadsByBranch = [];

    public void Run(int t, List<Trip> trips, List<TripResult> results)
    {
        // Flows are absent where the intact network has no solution.
        if (audit.PowerFlow is not { } powerFlow || audit.Result.Flows.Count == 0)
        {
            return;
        }

        var network = audit.System.Network;
        var settled = new SettledFlows(audit, powerFlow, t);
        (int Line, double RatingMw)[] rated = [.. network.Branches.Select((branch, line) => (line, branch.RatingMw)).Where(branch => branch.RatingMw > 0)];
        var worst = new (double Mw, string Trip)[network.Branches.Count];

        // A stated loss stands at no bus, and a frequency that never settles leaves no flows.
        var settling = trips.Zip(results)
            .Where(entry => entry.First.Loss.StatedMw is null && rated.Length > 0)
            .Select(entry => (Trip: entry.First, Result: entry.Second, Steady: simulator.Settle(entry.First.Survivors(), entry.First.SizeMw)))
            .Where(entry => double.IsFinite(entry.Steady.DeviationHz));
        foreach (var batch in settling.Chunk(SettledFlows.TripsAtOnce))
        {
            var flowsMw = settled.After(Array.ConvertAll(batch, entry => (entry.Trip, entry.Steady)));
            Record(Array.ConvertAll(batch, entry => entry.Result), flowsMw, rated, worst);
        }

        var toleranceMw = settled.ToleranceMw;
        foreach (var (line, ratingMw) in rated.Where(branch => worst[branch.Line].Mw != 0))
        {
            if (network.HasGeneratorOutageRatingFactor)
            {
                var rule = Flow with { Quantity = $"the flow after the loss of {worst[line].Trip}" };
                audit.At(t, network.Branches[line].Id).AtMost(rule, worst[line].Mw, network.GeneratorOutageRatingFactor * ratingMw, toleranceMw);
            }
            else if (t < audit.Day.PublishedPeriods && worst[line].Mw > ratingMw + toleranceMw)
            {
                overloadsByBranch[line] = Math.Max(overloadsByBranch.GetValueOrDefault(line), worst[line].Mw / ratingMw);
            }
        }
    }

    public void Warn()
    {
        if (overloadsByBranch.Count > 0)
        {
            var named = overloadsByBranch.OrderByDescending(line => line.Value)
                .Select(line => FormattableString.Invariant($"{audit.System.Network.Branches[line.Key].Id} ({100 * line.Value:0.#} %)"));
            audit.Result.Warnings.Add($"After a trip these lines exceed their rating: {Names.List(named)}. Set generator_outage_rating_factor to hold them.");
        }
    }

    /// <summary>Gives each trip its most loaded line, and each line its greatest flow. A flow that is no number counts as the worst.</summary>
    private void Record(TripResult[] results, Vector<double>[] flowsMw, (int Line, double RatingMw)[] rated, (double Mw, string Trip)[] worst)
    {
        var (mostLoading, mostLoadedLine) = (new Vector<double>(-1), new Vector<long>(rated[0].Line));
        foreach (var (line, ratingMw) in rated)
        {
            var mw = Vector.Abs(flowsMw[line]);
            var loading = mw / ratingMw;
            mostLoadedLine = Vector.ConditionalSelect(Vector.GreaterThan(loading, mostLoading), new Vector<long>(line), mostLoadedLine);
            mostLoading = Vector.Max(mostLoading, loading);
            for (var lane = 0; lane < results.Length && !Vector.LessThanOrEqualAll(mw, new Vector<double>(worst[line].Mw)); lane++)
            {
                worst[line] = mw[lane] <= worst[line].Mw ? worst[line] : (mw[lane], results[lane].Tripped);
            }
        }

        foreach (var (lane, result) in results.Index())
        {
            (result.WorstBranch, result.WorstLoading) = (audit.System.Network.Branches[(int)mostLoadedLine[lane]].Id, mostLoading[lane]);
        }
    }
}
