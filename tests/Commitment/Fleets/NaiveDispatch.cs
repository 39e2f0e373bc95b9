using Headroom.Solver;
using Headroom.Solver.Highs;
using Headroom.V1;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>
/// The LP of consecutive periods of a <see cref="CoupledFleet"/> once their choices are made, written from docs/model.md.
/// It shares only the solver with Commitment, and finds flows from angles, where Commitment uses shift factors.
/// </summary>
internal sealed class NaiveDispatch
{
    private readonly LinearModel model = new();
    private readonly CommitmentRequest request;
    private readonly double hours;
    private readonly List<(Variable InMw, Variable OutMw)> storeFlows = [];
    private readonly Linear[] aboveMinBeforeMw;
    private Linear cost;
    private Linear chargeMwh;

    private NaiveDispatch(CommitmentRequest request, IReadOnlyList<PeriodChoice> choices, double chargePerMwh)
    {
        this.request = request;
        hours = request.Day.PeriodMinutes / 60.0;
        aboveMinBeforeMw = new Linear[request.System.Generators.Count];
        var storage = request.System.Flexible[0].Storage;
        Linear firstMwh = choices[0].Period == 0 ? storage.InitialMwh : (Linear)model.Continuous(0, storage.EnergyMwh);
        chargeMwh = firstMwh;
        foreach (var (index, choice) in choices.Index())
        {
            AddPeriod(choice, isFirst: index == 0);
        }

        model.AddCost(model.Define(cost + (chargePerMwh * (firstMwh - chargeMwh))), 1);
    }

    /// <summary>Without start-ups, and with each MWh that the store ends lower at this price. Infinite if there is no dispatch.</summary>
    public static double LeastCost(CommitmentRequest request, IReadOnlyList<PeriodChoice> choices, double chargePerMwh)
    {
        var dispatch = new NaiveDispatch(request, choices, chargePerMwh);
        return dispatch.Solve(dispatch.model);
    }

    // Where the LP charges and discharges at once, each of the two is tried alone.
    private double Solve(LinearModel restricted)
    {
        var solution = new HighsSolver().Solve(restricted, new MipOptions(), default);
        if (solution.Status == SolveStatus.Stopped)
        {
            throw new InvalidOperationException("The solver gave up on a dispatch, so the enumeration would not be complete.");
        }

        var both = solution.HasValues ? storeFlows.FindIndex(flow => Math.Min(solution[flow.InMw], solution[flow.OutMw]) > 1e-6) : -1;
        return both < 0 ? solution.Objective : Math.Min(Without(storeFlows[both].InMw), Without(storeFlows[both].OutMw));

        double Without(Variable flowMw)
        {
            var copy = restricted.Copy();
            copy.Fix(flowMw, 0);
            return Solve(copy);
        }
    }

    private void AddPeriod(PeriodChoice choice, bool isFirst)
    {
        var (period, required, network) = (request.Day.Periods[choice.Period], request.Reserve.Periods[choice.Period], request.System.Network);
        List<Output> outputs = [.. choice.On.Select((_, index) => AddUnit(choice, index, isFirst)), AddStore(choice)];
        outputs.Add(new Output(request.System.Plants[0].Bus, model.Continuous(0, period.PlantAvailableMw[0]), 0, 0));
        model.Require(Linear.Sum(outputs.Select(output => output.SecondaryUpMw)) >= required.UpMw);
        model.Require(Linear.Sum(outputs.Select(output => output.SecondaryDownMw)) >= required.DownMw);

        Linear[] injectionsMw = [.. network.Buses.Select(bus =>
            Linear.Sum(outputs.Where(output => output.Bus == bus.Number).Select(output => output.Mw)) - (bus.LoadShare * period.LoadMw))];
        AddFlows(injectionsMw, network.Branches, ratingFactor: 1);
        foreach (var lost in network.HasOutageRatingFactor ? network.Branches : [])
        {
            AddFlows(injectionsMw, network.Branches.Where(branch => branch.Id != lost.Id), network.OutageRatingFactor);
        }
    }

