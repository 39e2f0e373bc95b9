using Headroom.Grid;
using Headroom.Grid.Variations;
using Headroom.V1;
using NodaTime;

namespace Headroom.Reserve;

/// <summary>A checked request: the day's periods and, for each direction, the past intervals that can be learned from.</summary>
internal sealed class SizingProblem
{
    private readonly Dictionary<Direction, Observation[]> observations;

    /// <exception cref="InputException">The history lacks a series or is too short.</exception>
    public SizingProblem(ReserveRequest request, UsableHistory history)
    {
        History = history;
        (Seed, Intervals) = (request.Seed, request.Intervals?.Periods ?? []);
        var rows = History.Rows;
        var zone = request.Day.Zone();
        var hours = rows.StartUnixS.Select(start => Instant.FromUnixTimeSeconds(start).InZone(zone).Hour).ToArray();
        var columns = VariationSource.All.Select(source => source.VariationsMw(rows, Standard.IntervalMinutes)).ToArray();
        var variations = hours.Select((_, i) => Array.ConvertAll(columns, column => column[i])).ToArray();
        observations = Direction.Both.ToDictionary(direction => direction, direction => Observe(rows, direction, hours, variations));
        PeriodHours = [.. request.Day.Periods.Select(period => request.Day.Local(period.Start).Hour)];
        var problems = Problems().ToList();
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    public UsableHistory History { get; }

    public SecondaryReserveStandard Standard => History.Standard;

    public IReadOnlyList<PeriodVariation> Intervals { get; }

    /// <summary>Each period's hour of the local clock.</summary>
    public IReadOnlyList<int> PeriodHours { get; }

    public int Seed { get; }

    /// <summary>Ascending in time.</summary>
    public Observation[] Past(Direction direction) => observations[direction];

    /// <summary>The intervals within some hours of an hour of the clock, and further around it if they are under a week's worth.</summary>
    public Observation[] Around(Direction direction, int hour, int withinHours = 0)
    {
        var near = Array.FindAll(Past(direction), past => HoursApart(past.Hour, hour) <= withinHours);
        return near.Length >= Math.Max(7, 7 * History.IntervalsPerDay / 24) || withinHours >= 12
            ? near
            : Around(direction, hour, withinHours + 1);
    }

    public static int HoursApart(int first, int second) => Math.Min(Math.Abs(first - second), 24 - Math.Abs(first - second));

    /// <summary>A stream of its own for each hour and direction, so that results do not depend on the order of work.</summary>
    public Random RandomFor(Direction direction, int hour) =>
        new(unchecked(Seed * 7919 + direction.Sign * 104_729 + hour * 15_485_863 + 1_000_003));

    /// <summary>The least whole number of steps that reaches a value.</summary>
    public double RoundUp(double mw) => Math.Round(Math.Ceiling(mw / Standard.StepMw - 1e-9) * Standard.StepMw, 9) + 0.0;

    private static Observation[] Observe(History rows, Direction direction, int[] hours, double[][] variations)
    {
        var held = direction.HeldMw(rows);
        List<Observation> past = [];
        var (ageDays, dayEndUnixS) = (-1, long.MaxValue);
        for (var i = Math.Min(held.Count, rows.AceMw.Count) - 1; i >= 0; i--)
        {
            if (held[i] >= 0 && !double.IsNaN(rows.AceMw[i]))
            {
                if (rows.StartUnixS[i] <= dayEndUnixS - UsableHistory.DayS)
                {
                    (ageDays, dayEndUnixS) = (ageDays + 1, rows.StartUnixS[i]);
                }

                past.Add(new Observation(ageDays, hours[i], direction.Sign * rows.AceMw[i], held[i], variations[i]));
            }
        }

        past.Reverse();
        return [.. past];
    }

    private IEnumerable<InputProblem> Problems()
    {
        var absent = History.Rows.StartUnixS.Count > 0 ? SizingInputs.LackingAceColumns(History.Rows, History.File) : [];
        foreach (var problem in absent)
        {
            yield return problem;
        }

        if (absent.Count == 0 && History.Shortage("", observations.Values.Min(past => past.Length)) is { } shortage)
        {
            yield return shortage;
        }

        if (!Intervals.Select(period => period.Start).SequenceEqual(History.Day.Periods.Select(period => period.Start))
            || Intervals.Any(period => VariationSource.All.Any(source =>
                source.Interval(period) is not { } interval || !(interval.LowerMw <= interval.UpperMw))))
        {
            var message = "sizing needs an ordered interval of load, wind and solar variation for each of the day's periods";
            yield return new InputProblem { Message = message };
        }
    }
}
