using Headroom.Commitment.Search.State;
using Headroom.Commitment.Search.Steps;

namespace Headroom.Commitment.Search;

/// <summary>Which steps a search takes, and with what budgets. It leaves its plan as soon as the gap is closed or the time is up.</summary>
internal static class SearchPlan
{
    public static IStep[] For(DayProfile day) => day switch
    {
        { IsPlain: true } => [new SolveWholeMilp()],
        { TiesResources: true } =>
        [
            new AddLikelyRows(),
            new SolveRelaxation(),
            new SimulateRelaxation(),
            new StartProof(),
            new BranchOnLargeUnits(mostSolves: 100),
            new AddNearlyBindingRows(),
            new StartFromPrevious(),
            new UntilScheduled(new RoundWithSmallMilp()),
            new AwaitProof(),
            new BranchOnLargeUnits(mostSolves: 100),
            new SearchNearRelaxation(),
            new BranchOnLargeUnits(mostSolves: 400),
            new SolveWholeMilp(),
        ],
        { HasFrequencyLimits: false, SplitsByUnit: true } =>
        [
            new PriceUnits(),
            new StartFromPrevious(),
            SearchCore.OfFractions,
            SearchCore.Whole,
            new UntilScheduled(For(day with { SplitsByUnit = false })),
            new AddNearlyBindingRows(),
            new SolveWholeMilp(),
        ],
        { HasFrequencyLimits: false } =>
            [new SolveRelaxation(), new AddCapacityCuts(), new UntilScheduled(new DiveOnRelaxation()), .. RoundRelaxation(), new SolveWholeMilp()],
        { CanBeEnumerated: true } => [new EnumerateCommitments(), .. For(day with { CanBeEnumerated = false })],
        _ =>
        [
            .. FirstSchedule(day),
            new AddNearlyBindingRows(),
            new StartFromPrevious(),
            .. Prices(day),
            new AlternateBoundAndSchedule(),
            new SolveWholeMilp(),
        ],
    };

    /// <summary>For a day with frequency limits.</summary>
    public static IStep[] FirstSchedule(DayProfile day) => day switch
    {
        // The LP of a large fleet is usually tight, so a dive on all of it can still beat the core's schedule.
        { HasLargeFleet: true } =>
        [
            new StartRelaxation(),
            DiveOnCore.OfUnanimousStates,
            new UntilScheduled(day.RelaxationIsWeak ? [DiveOnCore.OfPlacedLargeUnits] : []),
            new SolveRelaxation(),
            DiveOnRelaxation.Careful,
        ],

        { RelaxationIsWeak: true, HasShortPeriods: true } => [new ScheduleByHour(FirstSchedule), .. FirstSchedule(day with { HasShortPeriods = false })],

        // A weak LP is not worth its time where the periods can soon find prices from 0.
        { RelaxationIsWeak: true, HasFewKindsOfUnit: true, HasQuickPeriods: true } =>
            [new UntilScheduled(new DiveOnPeriodPlans(), new SolveRelaxation(), DiveOnCore.OfPlacedLargeUnits, new DiveOnRelaxation())],

        // With governor models every other way is slower. Saturating response leaves a dive on the LP few gains to decide.
        { RelaxationIsWeak: true } and ({ HasGovernorModels: true } or { Saturates: true, HasQuickPeriods: false }) =>
            [new SolveRelaxation(), new UntilScheduled(new DiveOnRelaxation(), DiveOnCore.OfPlacedLargeUnits)],

        { RelaxationIsWeak: true, HasFewKindsOfUnit: true } =>
            [new UntilScheduled(new DiveOnPeriodPlans()), .. FirstSchedule(day with { HasFewKindsOfUnit = false })],
        { RelaxationIsWeak: true } => [new UntilScheduled(DiveOnCore.OfPlacedLargeUnits), .. FirstSchedule(day with { RelaxationIsWeak = false })],

        // Rounding the LP's all-or-nothing gains is slow, and often a tenth too dear.
        { IsSmall: true, HasFixedDroop: true } => [new SolveRelaxation(), new UntilScheduled(new DiveOnPeriodPlans(), new DiveOnRelaxation())],
        _ => [new SolveRelaxation(), new UntilScheduled(new DiveOnRelaxation())],
    };

    public static void Run(IEnumerable<IStep> plan, SearchState state)
    {
        foreach (var step in plan)
        {
            step.Run(state);
        }
    }

    private static IStep[] Prices(DayProfile day) => day switch
    {
        { RelaxationIsWeak: true, HasFewKindsOfUnit: true, HasQuickPeriods: true } =>
        [
            new SettlePrices(ShareOfGap: 0.8, LeastRounds: 2, MostRounds: 13),
            new RefinePrices(MostSolves: 15_000, new SettlePrices(ShareOfGap: 0.3, LeastRounds: 2, MostRounds: 4)),
        ],
        { HasFewKindsOfUnit: true, HasQuickPeriods: true } => [new SettlePrices(ShareOfGap: 0.6, LeastRounds: 2, MostRounds: 10)],

        // Where rounds are slow, a dive comes as soon as it could close the gap.
        _ => [new SettlePrices(ShareOfGap: 1, LeastRounds: 1, MostRounds: 5)],
    };

    private static IStep[] RoundRelaxation() => [new AddNearlyBindingRows(), new StartFromPrevious(), new RoundWithSmallMilp()];
}
