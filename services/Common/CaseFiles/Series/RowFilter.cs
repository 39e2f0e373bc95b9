using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Series;

/// <summary>Picks one series out of a file that stacks several, by the values in some columns.</summary>
internal sealed class RowFilter(TableFile table, IReadOnlyDictionary<string, IReadOnlyList<string>> filter)
{
    private readonly (int Column, string[] Values)[] conditions = [.. filter.Select(condition => (
        table.Find(condition.Key)
            ?? throw Findings.Refusal(
                table.Name, table.HeaderRow, condition.Key,
                $"the filter's column is missing{Names.Suggestion(condition.Key, table.Header)}"),
        condition.Value.ToArray()))];

    public IEnumerable<int> Columns => conditions.Select(condition => condition.Column);

    public IEnumerable<RowSource> Rows(Findings findings) =>
        conditions.Length == 0 ? table.Rows(findings) : table.Rows(findings).Where(Passes);

    /// <summary>Why no row is left.</summary>
    public string WhyEmpty()
    {
        const int RowsListed = 10_000;
        var seen = conditions.Select(condition =>
        {
            var values = table.Rows(new Findings()).Take(RowsListed).Select(row => Quote(row[condition.Column])).Distinct();
            return $"{Quote(table.Header[condition.Column])} holds {List(values)}";
        });
        return $"no row passes the filter; {string.Join("; ", seen)}";
    }

    private bool Passes(RowSource row)
    {
        foreach (var (column, values) in conditions)
        {
            var found = false;
            foreach (var value in values)
            {
                found |= row[column].Equals(value, StringComparison.OrdinalIgnoreCase);
            }

            if (!found)
            {
                return false;
            }
        }

        return true;
    }
}
