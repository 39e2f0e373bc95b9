namespace Headroom.Solver;

public sealed record MipOptions
{
    public double RelativeGap { get; init; }

    /// <summary>A limit on work that, unlike one on time, gives the same result on every run.</summary>
    public int? NodeLimit { get; init; }

    /// <summary>A value for every integer variable, or nothing. The solver works out the rest, and drops a start that is infeasible.</summary>
    public IReadOnlyList<(Variable Variable, double Value)> Start { get; init; } = [];

    /// <summary>Stop once the bound reaches this.</summary>
    public double EnoughBound { get; init; } = double.PositiveInfinity;

    /// <summary>Stop once a solution costs no more than this.</summary>
    public double EnoughObjective { get; init; } = double.NegativeInfinity;

    /// <summary>A hint that dearer solutions are of no use. A model that has only such may be called infeasible.</summary>
    public double Cutoff { get; init; } = double.PositiveInfinity;

    /// <summary>For a small piece of a larger search: spend little on the solver's own neighbourhood heuristics.</summary>
    public bool Light { get; init; }

    /// <summary>Solve again without presolve before answering "infeasible": HiGHS 1.12's presolve can give a false proof.</summary>
    public bool ConfirmsInfeasibility { get; init; }

    public int Seed { get; init; }

    /// <summary>Told each new bound, on the solver's thread.</summary>
    public Action<double>? OnBound { get; init; }
}
