namespace Headroom.Reserve.Robust;

/// <summary>How much a past interval counts: half as much after a half-life, and half as much at a distance of some hours.</summary>
internal sealed class Pooling(double halfLifeDays, double widthHours)
{
    private readonly double[] byAge = [.. Enumerable.Range(0, Need.MostDays).Select(ageDays => Math.Pow(0.5, ageDays / halfLifeDays))];
    private readonly double[] byDistance = [.. Enumerable.Range(0, 13).Select(hours => 1 / (1 + Math.Pow(hours / widthHours, 2)))];

    /// <summary>From a week's memory to a season's, and from one hour alone to all hours alike.</summary>
    public static IReadOnlyList<Pooling> Candidates { get; } =
    [
        .. from halfLifeDays in new[] { 112, 56, 28, 14, 7 }
           from widthHours in new[] { double.PositiveInfinity, 4, 2, 1, 0.5, 0.25 }
           select new Pooling(halfLifeDays, widthHours),
    ];

    public double HalfLifeDays => halfLifeDays;

    public double WidthHours => widthHours;

    public double Recency(int ageDays) => byAge[ageDays];

    public double Nearness(int firstHour, int secondHour) => byDistance[SizingProblem.HoursApart(firstHour, secondHour)];

    public double Weight(in Need need, int hour) => Recency(need.AgeDays) * Nearness(need.Hour, hour);
}
