using Headroom.Commitment.Modelling;
using Headroom.Commitment.PowerFlow;
using Headroom.Commitment.Resources;
using Headroom.Commitment.Resources.Generators;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.Grid.Rules;
using Headroom.Solver;
using Headroom.Solver.Highs;
using Headroom.Solver.OrTools;
using Headroom.V1;

namespace Headroom.Commitment.Problem;

/// <summary>A request with its defaults filled in. Nothing in it changes, so every model and thread of a search may share it.</summary>
internal sealed record CommitmentProblem
{
    private const double DefaultGap = 0.01;

    private readonly double shuntMw;

    public CommitmentProblem(CommitmentRequest request)
    {
        RequestCheck.ThrowIfMalformed(request);
        FigureRules.RefuseUnknown(request.System, request.Day);
        Request = request;
        shuntMw = System.Network?.Buses.Sum(bus => bus.ShuntMw) ?? 0;
        Settings = request.Settings ?? new CommitmentSettings();
        Solver = Settings.Solver == SolverKind.Scip ? new ScipSolver() : new HighsSolver();
        Horizon = new Horizon(request);
        Resources = Fleet.Of(System, Horizon);
        Units = [.. Resources.OfType<Unit>()];
        LikeUnits = UnitKinds.Of(Units);
        Responders = [.. Resources.Take(System.ResponderCount()).Select(resource => resource.Responder)];
        Lines = System.Network is null ? null : new Lines(System.Network);
        OwnLines = Lines is null || System.Frequency is not null ? [] : [.. UnitLines.Of(Lines, Resources, Horizon)];
        Simulator = System.Frequency is null ? null : new FrequencySimulator(System);
        Contingencies = Simulator is null ? [] : CredibleLosses.Of(System, Horizon, Resources, Lines);
        SupplyLosses = Horizon.Own.Rules.Any(rule => rule.NamesLoss) ? SupplyLoss.AllOf(System, Resources) : [];
        SwingLimits = Simulator is null ? [] :
        [
            .. System.Frequency!.RocofWindowS > 0 ? [SwingLimit.Rocof] : Array.Empty<SwingLimit>(),
            SwingLimit.Nadir,
            .. System.AllowedStages().Count < System.Shedding.Count ? [SwingLimit.Shedding] : Array.Empty<SwingLimit>(),
        ];
    }

    public CommitmentRequest Request { get; }

    public PowerSystem System => Request.System;

    public Day Day => Request.Day;

    public int Seed => Request.Seed;

    public CommitmentSettings Settings { get; }

    public ISolver Solver { get; init; }

    public Horizon Horizon { get; }

    public ResourceModel[] Resources { get; }

    /// <summary>The resources that are switched on and off. They come first, so a unit has the same index in both lists.</summary>
    public Unit[] Units { get; }

    /// <summary>The units' indices, grouped by their kind.</summary>
    public int[][] LikeUnits { get; }

    /// <summary>Of the first resources: those that have a place in the simulator's lists.</summary>
    public Responder[] Responders { get; }

    public Lines? Lines { get; }

    /// <summary>The lines that carry one unit alone, and less than it could give. Empty with frequency limits.</summary>
    public (int Unit, int Branch)[] OwnLines { get; }

    public FrequencySimulator? Simulator { get; }

    public Contingency[] Contingencies { get; }

    /// <summary>Empty unless a rule names the loss.</summary>
    public SupplyLoss[] SupplyLosses { get; }

    /// <summary>Whether water or the operator's rules tie the resources together, beside the balance and the reserves that every day has.</summary>
    public bool TiesResources => System.Reservoirs.Count + System.Rules.Count > 0;

    /// <summary>The limits that bound a loss from above, and that only a simulation can check.</summary>
    public SwingLimit[] SwingLimits { get; }

    /// <summary>No row may exclude a secure schedule, so tangents and linearised flows are left out. That makes the day a relaxation.</summary>
    public bool UsesValidCutsOnly { get; init; }

    /// <summary>Room for rounding to the files' decimals, and for the tangents, which near a limit from outside.</summary>
    public double RoundingMarginMw => 0.004 + (2e-5 * Contingencies.Select(trip => trip.MostLossMw).DefaultIfEmpty().Max());

    /// <summary>The learned planes are the rule, and are not corrected by the simulator.</summary>
    public bool ObeysPlanes => Settings.NadirBound == NadirBound.Planes && PlanesCoverResponse && !UsesValidCutsOnly;

    /// <summary>The planes know nothing of stops or shedding, and so cannot be the rule where there are any.</summary>
    public bool PlanesCoverResponse => !Saturates && System.Shedding.Count == 0;

    /// <summary>Whether a trip can settle further out than the linear steady-state limit has it.</summary>
    public bool MaySettleShort => Simulator is not null && (Horizon.MayRebound || HasGovernorModels);

    /// <summary>The shares of a counted loss that are simulated. Where response fires whole, the loss without its margin may be the worse one.</summary>
    public double[] SimulatedLossShares => Simulator is { HasTriggers: true } && System.Frequency.LossMargin > 0 && !UsesValidCutsOnly
        ? [1, 1 / (1 + System.Frequency.LossMargin)]
        : [1];

    public bool HasGovernorModels => Array.Exists(Units, unit => unit.Generator.Governor is not null && unit.Responder.MaxGain > 0);

    public bool Saturates => System.Frequency.Saturates();

    public int PeriodCount => Horizon.PeriodCount;

    public double PeriodHours => Horizon.PeriodHours;

    public double Gap => Settings.HasGap ? Settings.Gap : DefaultGap;

    public int Threads => Settings.Threads > 0 ? Settings.Threads : Environment.ProcessorCount;

    /// <summary>The same day with the simulator's tangents in place of the learned planes.</summary>
    public CommitmentProblem WithTangents()
    {
        var changed = Request.Clone();
        changed.Settings.NadirBound = NadirBound.Tangents;
        return new CommitmentProblem(changed);
    }

    /// <summary>By responder, for the simulator. Null where response is linear.</summary>
    public double[][]? StopsHz(Direction direction) =>
        Saturates ? Array.ConvertAll(Responders, responder => responder.Stops.Where(stop => stop.Direction == direction).Select(stop => stop.Hz).ToArray()) : null;

    /// <summary>The forecast load and the network's shunts.</summary>
    public double DemandMw(int period) => Day.Periods[period].LoadMw + shuntMw;

    public double LoadDampingMwPerHz(int period) => System.Frequency.DampingMwPerHz(Day.Periods[period].LoadMw);

    /// <summary>The sum of the chosen products' requirements.</summary>
    public double RequiredMw(int period, Func<ReserveProduct, bool> isChosen) => Horizon.Products.Where(isChosen).Sum(product => product.RequiredMw(period));

    /// <summary>How far all that is not a unit can go together.</summary>
    public PowerRange ReachBesideUnits(int period)
    {
        var reaches = Resources.Skip(Units.Length).Select(resource => resource.Reach(period)).ToList();
        return new PowerRange(reaches.Sum(reach => reach.LeastMw), reaches.Sum(reach => reach.MostMw));
    }
}
