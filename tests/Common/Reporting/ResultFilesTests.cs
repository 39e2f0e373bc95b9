using System.Globalization;
using Headroom.V1;

namespace Headroom.Reporting.Tests;

public class ResultFilesTests
{
    [Theory]
    [InlineData("schedule.csv", 4, 1, "2023-05-02T00:00+02:00,G1,1,60.000,1.250000,0.000,0.000,0.000,0.000,0.000,0.000")]
    [InlineData("schedule.csv", 4, 3, "2023-05-02T00:00+02:00,F,1,-5.000,0.000000,0.000,0.000,0.000,0.000,0.000,0.000")]
    [InlineData("intervals.csv", 3, 2, "2023-05-02T00:00+02:00,wind,-12.500,10.000")]
    [InlineData("reserve.csv", 1, 3, "2023-05-02T02:00+02:00,2.000,5.000,paper,gumbel,0.500000,321.0,0.040000,0,,-20.00,,,,,,,,,,0.000,0.000")]
    [InlineData("security.csv", 1, 2, "2023-05-02T01:00+02:00,G1,61.000,0.500000,0.020000,0.100000,,,fall,,0.000")]
    [InlineData("flows.csv", 1, 24, "2023-05-02T23:00+02:00,1-2,1,2,-46.000,100.000,0.4600")]
    [InlineData("prices.csv", 6, 2, "2023-05-02T00:00+02:00,energy,2,40.0000")]
    [InlineData("binding.csv", 1, 1, "2023-05-02T00:00+02:00,nadir,G1,,2.0000")]
    public void A_file_holds_the_published_periods(string file, int rowsPerPeriod, int row, string expected)
    {
        var lines = Sample.Result().Lines(file);

        Assert.Equal(1 + (24 * rowsPerPeriod), lines.Length);
        Assert.Equal(expected, lines[row]);
    }

    [Theory]
    [InlineData("schedule.csv", "time,resource,on,power_mw,droop_gain,primary_up_mw,primary_down_mw,secondary_up_mw,secondary_down_mw,operating_up_mw,operating_down_mw")]
    [InlineData("intervals.csv", "time,source,lower_mw,upper_mw")]
    [InlineData("reserve.csv", "time,up_mw,down_mw,method,up_copula,")]
    [InlineData("security.csv", "time,tripped,loss_mw,rocof_hz_per_s,nadir_deviation_hz,steady_deviation_hz,worst_branch,worst_loading,direction")]
    public void Columns_keep_their_published_names(string file, string header) => Assert.StartsWith(header, Sample.Result().Text(file));

    [Fact]
    public void Virtual_inertia_is_the_last_column_of_a_fleet_that_offers_it()
    {
        var result = Sample.Result();
        result.System.Flexible[0].InertiaS = 5;
        result.Commitment.Schedule.Periods[0].Flexible[0].VirtualInertiaMws = 62.5;

        var lines = result.Lines("schedule.csv");

        Assert.Equal(("virtual_inertia_mws", "62.500"), (lines[0].Split(',')[11], lines[3].Split(',')[11]));
    }

    [Fact]
    public void A_rise_and_its_flows_reach_security_csv_and_the_summary()
    {
        var result = Sample.Result();
        result.Verification.Trips[2].MergeFrom(new TripResult { Direction = FrequencyDirection.Rise, WorstBranch = "1-2", WorstLoading = 1.2 });
        result.Verification.Trips[25].MergeFrom(new TripResult { WorstBranch = "1-2", WorstLoading = 1.5 });

        var flow = result.Summary().GetProperty("worst_flow_after_trip");

        Assert.EndsWith(",1-2,1.2000,rise,,0.000", result.Lines("security.csv")[3]);
        Assert.Equal((1.2, 1), (flow.GetProperty("loading").GetDouble(), flow.GetProperty("periods_over_rating").GetInt32()));
    }

    [Fact]
    public void The_summary_says_what_is_proven_and_what_is_covered()
    {
        var result = Sample.Result();
        Assert.Null(result.Summary().GetProperty("proven_bound").GetString());
        result.Commitment.ProvenBound = 950;
        result.Verification.MergeFrom(
            new VerificationResult { Covered = { "Trips." }, NotCovered = { "Voltage." }, Robustness = new() { InertiaShare = 0.25 } });

        var summary = result.Summary();

        Assert.Equal((996, 950), (summary.GetProperty("bound").GetDouble(), summary.GetProperty("proven_bound").GetDouble()));
        Assert.Equal(("Trips.", "Voltage."), (summary.GetProperty("covered")[0].GetString(), summary.GetProperty("not_covered")[0].GetString()));
        Assert.Equal(0.25, summary.GetProperty("robustness").GetProperty("inertia_share").GetDouble());
    }

    [Fact]
    public void Inertia_and_response_are_priced_unless_the_result_predates_their_prices()
    {
        var result = Sample.Result();
        Assert.DoesNotContain("inertia", result.Text("prices.csv"));

        result.Commitment.Prices[0].InertiaPerMwsH = 0.00125;

        Assert.Equal(["2023-05-02T00:00+02:00,inertia,,0.001250", "2023-05-02T00:00+02:00,response,,0.000000"], result.Lines("prices.csv")[7..9]);
    }

