using Headroom.Grid.Input;

namespace Headroom.Grid.Times;

/// <summary>Holds back the rows of the hour that the clocks repeat, until the file's order shows which pass each belongs to.</summary>
internal sealed class RepeatedHours(string file, string column, Findings findings)
{
    private readonly List<List<Held>> runs = [];
    private long? previousS;
    private bool inRun;
    private int forwards;
    private int backwards;

    public bool NewestFirst => backwards > forwards;

    /// <summary>Notes a row whose time is certain.</summary>
    public void Pass(long unixS)
    {
        forwards += unixS > previousS ? 1 : 0;
        backwards += unixS < previousS ? 1 : 0;
        (previousS, inRun) = (unixS, false);
    }

    public void Hold(Instants instants, int row, double[] values)
    {
        if (!inRun)
        {
            runs.Add([]);
        }

        inRun = true;
        runs[^1].Add(new Held(instants, row, [.. values]));
    }

    public IEnumerable<(long UnixS, int Row, double[] Values)> Release()
    {
        foreach (var run in runs)
        {
            if (NewestFirst)
            {
                run.Reverse();
            }

            if (IsSecondPass(run) is not { } isSecond)
            {
                findings.Problem(file, run[0].Row, column,
                    "the clocks repeat this hour, and the order of the rows does not show which pass each belongs to; "
                    + $"sort them, add offsets, or choose one series with {Wording.Setting("filter")}");
                continue;
            }

            foreach (var (index, held) in run.Index())
            {
                yield return (isSecond(index) ? held.Instants.LateS : held.Instants.EarlyS, held.Row, held.Values);
            }
        }
    }

    private Func<int, bool>? IsSecondPass(List<Held> run)
    {
        if (Math.Min(forwards, backwards) > 1 + ((forwards + backwards) / 5))
        {
            return null;
        }

        var turns = Enumerable.Range(1, run.Count - 1).Where(i => run[i].Instants.EarlyS <= run[i - 1].Instants.EarlyS).ToList();
        if (turns.Count == 0)
        {
            findings.Warn(file, run[0].Row, column,
                "the clocks repeat this hour, but the file has it once; it is taken for the first pass. "
                + $"If the file keeps one offset all year, set {Wording.Setting("time_zone")} to it");
            return _ => false;
        }

        if (turns is [var turn])
        {
            findings.Infer(file, $"the hour that the clocks repeat at row {run[0].Row} is told apart by the order of the rows");
            return index => index >= turn;
        }

        if (run.Chunk(2).All(pair => pair.Length == 2 && pair[0].Instants == pair[1].Instants) && turns.Count == run.Count / 2)
        {
            findings.Warn(
                file, run[0].Row, column,
                "the clocks repeat this hour, and its rows stand in pairs; the first of each is taken for the first pass");
            return index => index % 2 == 1;
        }

        return null;
    }

    private sealed record Held(Instants Instants, int Row, double[] Values);
}
