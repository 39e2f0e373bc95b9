using Headroom.Grid.Frequency;
using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

/// <summary>With fixed gains each unit is off, on, or on and responding, so the simulator can judge every choice outright.</summary>
public class FrequencyEnumerationTests
{
    private const int Units = 5;

    [Theory]
    [InlineData(SolverKind.Highs, Strategy.Auto, 8)]
    [InlineData(SolverKind.Highs, Strategy.Plain, 4)]
    [InlineData(SolverKind.Scip, Strategy.Auto, 2)]
    [InlineData(SolverKind.Scip, Strategy.Plain, 2)]
    public void Cost_and_bound_enclose_what_enumeration_finds(SolverKind solver, Strategy strategy, int systems)
    {
        for (var seed = 0; seed < systems; seed++)
        {
            var request = RandomDay(new Random(seed));
            (request.Settings.Solver, request.Settings.Strategy, request.Settings.Droop) = (solver, strategy, DroopMode.Fixed);
            var least = Least(request);
            var result = request.Solved();
            Assert.InRange(result.Cost.Total, least - 0.1, least * 1.0005);
            Assert.InRange(result.Bound, least * 0.997, least + 0.1);

            request.Settings.Droop = DroopMode.Optimised;
            Assert.True(request.Solved().Cost.Total <= least * 1.0005);
        }
    }

    private static CommitmentRequest RandomDay(Random random)
    {
        var units = Enumerable.Range(0, Units).Select(index => Unit($"u{index}", random.Next(10, 25), random.Next(150, 250), random.Next(10, 60), unit =>
        {
            (unit.InertiaS, unit.StartupCost, unit.ReserveCostPerMwh) = (random.Next(3, 8), random.Next(800), random.Next(1, 6));
            (unit.ReheatS, unit.HpFraction) = index % 2 == 0 ? (8, 0.5) : (0, 0);
            unit.CostCurve.ToList().ForEach(point => point.CostPerH += 400);
        }));
        var request = Request([random.Next(200, 280), random.Next(200, 280), random.Next(200, 280)], [.. units]);
        request.System.Frequency = Limits;
        (request.System.Frequency.MaxNadirDeviationHz, request.System.Frequency.MaxSteadyDeviationHz) = (0.8, 0.7);
        return request;
    }

    private static double Least(CommitmentRequest request)
    {
        var choices = Enumerable.Range(0, (int)Math.Pow(3, Units)).Select(code => Enumerable.Range(0, Units).Select(unit => code / (int)Math.Pow(3, unit) % 3).ToArray()).ToArray();
        List<(int[] Choice, double Cost)> paths = [(Enumerable.Repeat(1, Units).ToArray(), 0)];
        foreach (var period in request.Day.Periods)
        {
            paths = [.. choices.Select(choice => (choice, PeriodCost(request.System, period.LoadMw, choice) + paths.Min(path =>
                path.Cost + request.System.Generators.Where((_, unit) => choice[unit] > 0 && path.Choice[unit] == 0).Sum(unit => unit.StartupCost))))];
        }

        return paths.Min(path => path.Cost);
    }

    private static double PeriodCost(PowerSystem system, double loadMw, int[] choice)
    {
        var (limits, simulator) = (system.Frequency, new FrequencySimulator(system));
        var period = new PeriodSchedule { Generators = { choice.Select(state => new Setpoint { On = state > 0, DroopGain = state / 2 }) } };
        var running = system.Generators.Index().Where(unit => choice[unit.Index] > 0).Select(entry =>
        {
            var (unit, left) = (entry.Item, Survivors.After(system, period, loadMw, entry.Index));
            var primaryMw = choice[entry.Index] / 2 * unit.MaxMw / (unit.Droop * 50) * limits.MaxNadirDeviationHz;
            var steadyMw = (left.DampingMwPerHz * limits.MaxSteadyDeviationHz) + (left.ResponseMwPerHz.Sum() * (limits.MaxSteadyDeviationHz - limits.DeadbandHz));
            var mostMw = new[] { unit.MaxMw - primaryMw, left.StoredEnergyMws * limits.MaxRocofHzPerS / 25, steadyMw, simulator.MtdpMw([left])[0] }.Min();
            return (LeastMw: unit.MinMw + primaryMw, MostMw: mostMw, PerMwh: (unit.CostCurve[0].CostPerH - 400) / unit.MinMw, Fixed: 400 + (2 * primaryMw * unit.ReserveCostPerMwh));
        }).OrderBy(unit => unit.PerMwh).ToList();

        var (leftMw, cost) = (loadMw - running.Sum(unit => unit.LeastMw), 0.0);
        if (leftMw < 0 || running.Exists(unit => unit.MostMw < unit.LeastMw) || running.Sum(unit => unit.MostMw) < loadMw)
        {
            return double.PositiveInfinity;
        }

        foreach (var unit in running)
        {
            var extraMw = Math.Min(leftMw, unit.MostMw - unit.LeastMw);
            (leftMw, cost) = (leftMw - extraMw, cost + unit.Fixed + (unit.PerMwh * (unit.LeastMw + extraMw)));
        }

        return cost;
    }
}
