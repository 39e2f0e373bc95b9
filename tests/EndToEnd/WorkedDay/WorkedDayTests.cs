using Headroom.V1;

namespace Headroom.EndToEnd.Tests.WorkedDay;

public sealed class WorkedDayTests(WorkedDayRun run) : IClassFixture<WorkedDayRun>
{
    private const string Forecast = "docs/worked-day/forecast.csv";
    private const string History = "docs/worked-day/history.csv";
    private const string Intervals = "out/intervals.csv";
    private const string Reserve = "out/reserve.csv";
    private const string Schedule = "out/schedule.csv";
    private const string Security = "out/security.csv";
    private const string Blue = "#0072b2";
    private const string Orange = "#d55e00";
    private const string Green = "#009e73";
    private const string Grey = "#666";

    // The gap that the page's command asks for.
    private const double Gap = 0.0001;

    private readonly StatedFigures page = new(WorkedDayRun.Page);
    private readonly PowerSystem system = run.Case.System;
    private readonly FrequencyLimits limits = run.Case.System.Frequency;

    private double NetLoadMw => run.AtPeak(Forecast, "load_mw") - run.AtPeak(Forecast, "wind_mw");

    [Fact]
    public void Every_figure_on_the_page_is_that_of_the_run()
    {
        ExpectIsland();
        ExpectForecastAndIntervals();
        ExpectReserve();
        ExpectTolerableLosses();
        ExpectCommitment();
        ExpectVerdicts();

        page.AssertAllHold();
    }

    [Theory]
    [InlineData("Steam")]
    [InlineData("Gas")]
    [InlineData("Diesel")]
    public void A_trip_agrees_with_the_closed_forms_and_a_separate_integration(string unit)
    {
        var (left, lossMw) = (run.Without(unit), run.AtPeak(Schedule, "power_mw", unit));
        var tolerableMw = Math.Min(left.RocofAllowsMw, Math.Min(left.SteadyAllowsMw, left.NadirAllowsMw()));

        Assert.Equal(left.RocofHzPerS(lossMw), run.AtPeak(Security, "rocof_hz_per_s", unit), 1e-6);
        Assert.Equal(left.SteadyDeviationHz(lossMw), run.AtPeak(Security, "steady_deviation_hz", unit), 1e-6);
        Assert.Equal(left.DeviationsHz(lossMw).Max(), run.AtPeak(Security, "nadir_deviation_hz", unit), 1e-5);
        Assert.Equal(tolerableMw, run.AtPeak(Security, "tolerated_loss_mw", unit), 1e-3);
    }

    [Fact]
    public void The_pictures_show_the_run()
    {
        foreach (var picture in Pictures())
        {
            var file = $"images/worked-day-{picture.Name}.svg";
            var path = Path.Combine(WorkedDayRun.Docs, file);
            if (Environment.GetEnvironmentVariable("HEADROOM_REDRAW") == "1")
            {
                File.WriteAllText(path, picture.Svg);
            }

            Assert.Contains($"]({file})", WorkedDayRun.Page);
            Assert.True(picture.Matches(File.ReadAllText(path)), $"{file} differs from the run. The end of docs/worked-day.md says how to draw it again.");
        }
    }

    private void ExpectIsland()
    {
        var all = run.Without();
        foreach (var unit in system.Generators)
        {
            var (least, most) = (unit.CostCurve[0], unit.CostCurve[^1]);
            var costPerMwh = (most.CostPerH - least.CostPerH) / (most.Mw - least.Mw);
            page.Expect($"| {unit.Id} | {unit.MinMw} to {unit.MaxMw} | {costPerMwh} | {unit.InertiaS * unit.MaxMw} | {all.MwPerHz(unit)} |");
        }

        page.Expect($"wind farm of {system.Plants.Single().CapacityMw} MW");
        page.Expect($"responds with {all.BatteryMwPerHz} MW/Hz");
        page.Expect($"$f_0$ is {limits.NominalHz} Hz");
        page.Expect($"$b$ of {limits.DeadbandHz} Hz");
        page.Expect($"$R$ = {limits.MaxRocofHzPerS} Hz/s");
        page.Expect($"$L$ = {limits.MaxNadirDeviationHz} Hz");
        page.Expect($"$S$ = {limits.MaxSteadyDeviationHz} Hz");
    }

