using Headroom.Grid;
using Headroom.V1;
using Headroom.Verification.Flows;

namespace Headroom.Verification.Checks;

/// <summary>Flows stay within their ratings (26), in the whole network and, on request, after the loss of any branch.</summary>
internal static class LineCheck
{
    private static readonly Rule Flow = new("line", "the flow");
    private static readonly Rule OutageFlow = new("line_outage", "the flow");
    private static readonly Rule InterfaceFlow = new("interface", "the flow");
    private static readonly Rule Solvable = new("network", "the DC power flow", "");

    public static void Run(Audit audit)
    {
        if (audit.PowerFlow is not { } powerFlow)
        {
            return;
        }

        var network = audit.System.Network;
        var flows = new double[audit.Periods.Count][];
        var tolerances = new double[audit.Periods.Count];
        for (var t = 0; t < flows.Length; t++)
        {
            var outputs = audit.Injections(t).Where(injection => injection is { Bus: not null, Mw: not 0 }).ToList();
            var loadsMw = audit.LoadShares(t).Select(share => share * audit.ServedLoadMw(t));
            if (powerFlow.FlowsMw(loadsMw, outputs.Select(output => (output.Bus!.Value, output.Mw))) is not { } solved)
            {
                audit.At(t).Fail(Solvable, double.PositiveInfinity, "has no solution");
                return;
            }

            flows[t] = solved;
            tolerances[t] = Tolerance.OfSum(outputs.Select(output => output.Mw).Append(audit.Periods[t].UnservedMw));
            foreach (var (branch, flowMw) in network.Branches.Zip(solved).Where(pair => pair.First.RatingMw != 0))
            {
                CheckRating(audit, t, branch, Math.Abs(flowMw), tolerances[t]);
            }

            CheckInterfaces(audit, t, solved, tolerances[t]);
        }

        audit.Result.Flows.AddRange(network.Branches.Select((branch, line) =>
            new LineFlows { Branch = branch.Id, FlowMw = { flows.Select(period => period[line]) } }));
        if (network.HasOutageRatingFactor)
        {
            CheckOutages(audit, powerFlow, flows, tolerances);
        }
    }

    private static void CheckRating(Audit audit, int t, Branch branch, double flowMw, double toleranceMw)
    {
        var (overloadMw, hours) = (flowMw - branch.RatingMw, audit.Day.PeriodHours());
        if (!audit.System.HasOverloadCostPerMwh || !double.IsFinite(flowMw))
        {
            audit.At(t, branch.Id).AtMost(Flow, flowMw, branch.RatingMw, toleranceMw);
        }
        else if (overloadMw > -toleranceMw)
        {
            var (costPerMw, countedMw) = (hours * audit.System.OverloadCostPerMwh, overloadMw > toleranceMw ? overloadMw : 0);
            audit.TotalsOf(t).OverloadMwh += hours * countedMw;
            audit.FoundCosts.Add(new CostItem(CostPart.Overloads, t, costPerMw * countedMw, 2 * costPerMw * toleranceMw / Tolerance.Mw));
        }
    }

    private static void CheckInterfaces(Audit audit, int t, double[] flowsMw, double toleranceMw)
    {
        var network = audit.System.Network;
        foreach (var limit in network.Interfaces)
        {
            var signs = limit.Branches.ToLookup(member => member.Branch, member => member.Reversed ? -1 : 1);
            var flowMw = network.Branches.Zip(flowsMw, (branch, mw) => signs[branch.Id].Sum() * mw).Sum();
            if (limit.HasMaxMw)
            {
                audit.At(t, limit.Id).AtMost(InterfaceFlow, flowMw, limit.MaxMw, toleranceMw);
            }

            if (limit.HasMinMw)
            {
                audit.At(t, limit.Id).AtLeast(InterfaceFlow, flowMw, limit.MinMw, toleranceMw);
            }
        }
    }

    /// <summary>Names, for each line and period, only the outage that loads it most.</summary>
    private static void CheckOutages(Audit audit, AnglePowerFlow powerFlow, double[][] flows, double[] tolerances)
    {
        var network = audit.System.Network;
        var branches = network.Branches;
        var bridges = powerFlow.Bridges;
        var worst = flows.Select(_ => new (double Mw, int Lost)[branches.Count]).ToArray();
        foreach (var lost in Enumerable.Range(0, branches.Count).Where(branch => !bridges.ContainsKey(branch)))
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

        audit.Result.IslandingBranches.AddRange(bridges.Keys.Select(bridge => branches[bridge].Id));
        if (bridges.Count > 0)
        {
            audit.Result.Warnings.Add(
                $"N-1 line security cannot keep connected what lies beyond the branches that split the network: {Names.List(audit.Result.IslandingBranches)}.");
        }
    }
}
