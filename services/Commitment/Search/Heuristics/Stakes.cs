using Headroom.Commitment.Formulation;
using Headroom.Commitment.Resources.Generators;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Heuristics;

/// <summary>A state that a relaxation leaves open.</summary>
/// <param name="On">The state.</param>
/// <param name="Share">Its value there.</param>
/// <param name="Idle">Where the unit is hardly used: its states from the spell before to the spell after. Otherwise none.</param>
/// <param name="Stake">How much money rests on it, as a guide.</param>
internal sealed record OpenState(Variable On, double Share, Variable[] Idle, double Stake)
{
    public int Period { get; init; }

    /// <summary>The periods near it in which the relaxation uses a part of the unit.</summary>
    public IReadOnlyList<int> OpenPeriods { get; init; } = [];

    /// <summary>What is left to pay of a start, if it is turned on.</summary>
    public double RestOfStartCost { get; init; }
}

/// <summary>Tells the units on whose states much money rests from the light ones, such as a river's, which come and go with every change of price.</summary>
/// <param name="day">The day.</param>
/// <param name="dayCost">About what it costs.</param>
internal sealed class Stakes(DayModel day, double dayCost)
{
    private const double Tolerance = 1e-6;
    private const double MostCostShareOfLightUnit = 2e-4;
    private const double MostShareOfIdleUnit = 0.25;

    public IReadOnlySet<int> LightUnits { get; } =
        day.Problem.Units.Where(unit => SpellCost(unit, periods: 1) <= MostCostShareOfLightUnit * Math.Abs(dayCost)).Select(unit => unit.Index).ToHashSet();

    private IEnumerable<UnitTimeline> Large => day.Timelines.Units.Where(timeline => !LightUnits.Contains(timeline.Unit.Index));

    /// <returns>Null once only light units are open.</returns>
    public OpenState? Highest(Solution relaxed) => Large.SelectMany(timeline => OpenStates(timeline, relaxed)).MaxBy(state => state.Stake);

    public IEnumerable<(Variable On, double State)> LargeStates(Solution relaxed) => Large.SelectMany(timeline => timeline.On).Select(on => (on, Math.Round(relaxed[on])));

    // One for each stretch between the periods in which the unit is wholly on.
    private static IEnumerable<OpenState> OpenStates(UnitTimeline timeline, Solution relaxed)
    {
        var shares = Array.ConvertAll(timeline.On, on => relaxed[on]);
        double Doubt(int t) => Math.Min(shares[t], 1 - shares[t]);
        for (int first = 0, end; first < shares.Length; first = end + 1)
        {
            end = Array.FindIndex(shares, first, share => share > 1 - Tolerance) is >= 0 and var next ? next : shares.Length;
            var open = Enumerable.Range(first, end - first).Where(t => shares[t] > Tolerance).ToList();
            if (open.Count > 0)
            {
                // The middle of the periods in most doubt usually decides the whole spell.
                var most = open.Max(Doubt);
                var doubtful = open.FindAll(t => Doubt(t) > most - Tolerance);
                var middle = doubtful[doubtful.Count / 2];
                var idle = open.TrueForAll(t => shares[t] < MostShareOfIdleUnit) ? timeline.On[first..end] : [];
                yield return new OpenState(timeline.On[middle], shares[middle], idle, Math.Sqrt(most) * SpellCost(timeline.Unit, open.Count))
                {
                    Period = middle,
                    OpenPeriods = open,
                    RestOfStartCost = (1 - shares[middle]) * SpellCost(timeline.Unit, periods: 0),
                };
            }
        }
    }

    private static double SpellCost(Unit unit, int periods) => unit.StartupCost(period: 0, offH: 0) + (periods * Math.Abs(unit.MinCostPerH) * unit.Horizon.PeriodHours);
}
