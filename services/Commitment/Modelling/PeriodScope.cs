using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Modelling;

/// <summary>Where one period's variables and rows go: into the whole day's model, or into a model of that period alone.</summary>
internal sealed class PeriodScope(Horizon horizon, int index, LinearModel model, Slacks slacks)
{
    public Horizon Horizon => horizon;

    public int Index => index;

    public LinearModel Model => model;

    public Slacks Slacks => slacks;

    public Period Period => horizon.Day.Periods[index];

    /// <summary>With this period's shares of the load.</summary>
    public IReadOnlyList<Bus> Buses => horizon.Systems[index].Network.Buses;

    /// <summary>A period alone is searched by branching on the gains themselves, so they need no binaries.</summary>
    public bool IsAlone { get; init; }

    public ReserveRequirement[] Reserves { get; } = ReserveRequirement.AllOf(horizon, index, keptApart: slacks.Elastic);

    /// <summary>Turns a cost per hour into this period's term of the objective.</summary>
    public double Cost(double perHour) => slacks.CostWeight * horizon.PeriodHours * perHour;
}