    private void ExpectForecastAndIntervals()
    {
        page.Expect($"a load of {run.AtPeak(Forecast, "load_mw")} MW and {run.AtPeak(Forecast, "wind_mw")} MW of wind, which leaves {NetLoadMw} MW");
        page.Expect($"the {run.User.Rows(History).DistinctBy(row => row["time"].Split('T')[0]).Count()} days of");
        page.Expect($"should hold {100 * Headroom.Forecast.IntervalMachine.Coverage} %");
        page.Expect($"load should change by between {run.AtPeak(Intervals, "lower_mw", "load")} and {run.AtPeak(Intervals, "upper_mw", "load")} MW");
        page.Expect($"wind by between {run.AtPeak(Intervals, "lower_mw", "wind")} and {run.AtPeak(Intervals, "upper_mw", "wind")} MW");
    }

    private void ExpectReserve()
    {
        const string Example = "2025-03-03";
        var standard = run.Case.SecondaryReserve;
        var heldMw = run.Column(History, "reserve_up_mw", time: $"{Example}T18:00").Single();
        var aceMw = run.Column(History, "ace_mw", time: $"{Example}T18:00").Single();
        page.Expect($"stays within {standard.A2LimitMw} MW, in {100 * standard.Confidence} %");
        page.Expect($"fail in {100 * (1 - standard.Confidence) / 2} %");
        page.Expect($"On {Example} at 18:00, for example, the island held {heldMw} MW upward and its ACE was {aceMw} MW");
        page.Expect($"so {heldMw - aceMw - standard.A2LimitMw} MW would just have been enough");
        page.Expect($"in steps of {standard.StepMw} MW");
        foreach (var way in new[] { "up", "down" })
        {
            page.Expect($"| {way}ward | {run.AtPeak(Reserve, $"{way}_mw")} | {100 * run.AtPeak(Reserve, $"{way}_breach_probability")} % |");
        }

        Assert.Contains("the history is too thin", run.Warnings);
    }

    private void ExpectTolerableLosses()
    {
        var withoutGas = run.Without("Gas");
        page.Expect($"with $E$ = {withoutGas.StoredEnergyMws} MW·s and $\\sum\\beta$ = {withoutGas.ResponseMwPerHz} MW/Hz");
        page.Expect($"$d$ = {withoutGas.DampingMwPerHz} MW/Hz");
        page.Expect($"$2ER/f_0$ = {withoutGas.RocofAllowsMw} MW");
        page.Expect($"(S - b)\\sum\\beta$ = {withoutGas.SteadyAllowsMw} MW");
        page.Expect($"The nadir allows {withoutGas.NadirAllowsMw()} MW");
        foreach (var id in system.Generators.Select(unit => unit.Id))
        {
            var (left, tolerableMw) = (run.Without(id), run.AtPeak(Security, "tolerated_loss_mw", id));
            page.Expect($"| {id} | {left.StoredEnergyMws} | {left.ResponseMwPerHz} | {left.RocofAllowsMw} | {left.SteadyAllowsMw} | {left.NadirAllowsMw()} | {tolerableMw} |");
        }
    }

    private void ExpectCommitment()
    {
        string DieselsTime(string change) =>
            run.User.Rows("out/changes.csv").Single(row => row["resource"] == "Diesel" && row["change"] == change)["time"].Split('T', '+')[1];
        page.Expect($"Steam produce only {run.Without("Steam", "Diesel").SteadyAllowsMw} MW and Gas {run.Without("Gas", "Diesel").SteadyAllowsMw} MW");
        page.Expect($"the {NetLoadMw} MW needed. So Diesel starts at {DieselsTime("start")} and stops at {DieselsTime("stop")}");
        foreach (var id in new[] { "Steam", "Gas", "Diesel", "Battery", "Wind" })
        {
            double Mw(string column) => run.AtPeak(Schedule, $"{column}_mw", id);
            Assert.Equal(Mw("primary_up"), Mw("primary_down"));
            page.Expect($"| {id} | {Mw("power")} | {Mw("primary_up")} | {Mw("secondary_up")} | {Mw("secondary_down")} |\n");
        }

        page.Expect($"energy is priced at {run.AtPeak("out/prices.csv", "price_per_mwh", "energy")} in");
        page.Expect($"that would save {run.AtPeak("out/binding.csv", "price_per_mwh", "Steam")} an hour");
        page.Expect($"for Gas it would save {run.AtPeak("out/binding.csv", "price_per_mwh", "Gas")}.");
        page.Expect($"The whole day costs {new Roughly(Cost("out"), Gap * Cost("out"))},");
        page.Expect($"costs less than {new Roughly((double)run.User.Summary()["proven_bound"], Gap * Cost("out"))}.");
    }