    private Output AddUnit(PeriodChoice choice, int index, bool isFirst)
    {
        var unit = request.System.Generators[index];
        var output = new Output(unit.Bus, 0, 0, 0);
        Linear aboveMinMw = 0;
        if (choice.On[index])
        {
            output = Holding(unit.Bus, model.Continuous(0, choice.ToleratedMw[index]), (unit.MinMw, unit.MaxMw), choice.PrimaryMw[index], unit.ReserveCostPerMwh);
            aboveMinMw = output.Mw - unit.MinMw;
            var perMwh = (unit.CostCurve[1].CostPerH - unit.CostCurve[0].CostPerH) / (unit.MaxMw - unit.MinMw);
            cost += hours * (unit.CostCurve[0].CostPerH + (perMwh * aboveMinMw));
        }

        if (!isFirst)
        {
            var rampMw = unit.RampMwPerMin * request.Day.PeriodMinutes;
            model.Define(aboveMinMw - aboveMinBeforeMw[index], -rampMw, rampMw);
        }

        aboveMinBeforeMw[index] = aboveMinMw;
        return output;
    }

    private Output AddStore(PeriodChoice choice)
    {
        var store = request.System.Flexible[0];
        var (storage, primaryMw) = (store.Storage, choice.PrimaryMw[^1]);
        var inMw = model.Continuous(0, Math.Min(-store.MinMw, choice.ToleratedMw[^1]));
        var outMw = model.Continuous(0, Math.Min(store.MaxMw, choice.ToleratedMw[^1]));
        storeFlows.Add((inMw, outMw));
        cost += hours * storage.CycleCostPerMwh * outMw;
        var output = Holding(store.Bus, outMw - inMw, (store.MinMw, store.MaxMw), primaryMw, store.ReserveCostPerMwh);

        var afterMwh = chargeMwh + (hours * storage.ChargeEfficiency * inMw) - (hours / storage.DischargeEfficiency * outMw);
        foreach (var mwh in new[] { chargeMwh, afterMwh })
        {
            model.Require(mwh >= storage.ReserveDurationH / storage.DischargeEfficiency * (primaryMw + output.SecondaryUpMw));
            model.Require(mwh <= storage.EnergyMwh - (storage.ReserveDurationH * storage.ChargeEfficiency * (primaryMw + output.SecondaryDownMw)));
        }

        if (choice.Period == request.Day.PublishedPeriods - 1)
        {
            model.Require(afterMwh >= storage.FinalMwh);
        }

        chargeMwh = afterMwh;
        return output;
    }

    private Output Holding(int bus, Linear mw, (double LeastMw, double MostMw) range, double primaryMw, double reservePerMwh)
    {
        var (upMw, downMw) = (model.Continuous(), model.Continuous());
        model.Require(mw + primaryMw + upMw <= range.MostMw);
        model.Require(mw - primaryMw - downMw >= range.LeastMw);
        cost += hours * reservePerMwh * (upMw + downMw + (2 * primaryMw));
        return new Output(bus, mw, upMw, downMw);
    }

    // Buses are numbered from 0, and bus 0 holds the reference angle.
    private void AddFlows(Linear[] injectionsMw, IEnumerable<Branch> branches, double ratingFactor)
    {
        Linear[] angles = [0, .. injectionsMw.Skip(1).Select(_ => (Linear)model.Continuous(double.NegativeInfinity))];
        Linear[] leftMw = [.. injectionsMw];
        foreach (var branch in branches)
        {
            var flowMw = 1 / branch.ReactancePu * (angles[branch.FromBus] - angles[branch.ToBus]);
            model.Require(flowMw.Between(-ratingFactor * branch.RatingMw, ratingFactor * branch.RatingMw));
            leftMw[branch.FromBus] -= flowMw;
            leftMw[branch.ToBus] += flowMw;
        }

        foreach (var mw in leftMw)
        {
            model.Require(mw.EqualTo(0));
        }
    }

    private sealed record Output(int Bus, Linear Mw, Linear SecondaryUpMw, Linear SecondaryDownMw);
}
