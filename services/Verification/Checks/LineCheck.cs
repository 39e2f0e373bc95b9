using Headroom.V1;
using Headroom.Verification.Flows;

namespace Headroom.Verification.Checks;

/// <summary>(26): flows stay within their ratings, in the whole network and, on request, after the loss of any branch.</summary>
internal static class LineCheck
{
    private const int BridgesNamed = 10;

    private static readonly Rule Flow = new("line", "the flow");
    private static readonly Rule OutageFlow = new("line_outage", "the flow");
    private static readonly Rule Solvable = new("network", "the DC power flow", "");

    public static void Run(Audit audit)
    {
        if (audit.System.Network is not { Buses.Count: > 0 } network)
        {
            return;
        }

        var powerFlow = new AnglePowerFlow(network);
        var flows = new double[audit.Periods.Count][];
        var tolerances = new double[audit.Periods.Count];
        for (var t = 0; t < flows.Length; t++)
        {
            var outputs = audit.Resources(t).Where(resource => resource.Setpoint.PowerMw != 0).ToList();
            var loadMw = audit.Day.Periods[t].LoadMw;
            if (powerFlow.FlowsMw(loadMw, outputs.Select(resource => (resource.Bus, resource.Setpoint.PowerMw))) is not { } solved)
            {
                audit.At(t).Fail(Solvable, double.PositiveInfinity, "has no solution");
                return;
            }

            flows[t] = solved;
            tolerances[t] = Tolerance.OfSum(outputs.Select(resource => resource.Setpoint.PowerMw));
            foreach (var (branch, flowMw) in network.Branches.Zip(solved).Where(pair => pair.First.RatingMw != 0))
            {
                audit.At(t, branch.Id).AtMost(Flow, Math.Abs(flowMw), branch.RatingMw, tolerances[t]);
            }
        }

        audit.Result.Flows.AddRange(network.Branches.Select((branch, line) =>
            new LineFlows { Branch = branch.Id, FlowMw = { flows.Select(period => period[line]) } }));
        if (network.HasOutageRatingFactor)
        {
            CheckOutages(audit, powerFlow, flows, tolerances);
        }
    }

    /// <summary>Names, for each line and period, only the outage that loads it most.</summary>
    private static void CheckOutages(Audit audit, AnglePowerFlow powerFlow, double[][] flows, double[] tolerances)
    {
        var network = audit.System.Network;
        var branches = network.Branches;
        var bridges = Bridges.Find(powerFlow.BusCount, powerFlow.Ends);
        var worst = flows.Select(_ => new (double Mw, int Lost)[branches.Count]).ToArray();
        foreach (var lost in Enumerable.Range(0, branches.Count).Where(branch => !bridges.Contains(branch)))
        {
            audit.Cancellation.ThrowIfCancellationRequested();
            var shares = powerFlow.SharesOfLostFlow(lost);
            for (var t = 0; t < flows.Length; t++)
            {
                for (var line = 0; line < shares.Length; line++)
                {
                    var mw = Math.Abs(flows[t][line] + (shares[line] * flows[t][lost]));
                    if (mw > worst[t][line].Mw || double.IsNaN(mw))
                    {
                        worst[t][line] = (mw, lost);
                    }
                }
            }
        }

        foreach (var (line, branch) in branches.Index().Where(branch => branch.Item.RatingMw != 0))
        {
            for (var t = 0; t < flows.Length; t++)
            {
                var rule = OutageFlow with { Quantity = $"the flow after the loss of {branches[worst[t][line].Lost].Id}" };
                audit.At(t, branch.Id).AtMost(rule, worst[t][line].Mw, network.OutageRatingFactor * branch.RatingMw, tolerances[t]);
            }
        }

        ReportBridges(audit.Result, [.. bridges.Order().Select(bridge => branches[bridge].Id)]);
    }

    private static void ReportBridges(VerificationResult result, List<string> ids)
    {
        result.IslandingBranches.AddRange(ids);
        if (ids.Count > 0)
        {
            result.Warnings.Add("N-1 line security does not cover the branches whose loss would split the network: "
                + $"{string.Join(", ", ids.Take(BridgesNamed))}{(ids.Count > BridgesNamed ? " and others" : "")}.");
        }
    }
}
