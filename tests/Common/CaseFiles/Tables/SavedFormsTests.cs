using System.Globalization;
using System.Text;
using Headroom.Grid.Tests.Cases;
using Headroom.V1;
using MiniExcelLibs;

namespace Headroom.Grid.Tests.Tables;

/// <summary>Every table of a case, saved in each of the ways that people and spreadsheets do, gives the same case.</summary>
public sealed class SavedFormsTests : IDisposable
{
    private static readonly string[] Tables = ["generators", "cost_curves", "flexible", "renewables", "forecast", "history"];

    private static readonly Dictionary<string, Func<List<string[]>, string>> Layouts = new()
    {
        ["tabs"] = rows => Join(rows, "\t"),
        ["bars and spaces"] = rows => Join(rows, " | "),
        ["quotes"] = rows => Join(rows, ",", cell => $"\"{cell}\""),
        ["German"] = rows => Join(rows, ";", Number(".", ",")),
        ["French"] = rows => Join(rows, ";", Number("\u202f", ",")),
        ["Swiss"] = rows => Join(rows, ";", Number("'", ".")),
        ["American in quotes"] = rows => Join(rows, ",", cell => $"\"{Number(",", ".")(cell)}\""),
        ["decimal commas in quotes"] = rows => Join(rows, ",", cell => $"\"{Number("", ",")(cell)}\""),
        ["loud headings"] = rows => Join([[.. rows[0].Select(heading => $" {heading.ToUpperInvariant().Replace('_', ' ')} ")], .. rows.Skip(1)], ","),
        ["titles and blanks"] = rows => "sep=;\nOur data, as of 1.1.2024\nid;time\n\n" + Join(rows, ";").Replace("\n", "\n;;\n\n") + "\nSource: our own",
        ["extra columns, reversed"] = rows => Join([.. rows.Select(string[] (row, i) => [i == 0 ? "" : $"{i}", .. row.Reverse(), i == 0 ? "Remark" : "ok"])], ","),
        ["trailing commas"] = rows => Join([.. rows.Select(string[] (row) => [.. row, ""])], ","),
        ["units and a repeated header"] = rows => Join([rows[0], [.. rows[0].Select(_ => "MW")], rows[1], rows[0], .. rows.Skip(2)], ","),
        ["spelled-out blanks"] = rows => Join(rows, ",", cell => cell.Length == 0 ? "#N/A" : cell),
        ["carriage returns"] = rows => Join(rows, ",").Replace('\n', '\r'),
        ["Windows"] = rows => Join(rows, ",").Replace("\n", "\r\n") + "\r\n\x1a",
    };

    private readonly SmallCase folder = new();

    public static TheoryData<string> LayoutNames => [.. Layouts.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void In_any_layout(string layout) => AssertSameAfter((table, rows) => File.WriteAllText(folder[$"{table}.csv"], Layouts[layout](rows)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void In_any_encoding(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        void Save(string file, string text) => File.WriteAllBytes(folder[file], [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
        AssertSameAfter((table, rows) => Save($"{table}.csv", Join(rows, ",")));
        var expected = Content(folder.Read());
        Save("case.json", "// ours\n" + File.ReadAllText(folder["case.json"]).Replace("0.05", "\"0.05\",").Replace("time_zone", "Time Zone"));
        Save("network.m", "% Süd\n" + SmallCase.Network);
        Assert.Equal(expected, Content(folder.Read()));
    }

    [Fact]
    public void As_workbooks_with_stored_numbers_and_local_times() => AssertSameAfter((table, rows) =>
    {
        var berlin = NodaTime.DateTimeZoneProviders.Tzdb["Europe/Berlin"];
        object? Stored(string cell) => cell.Length == 0 ? null
            : cell.EndsWith('Z') ? NodaTime.Text.InstantPattern.General.Parse(cell).Value.InZone(berlin).ToDateTimeUnspecified()
            : double.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number : cell;
        var sheet = rows.Skip(1).Select(row => rows[0].Zip(row.Select(Stored)).ToDictionary()).ToList();
        folder.Delete($"{table}.csv");
        MiniExcel.SaveAs(folder[$"{table}.xlsx"], new Dictionary<string, object> { ["About"] = new[] { new { Owner = "us" } }, ["Data"] = sheet });
    });

    [Fact]
    public void Under_its_own_headings_and_code_page()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        File.WriteAllText(folder["парк.csv"], "Имя,bus,kind,Мощность\nВетер,1,wind,400", Encoding.GetEncoding(1251));
        folder.Set("""
            "renewables": { "file": "парк.csv", "encoding": "windows-1251", "columns": { "id": "Имя", "capacity_mw": "Мощность" } }
            """);
        Assert.Equal([new Plant { Id = "Ветер", Bus = 1, Kind = PlantKind.Wind, CapacityMw = 400 }], folder.Read().System.Plants);
    }

    [Theory]
    [InlineData("id,bus,kind,capacity_mw\nW,1,wind,\"1,234\"", 1234, 1.234)]
    [InlineData("id;bus;kind;capacity_mw\nW;1;wind;1.234\nV;1;wind;2.345", 1.234, 1234)]
    public void An_ambiguous_number_names_the_setting_that_settles_it(string table, double withPoint, double withComma)
    {
        Assert.Matches("row 2, column capacity_mw: .* is ambiguous.*decimal_mark", Assert.Single(folder.Write("renewables.csv", table).Problems()));
        Assert.Equal(withPoint, folder.Set("\"renewables\": { \"decimal_mark\": \"point\" }").Read().System.Plants[0].CapacityMw);
        Assert.Equal(withComma, folder.Set("\"renewables\": { \"decimal_mark\": \"comma\" }").Read().System.Plants[0].CapacityMw);
    }

    private static string Join(List<string[]> rows, string delimiter, Func<string, string>? write = null) =>
        string.Join('\n', rows.Select(row => string.Join(delimiter, row.Select(write ?? (cell => cell)))));

    private static Func<string, string> Number(string thousands, string mark) => cell =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out var number)
            ? number.ToString("#,0.######", new NumberFormatInfo { NumberGroupSeparator = thousands, NumberDecimalSeparator = mark })
            : cell;

    private static Case Content(Case source)
    {
        source.Warnings.Clear();
        source.History.Source = source.Forecast.Source = "";
        return source;
    }

    private void AssertSameAfter(Action<string, List<string[]>> save)
    {
        var expected = Content(folder.Read());
        foreach (var table in Tables)
        {
            save(table, [.. File.ReadAllLines(folder[$"{table}.csv"]).Select(line => line.Split(','))]);
        }

        Assert.Equal(expected, Content(folder.Read()));
    }
}
