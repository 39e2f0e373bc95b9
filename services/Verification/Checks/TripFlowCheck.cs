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
        var settled = new SettledFlows(audit, powerFlow, simulator, t);
        (int Line, double RatingMw)[] rated = [.. network.Branches.Select((branch, line) => (line, branch.RatingMw)).Where(branch => branch.RatingMw > 0)];
        var worst = new (double Mw, string Trip)[network.Branches.Count];
        foreach (var (trip, result) in trips.Zip(results))
        {
            var flowsMw = settled.After(trip);
            foreach (var (line, ratingMw) in flowsMw is null ? [] : rated)
            {
                var mw = Math.Abs(flowsMw![line]);
                worst[line] = mw <= worst[line].Mw ? worst[line] : (mw, trip.Loss.Id);
                if (!result.HasWorstLoading || mw / ratingMw > result.WorstLoading)
                {
                    (result.WorstBranch, result.WorstLoading) = (network.Branches[line].Id, mw / ratingMw);
                }
            }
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
}
