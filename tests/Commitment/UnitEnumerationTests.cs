using Headroom.Solver;
using Headroom.Solver.Highs;
using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

/// <summary>The tight rows must cut off no schedule: every on-off pattern is tried, with the rules written out naively.</summary>
[Trait("Speed", "Slow")]
public class UnitEnumerationTests
{
    private const int Periods = 5;

    [Theory]
    [InlineData(SolverKind.Highs, 150)]
    [InlineData(SolverKind.Scip, 30)]
    public void Random_units_cost_what_enumeration_finds(SolverKind solver, int systems)
    {
        for (var seed = 0; seed < systems; seed++)
        {
            var request = RandomDay(new Random(seed));
            request.Settings.Solver = solver;
            var patterns = request.System.Generators.Take(2).Select((unit, index) => Patterns(request, unit, index).ToList()).ToArray();
            var least = patterns[0].SelectMany(first => patterns[1].Select(second => Cost(request, [first, second]))).DefaultIfEmpty(double.PositiveInfinity).Min();
            var result = new CommitmentStage().Run(request);
            Assert.True(double.IsFinite(least) == (result.Status == CommitmentStatus.Optimal), $"seed {seed}: {result.Status} against {least}");
            if (double.IsFinite(least))
            {
                Assert.True(Math.Abs(least - result.Cost.Total) < 0.5, $"seed {seed}: {result.Cost.Total} against {least}");
                Assert.Empty(Verify(request, result).Violations);
            }
        }
    }

    private static CommitmentRequest RandomDay(Random random)
    {
        var request = Request([.. Enumerable.Range(0, Periods).Select(_ => (double)random.Next(30, 260))], RandomDays.Unit("a", random), RandomDays.Unit("b", random), Dear);
        request.System.ReserveUsesRamp = random.Next(2) == 0;
        request.System.Generators[2].ReserveCostPerMwh = 20;
        foreach (var period in request.Day.Periods)
        {
            period.OperatingUpMw = random.Next(2) * 25;
        }

        return request.WithAvailable([.. Enumerable.Range(0, Periods).Select(_ => random.Next(10) switch { 0 => 0.0, 1 => 70, _ => 150 })]);
    }

    private static double AvailableMw(CommitmentRequest request, int unit, int t) => request.Day.Periods[t].GeneratorAvailableMw[unit];

    private static IEnumerable<(bool[] On, double StartupCost)> Patterns(CommitmentRequest request, Generator unit, int index)
    {
        for (var mask = 0; mask < 1 << Periods; mask++)
        {
            bool[] on = [.. Enumerable.Range(0, Periods).Select(t => (mask >> t & 1) == 1)];
            var (state, hours, free, cost, allowed) = (unit.HasInitialH ? unit.InitialH > 0 : on[0], Math.Abs(unit.InitialH), !unit.HasInitialH, 0.0, true);
            for (var t = 0; t < Periods; t++, hours++)
            {
                var isOut = AvailableMw(request, index, t) < unit.MinMw;
                var isResting = !state && !free && hours < unit.MinDownH;
                allowed &= isOut ? !on[t] : on[t] || !unit.MustRun || isResting;
                if (on[t] != state)
                {
                    allowed &= free || (state ? isOut || hours >= unit.MinUpH : hours >= unit.MinDownH);
                    cost += state ? 0 : hours >= 4 ? 1500 : hours >= 2 ? 600 : unit.StartupCost;
                    (state, hours, free) = (on[t], 0, false);
                }
            }

            if (allowed)
            {
                yield return (on, cost);
            }
        }
    }

    private static double Cost(CommitmentRequest request, (bool[] On, double StartupCost)[] patterns)
    {
        var model = new LinearModel();
        Linear[] powerMw = [.. request.Day.Periods.Select(_ => (Linear)model.Continuous(cost: 100))];
        Linear[] reserveMw = [.. request.Day.Periods.Select(_ => (Linear)model.Continuous(cost: 20))];
        foreach (var (index, (on, _)) in patterns.Index())
        {
            var unit = request.System.Generators[index];
            var (wasOn, beforeMw) = (unit.InitialH > 0, (Linear)Math.Clamp(unit.InitialMw, unit.MinMw, unit.MaxMw));
            var heldBeforeMw = beforeMw;
            for (var t = 0; t < Periods; t++)
            {
                var (mw, spareMw, availableMw) = (model.Continuous(on[t] ? unit.MinMw : 0), model.Continuous(), AvailableMw(request, index, t));
                model.Require(mw + spareMw <= (on[t] ? availableMw : 0));
                var cost = model.Continuous(cost: 1);
                foreach (var (from, to) in on[t] ? unit.CostCurve.Zip(unit.CostCurve.Skip(1)) : [])
                {
                    model.Require(cost >= from.CostPerH + ((to.CostPerH - from.CostPerH) / (to.Mw - from.Mw) * (mw - from.Mw)));
                }

                var heldMw = request.System.ReserveUsesRamp ? mw + spareMw : mw;
                if (t > 0 || unit.HasInitialH)
                {
                    var (aboveBeforeMw, minMw) = (wasOn ? beforeMw - unit.MinMw : 0, on[t] ? unit.MinMw : 0);
                    model.Require(heldMw - minMw - aboveBeforeMw <= 60 * unit.RampMwPerMin);
                    model.Require(heldMw <= (wasOn ? unit.MaxMw : unit.StartupLimitMw));
                    if (wasOn && availableMw >= unit.MinMw)
                    {
                        // A fall counts from the lesser of the earlier output and the new capacity: one of the two rows must hold.
                        Linear isForced = availableMw < unit.MaxMw ? model.Binary() : 0;
                        var reachMw = mw - minMw + (60 * unit.RampDownMwPerMin);
                        model.Require(aboveBeforeMw <= reachMw + (1000 * isForced));
                        model.Require(availableMw - unit.MinMw <= reachMw + (1000 * (1 - isForced)));
                        model.Require(heldBeforeMw <= (on[t] || availableMw <= unit.ShutdownLimitMw ? unit.MaxMw : unit.ShutdownLimitMw));
                    }
                }

                (powerMw[t], reserveMw[t]) = (powerMw[t] + mw, reserveMw[t] + spareMw);
                (wasOn, beforeMw, heldBeforeMw) = (on[t], mw, heldMw);
            }
        }

        foreach (var (t, period) in request.Day.Periods.Index())
        {
            model.Require(powerMw[t].EqualTo(period.LoadMw));
            model.Require(reserveMw[t] >= period.OperatingUpMw);
        }

        return new HighsSolver().Solve(model, new MipOptions(), default).Objective + patterns.Sum(pattern => pattern.StartupCost);
    }
}
