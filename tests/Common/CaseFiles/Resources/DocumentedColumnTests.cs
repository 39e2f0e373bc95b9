using System.Globalization;
using System.Text.RegularExpressions;
using Google.Protobuf.Reflection;
using Headroom.Grid.Columns;
using Headroom.Grid.Resources;

namespace Headroom.Grid.Tests.Resources;

/// <summary>Holds the tables of docs/case-format.md to the declarations.</summary>
public partial class DocumentedColumnTests
{
    public static TheoryData<string> Tables => [.. ResourceKinds.Tables.Select(kind => kind.Table)];

    [Theory]
    [MemberData(nameof(Tables))]
    public void The_page_lists_each_column_once_and_no_other(string table) =>
        Assert.Equal(Declared(table).Select(column => column.Name).Order(), Documented(table).Select(row => row.Name).Order());

    [Theory]
    [MemberData(nameof(Tables))]
    public void The_page_says_which_columns_are_required(string table)
    {
        var ifBlank = Documented(table).ToDictionary();

        // Whether a bus is needed depends on the network, which the page says in words.
        Assert.All(
            Declared(table).Where(column => !column.IsBus),
            column => Assert.Equal(column is { IsRequired: true, Group: null }, ifBlank[column.Name] is "" or "required"));
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void A_number_that_stands_for_a_blank_is_the_declared_one(string table)
    {
        var ifBlank = Documented(table).ToDictionary();

        // A default that depends on other cells is NaN here, and is given in words.
        Assert.All(
            Declared(table).Where(column => column.Field.FieldType == FieldType.Double && column.Default?.Invoke(_ => double.NaN) is not double.NaN),
            column => Assert.Equal(column.Default?.Invoke(_ => null), Number(ifBlank[column.Name])));
    }

    private static IReadOnlyList<Column> Declared(string table) => ResourceKinds.Tables.Single(kind => kind.Table == table).Columns;

    private static double? Number(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static IEnumerable<(string Name, string IfBlank)> Documented(string table) =>
        File.ReadLines(Path.Combine(Needs.RepositoryRoot, "docs", "case-format.md"))
            .SkipWhile(line => line != $"## {table}.csv").Skip(1)
            .TakeWhile(line => !line.StartsWith("## ", StringComparison.Ordinal))
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .SelectMany(line => ColumnsOf(line.Split('|', StringSplitOptions.TrimEntries)));

    // A row may name several columns, with a default for each, as in "0 and 1".
    private static IEnumerable<(string, string)> ColumnsOf(string[] cells)
    {
        var names = Code().Matches(cells[1]).Select(match => match.Groups[1].Value).ToList();
        var defaults = cells[3].Split(" and ");
        return names.Select((name, index) => (name, defaults.Length == names.Count ? defaults[index] : cells[3]));
    }

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Code();
}