    private void ExpectVerdicts()
    {
        page.Expect($"hour, {run.User.Rows(Security).Count} trips in all");
        foreach (var id in system.Generators.Select(unit => unit.Id))
        {
            double Of(string column) => run.AtPeak(Security, column, id);
            page.Expect($"| {id} | {Of("loss_mw")} | {Of("rocof_hz_per_s")} | {Of("nadir_deviation_hz")} | {Of("steady_deviation_hz")} |\n");
        }

        double Edited(string column) => run.AtPeak("edited/security.csv", column, "Gas");
        page.Expect($"the verdict is **{(string)run.User.Summary()["verdict"]}**");
        page.Expect($"move {WorkedDayRun.MovedMw} MW from Diesel to Gas");
        page.Expect($"cheaper by {Cost("out") - Cost("edited")},");
        page.Expect($"falls by {Edited("nadir_deviation_hz")} Hz and settles {Edited("steady_deviation_hz")} Hz low");
    }

    private double Cost(string resultFolder) => (double)run.User.Summary(resultFolder)["cost"]["total"];

    private Picture[] Pictures()
    {
        var hours = new Axis("Hour of the day", 0, 24, 3);
        return
        [
            new("forecast", hours, new("Forecast, MW", 0, 80, 20), [Hourly("Load", Blue, Forecast, "load_mw"), Hourly("Wind", Green, Forecast, "wind_mw")]),
            new("intervals", hours, new("Interval of the change from one half-hour to the next, MW", -6, 6, 3),
            [
                Hourly("Load, upper", Blue, Intervals, "upper_mw", "load"),
                Hourly("Load, lower", Blue, Intervals, "lower_mw", "load") with { Dashed = true },
                Hourly("Wind, upper", Green, Intervals, "upper_mw", "wind"),
                Hourly("Wind, lower", Green, Intervals, "lower_mw", "wind") with { Dashed = true },
            ]),
            new("reserve", hours, new("Secondary reserve required, MW", 0, 6, 2),
                [Hourly("Upward", Blue, Reserve, "up_mw"), Hourly("Downward", Orange, Reserve, "down_mw") with { Dashed = true }]),
            new("commitment", hours, new("Scheduled output, MW", 0, 30, 10), [.. ForEachUnit((id, colour) => Hourly(id, colour, Schedule, "power_mw", id))]),
            new("trips", new("Seconds after the trip", 0, Survivors.DurationS, 5), new("Frequency after a trip at 18:00, Hz", 48.8, 50, 0.2),
                [.. ForEachUnit(Trip), Limit("Steady limit", limits.MaxSteadyDeviationHz) with { Dashed = true }, Limit("Nadir limit", limits.MaxNadirDeviationHz)]),
        ];
    }

    private IEnumerable<Curve> ForEachUnit(Func<string, string, Curve> curve) => system.Generators.Select(unit => unit.Id).Zip([Blue, Orange, Green], curve);

    private Curve Hourly(string name, string colour, string file, string column, string key = null) =>
        new(name, colour, [.. run.Column(file, column, key).SelectMany((mw, hour) => new (double, double)[] { (hour, mw), (hour + 1, mw) })]);

    private Curve Trip(string unit, string colour)
    {
        var deviationsHz = run.Without(unit).DeviationsHz(run.AtPeak(Schedule, "power_mw", unit));
        var drawn = deviationsHz.Index().Where(step => step.Index % (Survivors.StepsPerS / 8) == 0);
        return new($"{unit} trips", colour, [.. drawn.Select(step => ((double)step.Index / Survivors.StepsPerS, limits.NominalHz - step.Item))]);
    }

    private Curve Limit(string name, double deviationHz) =>
        new(name, Grey, [(0, limits.NominalHz - deviationHz), (Survivors.DurationS, limits.NominalHz - deviationHz)]);
}
