using System.Text;
using Headroom.Grid.Cases;
using Headroom.Grid.Demo;
using Headroom.Grid.Frequency;
using Headroom.Grid.Psse;
using Headroom.Grid.Series;
using Headroom.Grid.Starter;
using Headroom.Grid.Tests.Cases;
using Headroom.Grid.Tests.Demo;
using Headroom.Grid.Tests.Psse;
using Headroom.Grid.Tests.Series;
using Headroom.Grid.Times;
using Headroom.V1;
using MiniExcelLibs;
using NodaTime;

namespace Headroom.Grid.Tests;

/// <summary>Damaged input gives a valid value or an InputException, and nothing else. HEADROOM_FUZZ multiplies the number of trials.</summary>
[Trait("Speed", "Slow")]
public sealed class FuzzTests : IDisposable
{
    private static readonly int Effort = int.TryParse(Environment.GetEnvironmentVariable("HEADROOM_FUZZ"), out var effort) ? effort : 1;

    private static readonly string[] Pieces =
    [
        ",", ";", "\t", "\n", "\r", "\"", "'", " ", "-", ".", ":", "/", "%", "#", "[", "]", "{", "}", "(", ")", "...", "=", "\\", "\0", "\uFEFF", "é", "٣", "*",
        "0", "1", "9", "24", "25", "99999999999", "1e308", "1e-320", "NaN", "Inf", "null", "T", "Z", "+14:00", " - ", "PM", "CET", "A", "\\ud800",
    ];