    [Fact]
    public void Changes_are_listed_by_time_and_an_outage_is_not_an_economic_stop()
    {
        var result = Sample.Result();
        result.System.Generators[1].InitialH = -3;
        foreach (var t in new[] { 5, 14, 15, 25 })
        {
            result.Commitment.Schedule.Periods[t].Generators[1] = new();
        }

        result.Day.Periods[14].GeneratorAvailableMw.Add([200, 0]);
        result.Commitment.Schedule.Periods[23].Generators[0].DroopGain = 0.5;

        Assert.Equal(
            [
                "00:00+02:00,G2,start,,40.000,,1.000000",
                "00:00+02:00,G1,gain,,60.000,,1.250000",
                "05:00+02:00,G2,stop,40.000,0.000,1.000000,0.000000",
                "06:00+02:00,G2,start,0.000,40.000,0.000000,1.000000",
                "14:00+02:00,G2,outage,40.000,0.000,1.000000,0.000000",
                "16:00+02:00,G2,start,0.000,40.000,0.000000,1.000000",
                "23:00+02:00,G1,gain,82.000,83.000,1.250000,0.500000",
            ],
            result.Lines("changes.csv").Skip(1).Select(line => line["2023-05-02T".Length..]));
    }

    [Fact]
    public void A_schedule_without_the_frequency_limits_is_never_called_secure()
    {
        var result = Sample.Result();
        result.Settings = new() { WithoutFrequencyLimits = true };

        Assert.False(result.Summary().GetProperty("secure").GetBoolean());
        Assert.DoesNotContain("schedule.csv", ResultFiles.NamesIn(result));
        Assert.StartsWith("NOT SECURE", Assessment.Of(result).Headline);
    }

    [Fact]
    public void Only_the_files_of_stages_that_ran_are_written()
    {
        var whole = Sample.Result();
        var forecastOnly = new RunResult { Day = whole.Day, Forecast = whole.Forecast };
        var mtdpOnly = new RunResult { System = whole.System, Mtdp = whole.Mtdp };

        Assert.Equal(["intervals.csv", "report.html", "summary.json"], ResultFiles.Render(forecastOnly).Keys);
        Assert.Equal(["mtdp.json", "report.html", "summary.json"], ResultFiles.Render(mtdpOnly).Keys);
        Assert.Equal(["report.html", "summary.json"], ResultFiles.Render(new RunResult { Failure = "Out of memory." }).Keys);
    }

    [Fact]
    public void A_schedule_that_failed_verification_is_never_called_schedule_csv()
    {
        var result = Sample.Result();
        result.Verification.Secure = false;

        var files = ResultFiles.Render(result).Keys;

        Assert.Contains("NOT-SECURE-schedule.csv", files);
        Assert.Empty(files.Intersect(["schedule.csv", "prices.csv", "binding.csv"]));
        Assert.Equal("no_schedule", result.Summary().GetProperty("status").GetString());
        Assert.False(result.Summary().GetProperty("secure").GetBoolean());
    }

    [Fact]
    public void Infinities_leave_every_file_readable()
    {
        var result = Sample.Result();
        (result.Commitment.Bound, result.Commitment.Gap) = (double.NegativeInfinity, double.NaN);
        result.Verification.Trips[0].NadirDeviationHz = double.PositiveInfinity;
        result.Verification.Violations.Add(new Violation { Kind = "nadir", Period = 0, Size = double.PositiveInfinity });

        var summary = result.Summary();

        Assert.Null(summary.GetProperty("gap").GetString());
        Assert.Null(summary.GetProperty("violations")[0].GetProperty("size").GetString());
        Assert.Contains(",inf,", result.Lines("security.csv")[1]);
        Assert.Contains("Off the scale", result.Text("report.html"));
    }

    [Fact]
    public void The_locale_changes_no_byte()
    {
        var expected = ResultFiles.Render(Sample.Result());
        var unusual = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        unusual.NumberFormat = new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "~" };
        unusual.DateTimeFormat.TimeSeparator = ".";
        CultureInfo.CurrentCulture = unusual;

        Assert.All(ResultFiles.Render(Sample.Result()), file => Assert.Equal(expected[file.Key], file.Value));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+a", "'+a")]
    [InlineData("-a", "'-a")]
    [InlineData("@a", "'@a")]
    [InlineData("'=a", "''=a")]
    [InlineData("\t=a", "\"'\t=a\"")]
    [InlineData("a;=b", "\"a;=b\"")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("a\u001b[2Jb", "a [2Jb")]
    [InlineData("'t Hoekje", "'t Hoekje")]
    public void A_name_stays_text_in_a_spreadsheet(string name, string cell)
    {
        var result = Sample.Result(unit: name);

        Assert.All(["schedule.csv", "security.csv", "binding.csv"], file => Assert.Contains($",{cell},", result.Lines(file)[1]));
    }
}
