using Headroom.Commitment.Cuts;
using Headroom.Commitment.Frequency;
using Headroom.Commitment.PowerFlow;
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
    private const double DefaultGap = 0.01;

    private readonly CommitmentRequest request;
    private readonly double shuntMw;

    /// <param name="request">What to solve.</param>
    /// <param name="mostLiftingStates">Tangents are lifted over all the fleet's states if there are no more than this.</param>
    public CommitmentProblem(CommitmentRequest request, int mostLiftingStates = CutLifting.MostStates)
    {
        RequestCheck.ThrowIfMalformed(request);
        this.request = request;
        shuntMw = System.Network?.Buses.Sum(bus => bus.ShuntMw) ?? 0;
        Settings = request.Settings ?? new CommitmentSettings();
        Solver = Settings.Solver == SolverKind.Scip ? new ScipSolver() : new HighsSolver();
        Units = [.. System.Generators.Select((generator, index) => new Unit(generator, index, Day))];
        LikeUnits = [.. Units.GroupBy(unit => unit.Kind).Select(group => group.Select(unit => unit.Index).ToArray())];
        Responders = Responder.AllOf(System, Settings.Droop);
        Lines = System.Network is null ? null : new Lines(System.Network);
        Simulator = System.Frequency is null ? null : new FrequencySimulator(System);
        Contingencies = Simulator is null ? [] : Problem.Contingencies.Of(System, Day, Lines);
        Pools = CutPool.ForEachPeriod(this, request.Mtdp?.Planes ?? [], mostLiftingStates);
    }

    public CommitmentRequest Request => request;

    public PowerSystem System => request.System;

    public Day Day => request.Day;

    public int Seed => request.Seed;

    /// <summary>An earlier plan of the first periods; empty if there is none.</summary>
    public IReadOnlyList<PeriodSchedule> PreviousPeriods => request.PreviousSchedule?.Periods ?? [];

    public double ChangeCost => request.ChangeCost;

    public CommitmentSettings Settings { get; }

    public ISolver Solver { get; }

    public Unit[] Units { get; }

    /// <summary>The units' indices, grouped by their kind.</summary>
    public int[][] LikeUnits { get; }

    public Responder[] Responders { get; }

    public Lines? Lines { get; }

    public FrequencySimulator? Simulator { get; }

    public Contingency[] Contingencies { get; }

    /// <summary>Room for rounding to the files' decimals, and for the tangents, which near a limit from outside.</summary>
    public double RoundingMarginMw => 0.004 + (2e-5 * Contingencies.Select(trip => trip.MostLossMw).DefaultIfEmpty().Max());

    /// <summary>Each period's cuts.</summary>
    public CutPool[] Pools { get; private set; }

    /// <summary>No row may exclude a secure schedule, so tangents and linearised flows are left out.</summary>
    public bool UsesValidCutsOnly { get; private set; }

    /// <summary>Where the nadir inequalities come from in that case; null if the governors have none.</summary>
    public IntegratedSwingCuts? ValidNadirCuts { get; private set; }

    /// <summary>The learned planes are the rule, and are not corrected by the simulator.</summary>
    public bool ObeysPlanes => Settings.NadirBound == NadirBound.Planes && !UsesValidCutsOnly;

    public bool HasTriggeredResponse => Array.Exists(Responders, responder => responder.TriggerHz is not null);

    public int PeriodCount => Day.Periods.Count;

    public double PeriodHours => Day.PeriodHours();

    public double Gap => Settings.HasGap ? Settings.Gap : DefaultGap;

    public int Threads => Settings.Threads > 0 ? Settings.Threads : Environment.ProcessorCount;

    /// <summary>The same day as a relaxation that rests on valid inequalities alone.</summary>
    public CommitmentProblem WithValidCutsOnly()
    {
        var relaxed = (CommitmentProblem)MemberwiseClone();
        relaxed.UsesValidCutsOnly = true;
        relaxed.ValidNadirCuts = Simulator is { IsLinear: true } ? new IntegratedSwingCuts(System) : null;
        relaxed.Pools = CutPool.ForEachPeriod(relaxed, learned: [], mostLiftingStates: 0);
        return relaxed;
    }

    /// <summary>The same day with the simulator's tangents in place of the learned planes.</summary>
    public CommitmentProblem WithTangents()
    {
        var changed = request.Clone();
        changed.Settings.NadirBound = NadirBound.Tangents;
        return new CommitmentProblem(changed);
    }

    /// <summary>The forecast load and the network's shunts.</summary>
    public double DemandMw(int period) => Day.Periods[period].LoadMw + shuntMw;

    public double LoadDampingMwPerHz(int period) => System.Frequency.DampingMwPerHz(Day.Periods[period].LoadMw);

    public double SecondaryMw(int period, Direction direction) =>
        request.Reserve is not { } reserve ? 0 : direction == Direction.Up ? reserve.Periods[period].UpMw : reserve.Periods[period].DownMw;

    public double OperatingMw(int period, Direction direction) =>
        direction == Direction.Up ? Day.Periods[period].OperatingUpMw : Day.Periods[period].OperatingDownMw;
}

internal enum Direction
{
    Up,
    Down,
}
