using AngleSharp.Html.Parser;
using Headroom.V1;

namespace Headroom.Reporting.Tests;

public class LargeResultTests
{
    private const int Units = 435;
    private const int Buses = 2000;
    private const int Branches = 3206;

    [Fact]
    public void The_report_of_2000_buses_in_quarter_hours_stays_under_10_MB_and_puts_switching_units_first()
    {
        var report = Made(periods: 96).Text("report.html");

        var inView = new HtmlParser().ParseDocument(report).QuerySelectorAll("#commitment > figure > div:first-of-type tbody th");

        Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(report), 0, 10_000_000);
        Assert.Equal(Units / 5, inView.Length);
    }

    /// <summary>Made up to be as long as a result can be: every gain changes in every period, and a fifth of the units cycle.</summary>
    private static RunResult Made(int periods)
    {
        var random = new Random(1);
        var result = Sample.Result(published: periods, lookAhead: 0);
        var (system, commitment, verification) = (result.System, result.Commitment, result.Verification);
        var model = system.Generators[0];
        result.Day.PeriodMinutes = 15;
        system.Generators.Clear();
        system.Generators.Add(Enumerable.Range(0, Units).Select(i => new Generator(model) { Id = $"Station_{i}_unit", TurbineS = 0.3 + (i % 9 / 10.0) }));
        system.Network = new()
        {
            Buses = { Enumerable.Range(1, Buses).Select(number => new Bus { Number = number, LoadShare = 1.0 / Buses }) },
            Branches = { Enumerable.Range(0, Branches).Select(i => new Branch { Id = $"{i}-{i + 1}", RatingMw = 100 }) },
        };
        verification.Flows.Clear();
        verification.Flows.Add(system.Network.Branches.Select(branch => new LineFlows { Branch = branch.Id, FlowMw = { Numbers(periods) } }));
        verification.IslandingBranches.Add(system.Network.Branches.Take(450).Select(branch => branch.Id));
        verification.Trips.Clear();
        for (var t = 0; t < periods; t++)
        {
            result.Day.Periods[t].Start = new() { Seconds = result.Day.Periods[0].Start.Seconds + (900 * t) };
            commitment.Prices[t] = new() { EnergyPerMwh = { Numbers(Buses) } };
            commitment.Schedule.Periods[t].Generators.Clear();
            foreach (var (i, unit) in system.Generators.Index())
            {
                var isOn = i % 5 > 0 || (t + i) % 8 > 3;
                commitment.Schedule.Periods[t].Generators.Add(
                    isOn ? new Setpoint { On = true, PowerMw = 100 + (i % 100), DroopGain = random.NextDouble() } : new());
                commitment.BindingLimits.Add(new BindingLimit { Period = t, Limit = "line_after_trip", Tripped = unit.Id, Line = "1-2", PricePerMwh = i });
                var nadirHz = random.NextDouble() / 2;
                verification.Trips.Add(
                    new TripResult { Period = t, Tripped = unit.Id, LossMw = 200, NadirDeviationHz = nadirHz, WorstBranch = "1-2", WorstLoading = 1.1 });
            }
        }

        return result;

        IEnumerable<double> Numbers(int count) => Enumerable.Range(0, count).Select(_ => 100 * random.NextDouble());
    }
}
