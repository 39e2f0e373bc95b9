using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.V1;

namespace Headroom.Commitment.Search.State;

/// <summary>All that the plan of a search depends on. It is measured once, before any schedule is sought.</summary>
internal sealed record DayProfile
{
    // Rows of the whole day's model: about 40 units over 24 periods.
    private const int MostRowsOfSmallDay = 10_000;

    // With fewer, a large share of the units is in doubt.
    private const int LeastUnitsToSplit = 100;

    // Rows of one period: about 200 units.
    private const int LeastRowsOfLargeFleet = 2_000;

    // A dive on the periods' plans solves the master again after each kind.
    private const int MostKindsOfFew = 40;

    // Below this share of the demand, rounding the LP seldom turns on a unit that the fleet cannot cover.
    private const double LeastUncoveredShareOfWeakLp = 0.02;

    /// <summary>The user has asked for one MILP and nothing else.</summary>
    public bool IsPlain { get; init; }

    public bool HasFrequencyLimits { get; init; }

    /// <summary>Water or the operator's rules tie the resources together. The day's LP is then tight, and the periods alone say little.</summary>
    public bool TiesResources { get; init; }

    public bool HasShortPeriods { get; init; }

    /// <summary>A unit gives its whole response or none.</summary>
    public bool HasFixedDroop { get; init; }

    public bool Saturates { get; init; }

    /// <summary>The LP, a failed dive or a small MILP takes a second or so.</summary>
    public bool IsSmall { get; init; }

    /// <summary>No one unit matters much, so the LP is usually tight. It takes many seconds.</summary>
    public bool HasLargeFleet { get; init; }

    /// <summary>There are many units, and only balance, reserves and lines tie them together.</summary>
    public bool SplitsByUnit { get; init; }

    /// <summary>Each period's commitments can be listed.</summary>
    public bool CanBeEnumerated { get; init; }

    public bool HasFewKindsOfUnit { get; init; }

    /// <summary>Some unit responds by a block-diagram governor.</summary>
    public bool HasGovernorModels { get; init; }

    public bool LimitsFlowsAfterTrips { get; init; }

    /// <summary>Block-diagram governors and flows after trips make a period's search many times slower.</summary>
    public bool HasQuickPeriods => !HasGovernorModels && !LimitsFlowsAfterTrips;

    /// <summary>In the periods' LPs, partly-on units carry much more than they could if they were wholly on.</summary>
    public bool RelaxationIsWeak { get; init; }

    /// <summary>Only HiGHS hands back a basis.</summary>
    public bool KeepsBases { get; init; }

    /// <param name="day">The day.</param>
    /// <param name="pricers">With their roots solved; null where the periods are not solved alone.</param>
    public static DayProfile Measure(DayModel day, PeriodPricers? pricers)
    {
        var problem = day.Problem;
        var isSmall = day.RowCount < MostRowsOfSmallDay;
        var hasLargeFleet = day.RowCount >= LeastRowsOfLargeFleet * problem.PeriodCount;
        return new DayProfile
        {
            IsPlain = problem.Settings.Strategy == Strategy.Plain,
            HasFrequencyLimits = problem.Simulator is not null,
            TiesResources = problem.TiesResources,
            HasShortPeriods = HourlyDay.PeriodsPerHour(problem.Day) > 1,
            HasFixedDroop = problem.Settings.Droop == DroopMode.Fixed && !problem.Saturates,
            Saturates = problem.Saturates,
            IsSmall = isSmall,
            HasLargeFleet = hasLargeFleet && !isSmall,

            // Presolve sees at once that a day is inadequate.
            SplitsByUnit = problem.Units.Length >= LeastUnitsToSplit && !isSmall && !problem.TiesResources && !Adequacy.CannotHold(problem),
            CanBeEnumerated = PeriodCommitments.CanList(day),
            HasFewKindsOfUnit = !hasLargeFleet && problem.LikeUnits.Length <= MostKindsOfFew,
            HasGovernorModels = problem.HasGovernorModels,
            LimitsFlowsAfterTrips = day.Periods[0].TripFlows is not null,
            RelaxationIsWeak = !isSmall && pricers is not null && double.IsFinite(pricers.RootsBound) && pricers.UncoveredShare >= LeastUncoveredShareOfWeakLp,
            KeepsBases = problem.Settings.Solver != SolverKind.Scip,
        };
    }
}
