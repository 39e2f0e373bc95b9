using Headroom.Grid;
using Headroom.Grid.Frequency;
using Headroom.Solver;
using Headroom.Solver.Highs;
using Headroom.Solver.OrTools;
using Headroom.V1;

namespace Headroom.Commitment.Problem;

/// <summary>A request with its defaults filled in, and what every model of it shares.</summary>
internal sealed class CommitmentProblem
{
    private readonly ReserveResult? reserve;

    public CommitmentProblem(CommitmentRequest request)
    {
        RequestCheck.ThrowIfMalformed(request);
        (System, Day, Seed, reserve) = (request.System, request.Day, request.Seed, request.Reserve);
        Settings = request.Settings ?? new CommitmentSettings();
        Solver = Settings.Solver == SolverKind.Scip ? new ScipSolver() : new HighsSolver();
        Units = [.. System.Generators.Select((generator, index) => new Unit(generator, index, Day))];
        Responders = Responder.AllOf(System, Settings.Droop);
        Lines = System.Network is null ? null : new Lines(System.Network);
        Simulator = System.Frequency is null ? null : new FrequencySimulator(System);
        Contingencies = Simulator is null ? [] : LossLimits.Contingencies(System);
        var initial = Simulator is null ? [] : LossLimits.Initial(request, Simulator, Settings.NadirBound);
        KnownLimits = [.. Day.Periods.Select(_ => initial.Select(limit => new FrequencyCut(limit.Kind, limit.Plane)).ToList())];
    }

    public PowerSystem System { get; }

    public Day Day { get; }

    public CommitmentSettings Settings { get; }

    public int Seed { get; }

    public ISolver Solver { get; }

    public Unit[] Units { get; }

    public Responder[] Responders { get; }

    public Lines? Lines { get; }

    public FrequencySimulator? Simulator { get; }

    public Contingency[] Contingencies { get; }

    /// <summary>Each period's limits. A list grows as any model of that period finds a tangent, one thread at a time.</summary>
    public List<FrequencyCut>[] KnownLimits { get; }

    public int PeriodCount => Day.Periods.Count;

    public double PeriodHours => Day.PeriodHours();

    public double Gap => Settings.HasGap ? Settings.Gap : 0.01;

    public int Threads => Settings.Threads > 0 ? Settings.Threads : Environment.ProcessorCount;

    public double SecondaryMw(int period, Direction direction) =>
        reserve is null ? 0 : direction == Direction.Up ? reserve.Periods[period].UpMw : reserve.Periods[period].DownMw;

    public double OperatingMw(int period, Direction direction) =>
        direction == Direction.Up ? Day.Periods[period].OperatingUpMw : Day.Periods[period].OperatingDownMw;
}

internal enum Direction
{
    Up,
    Down,
}