    private readonly Random random = new(Effort);
    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("case.json")]
    [InlineData("network.m")]
    [InlineData("generators.csv")]
    [InlineData("cost_curves.csv")]
    [InlineData("outages.csv")]
    [InlineData("forecast.csv")]
    [InlineData("history.csv")]
    public void A_case_that_is_accepted_is_valid(string file)
    {
        folder.Write("outages.csv", "generator,start,end,available_mw\nB,28/10/2023 01:30,29/10/2023 02:30,120")
            .Write("history.csv", SmallCase.Series("time,load_mw,ace_mw", 15, 6, i => $"1000.{i},-{i}"))
            .Set("\"history\": { \"ace_mw\": { \"files\": [\"hist*.csv\"], \"scale\": -1 } }, \"infeeds\": [{ \"id\": \"x\", \"loss_mw\": 1 }]");
        Fuzz(file, trials: 100, () =>
        {
            var source = folder.Read();
            Assert.Null(Record.Exception(() => CaseValidator.Validate(source)));
            CaseDays.Day(source, new LocalDate(2023, 10, 29));
        });
    }

    [Theory]
    [InlineData("Date;From;To;v\n29.10.2023;01:30;02:00;1.234,5\n29.10.2023;02:00;02:30;2\n29.10.2023;02:30;02:00;n/a\n29.10.2023;02:00;02:30;4")]
    [InlineData("Hour Ending,v\n10/28/2023 11:00 PM,1\n10/28/2023 24:00,2\n10/29/2023 01:00 CEST,3\n10/29/2023 02:00 DST,4")]
    [InlineData("Year,Month,Day,Period,v\n2023,10,29,1,5\n2023,10,29,2,5\n2023,10,29,50,5\n2023,10,30,48,5")]
    [InlineData("timestamp,v\n1698537600,1\n1698537604,2\n1698537608,3\n1698537612,4")]
    public void A_series_that_is_accepted_is_ascending(string text)
    {
        folder.Write("export.csv", text);
        Fuzz("export.csv", trials: 200, () =>
        {
            var starts = SeriesReader.Read(folder["export.csv"], "v", Export.In("Europe/Berlin"), random.Next(2) == 0 ? 15 : null).Samples.StartUnixS;
            Assert.Equal(starts.Distinct().Order(), starts);
        });
    }

    [Fact]
    public void A_matpower_file_that_is_accepted_starts_a_valid_case()
    {
        folder.Write("grid.m", StarterCaseTests.Grid);
        Fuzz("grid.m", trials: 200, () =>
        {
            using var target = new TempFolder();
            StarterCase.Write(target.Path, folder["grid.m"]);
            Assert.Null(Record.Exception(() => CaseReader.Read(target.Path)));
        });
    }

    [Theory]
    [InlineData("grid.raw")]
    [InlineData("grid.dyr")]
    [InlineData("governors.csv")]
    public void A_case_of_psse_files_that_is_accepted_is_valid(string file)
    {
        folder.AsPsseCase().Write("grid.raw", SmallPsse.Raw(35)).Delete("history.csv")
            .Write("governors.csv", "generator,model,R,T1,T2,T3,VMAX,VMIN,Dt\n2_G,TGOV1,0.05,0.4,2,7,0.9,0,0");
        Fuzz(file, trials: 200, () =>
        {
            var source = folder.Read();
            Assert.Null(Record.Exception(() => CaseValidator.Validate(source)));
            Assert.Null(Record.Exception(() => new FrequencySimulator(source.System)));
        });
    }

    [Theory]
    [InlineData("grid.raw")]
    [InlineData("grid.dyr")]
    public void Psse_files_that_are_accepted_give_a_nadir_and_start_a_valid_case(string file)
    {
        folder.WithPsseFiles();
        Fuzz(file, trials: 100, () =>
        {
            var snapshot = Snapshot.Read(folder["grid.raw"], folder["grid.dyr"]);
            var (survivors, lossMw) = snapshot.Trip("2_G");
            Assert.InRange(new FrequencySimulator(snapshot.System).NadirDeviationsHz([survivors], [lossMw])[0], 0, double.PositiveInfinity);
            using var target = new TempFolder();
            PsseImport.Start(target.Path, folder["grid.raw"], folder["grid.dyr"], null);
            Assert.Null(Record.Exception(() => CaseReader.Read(target.Path)));
        });
    }

    [Fact]
    public void An_instance_that_is_accepted_is_valid()
    {
        folder.Write("instance.json", PglibReaderTests.Instance);
        Fuzz("instance.json", trials: 300, () =>
        {
            var (system, day) = PglibReader.Read(folder["instance.json"]);
            Assert.Null(Record.Exception(() => CaseValidator.Validate(system, day)));
        });
    }

    [Fact]
    public void A_damaged_workbook_is_read_or_refused()
    {
        MiniExcel.SaveAs(folder["export.xlsx"], Enumerable.Range(0, 3).Select(hour => new { time = new DateTime(2023, 1, 1, hour, 0, 0), v = hour }));
        Fuzz("export.xlsx", trials: 100, () => Assert.NotEmpty(SeriesReader.Read(folder["export.xlsx"], "v", Export.In("UTC")).Samples.Values));
    }

    [Fact]
    public void A_time_that_is_accepted_lies_within_a_day()
    {
        string[] seeds = ["2023-10-29T02:30:00.5+01:00[Europe/Berlin]", "Sun, 29 Oct 2023 2:30 p.m. CET/CEST", "29.10.23 2A:00 - 29.10.23 24:00", "20231029023000"];
        for (var trial = 0; trial < 20_000 * Effort; trial++)
        {
            var stamp = TimeText.Parse(Encoding.UTF8.GetString(Damage(Encoding.UTF8.GetBytes(seeds[trial % seeds.Length]))), dashIsRange: trial % 3 == 0);
            Assert.InRange(stamp?.ClockS ?? 0, 0, Stamp.SecondsPerDay);
            Assert.InRange(stamp?.Day(DateOrder.DayFirst) ?? 0, -30_000, 90_000);
        }
    }

    private void Fuzz(string file, int trials, Action read)
    {
        var original = File.ReadAllBytes(folder[file]);
        read();
        var refused = 0;
        for (var trial = 0; trial < trials * Effort; trial++)
        {
            var damaged = Damage(original);
            File.WriteAllBytes(folder[file], damaged);
            var attempt = Task.Run(() => Record.Exception(read));
            var error = attempt.Wait(TimeSpan.FromMinutes(1)) ? attempt.Result : new TimeoutException();
            Assert.True(error is null or InputException, $"{error}\nfrom\n{Encoding.UTF8.GetString(damaged)}");
            refused += error is null ? 0 : 1;
        }

        Assert.True(refused > 0);
    }

    private byte[] Damage(byte[] original)
    {
        var bytes = original.ToList();
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(bytes.Count + 1);
            var length = Math.Min(random.Next(8) == 0 ? random.Next(200) : random.Next(3), bytes.Count - at);
            var removed = bytes.GetRange(at, length);
            bytes.RemoveRange(at, length);
            bytes.InsertRange(at, random.Next(10) switch
            {
                0 => [],
                1 => [.. removed, .. removed],
                2 => [(byte)random.Next(256)],
                _ => Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]),
            });
        }

        return [.. bytes];
    }
}
