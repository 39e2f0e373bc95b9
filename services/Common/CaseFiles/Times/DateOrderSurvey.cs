using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Times;

/// <summary>Works out whether a file's dates have the day, the month or the year first, from which readings are dates at all.</summary>
internal sealed class DateOrderSurvey
{
    private static readonly DateOrder[] Orders = Enum.GetValues<DateOrder>();

    private readonly int[] impossible = new int[Orders.Length];
    private readonly int[] jumps = new int[Orders.Length];
    private Stamp? previous;
    private int rows;
    private (int Row, string Text)? example;
    private int changes;
    private int firstChanges;
    private int thirdChanges;

    /// <summary>Whether more rows could still change the answer.</summary>
    public bool IsOpen => example is not null && Candidates().Count > 1;

    public void Add(Stamp stamp, int row, ReadOnlySpan<char> text)
    {
        rows++;
        if (stamp.Order is not null || !stamp.HasDate || stamp.Date == previous?.Date)
        {
            return;
        }

        if (previous is { Date: var before })
        {
            changes++;
            firstChanges += before.First == stamp.Date.First ? 0 : 1;
            thirdChanges += before.Third == stamp.Date.Third ? 0 : 1;
        }

        foreach (var order in Orders)
        {
            impossible[(int)order] += stamp.Day(order) is null ? 1 : 0;
            jumps[(int)order] += previous is null || stamp.Day(order) - previous.Value.Day(order) is 1 or -1 ? 0 : 1;
        }

        previous = stamp;
        if (example is null && Orders.Select(stamp.Day).OfType<int>().Distinct().Count() > 1)
        {
            example = (row, text.ToString());
        }
    }

    /// <param name="isSeries">Whether the rows should run on without a break, which can settle the order too.</param>
    public DateOrder Decide(string file, string column, bool isSeries, Findings findings)
    {
        const int LeastRowsPerDay = 12;
        var candidates = Candidates();
        if (example is { } ambiguous && candidates.Count > 1)
        {
            if (isSeries && rows >= LeastRowsPerDay * (changes + 1)
                && candidates.FindAll(order => jumps[(int)order] == 0) is [var unbroken])
            {
                findings.Warn(file, ambiguous.Row, column,
                    $"{Quote(ambiguous.Text)} is read with the {Words(unbroken)}, since only then do the days follow one another; "
                    + $"{Setting("date_order")} states it");
                return unbroken;
            }

            throw Findings.Refusal(file, ambiguous.Row, column,
                $"{Quote(ambiguous.Text)} is ambiguous: no date in the file shows whether the day or the month comes first; "
                + $"set {Setting("date_order")} to {string.Join(" or ", candidates.Select(Choices.Name))}");
        }

        if (previous is not null)
        {
            findings.Infer(file, $"dates have the {Words(candidates[0])}");
        }

        return candidates[0];
    }

    private static string Words(DateOrder order) => Choices.Name(order).Replace('_', ' ');

    private List<DateOrder> Candidates()
    {
        var fewest = impossible.Min();
        var candidates = Orders.Where(order => impossible[(int)order] == fewest).ToList();
        if (previous is { Dotted: true } && candidates.Contains(DateOrder.DayFirst) && thirdChanges <= firstChanges)
        {
            return [DateOrder.DayFirst];
        }

        // With a year of two digits: the year is not the number that changes from one day to the next.
        var steady = candidates.FindAll(order => 2 * (order == DateOrder.YearFirst ? firstChanges : thirdChanges) <= changes);
        return steady.Count > 0 ? steady : candidates;
    }
}
