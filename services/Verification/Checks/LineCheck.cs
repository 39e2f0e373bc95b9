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
            var placedMw = audit.Periods[t].UnservedAtBusMw;
            var sharedMw = audit.ServedLoadMw(t) + placedMw.Values.Sum();
            var loadsMw = audit.LoadShares(t).Zip(network.Buses, (share, bus) => (share * sharedMw) - placedMw.GetValueOrDefault(bus.Number));
            if (powerFlow.FlowsMw(loadsMw, outputs.Select(output => (output.Bus!.Value, output.Mw))) is not { } solved)
            {
                audit.At(t).Fail(Solvable, double.PositiveInfinity, "has no solution");
                return;
            }

            flows[t] = solved;
            tolerances[t] = Tolerance.OfSum(outputs.Select(output => output.Mw).Append(audit.Periods[t].UnservedMw).Concat(placedMw.Values));
            CheckInterfaces(audit, t, solved, tolerances[t]);
        }

        audit.Result.Flows.AddRange(network.Branches.Select((branch, line) =>
            new LineFlows { Branch = branch.Id, FlowMw = { flows.Select(period => period[line]) } }));
        var worst = network.HasOutageRatingFactor ? WorstOutages(audit, powerFlow, flows) : null;
        for (var t = 0; t < flows.Length; t++)
        {
            foreach (var (line, branch) in network.Branches.Index())
            {
                CheckRatings(audit, t, branch, Math.Abs(flows[t][line]), worst?[t][line], tolerances[t]);
            }
        }
    }

    private static void CheckRatings(Audit audit, int t, Branch branch, double flowMw, (double Mw, int Lost)? worst, double toleranceMw)
    {
        var system = audit.System;
        var outageRatingMw = branch.HasOutageRatingMw ? branch.OutageRatingMw : system.Network.OutageRatingFactor * branch.RatingMw;
        var overloadMw = double.NegativeInfinity;
        if (branch.RatingMw != 0 && (branch.HasOverloadCostPerMwh || system.HasOverloadCostPerMwh) && double.IsFinite(flowMw))
        {
            overloadMw = flowMw - branch.RatingMw;
        }
        else if (branch.RatingMw != 0)
        {
            audit.At(t, branch.Id).AtMost(Flow, flowMw, branch.RatingMw, toleranceMw);
        }

        if (worst is var (worstMw, lost) && outageRatingMw != 0 && !(worstMw <= outageRatingMw - toleranceMw))
        {
            if (branch.HasOverloadCostPerMwh && double.IsFinite(worstMw))
            {
                overloadMw = Math.Max(overloadMw, worstMw - outageRatingMw);
            }
            else
            {
                var rule = OutageFlow with { Quantity = $"the flow after the loss of {system.Network.Branches[lost].Id}" };
                audit.At(t, branch.Id).AtMost(rule, worstMw, outageRatingMw, toleranceMw);
            }
        }

        if (overloadMw > -toleranceMw)
        {
            var hours = audit.Day.PeriodHours();
            var costPerMw = hours * (branch.HasOverloadCostPerMwh ? branch.OverloadCostPerMwh : system.OverloadCostPerMwh);
            var countedMw = overloadMw > toleranceMw ? overloadMw : 0;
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

    /// <summary>For each period and rated line, the outage that loads it most.</summary>
    private static (double Mw, int Lost)[][] WorstOutages(Audit audit, AnglePowerFlow powerFlow, double[][] flows)
    {
        var branches = audit.System.Network.Branches;
        var bridges = powerFlow.Bridges;
        var worst = flows.Select(_ => new (double Mw, int Lost)[branches.Count]).ToArray();
        int[] rated = [.. Enumerable.Range(0, branches.Count).Where(line => branches[line].RatingMw != 0 || branches[line].OutageRatingMw != 0)];
        bool MayBeLost(int branch) => !bridges.ContainsKey(branch) && (!branches[branch].HasContingency || branches[branch].Contingency);
        foreach (var lost in Enumerable.Range(0, rated.Length > 0 ? branches.Count : 0).Where(MayBeLost))
        {
            audit.Cancellation.ThrowIfCancellationRequested();
            var shares = powerFlow.SharesOfLostFlow(lost);
            for (var t = 0; t < flows.Length; t++)
            {
                foreach (var line in rated)
                {
                    var mw = Math.Abs(flows[t][line] + (shares[line] * flows[t][lost]));
                    if (mw > worst[t][line].Mw || double.IsNaN(mw))
                    {
                        worst[t][line] = (mw, lost);
                    }
                }
            }
        }

        audit.Result.IslandingBranches.AddRange(bridges.Keys.Select(bridge => branches[bridge].Id));
        if (bridges.Count > 0)
        {
            audit.Result.Warnings.Add(
                $"N-1 line security cannot keep connected what lies beyond the branches that split the network: {Names.List(audit.Result.IslandingBranches)}.");
        }

        return worst;
    }
}
