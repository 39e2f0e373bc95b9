using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Requirements.Rules;
using Headroom.Commitment.Resources;
using Headroom.Commitment.Resources.Generators;
using Headroom.Commitment.Resources.Reservoirs;
using Headroom.Solver;

namespace Headroom.Commitment.Formulation;

/// <summary>Every resource across the periods of one model.</summary>
internal sealed class Timelines
{
    private readonly CommitmentProblem problem;
    private readonly LinearModel model;
    private readonly Slacks slacks;

    // By resource; null where nothing ties its periods together.
    private readonly ITimeline?[] ofResources;

    public Timelines(CommitmentProblem problem, LinearModel model, Slacks slacks)
    {
        (this.problem, this.model, this.slacks) = (problem, model, slacks);
        ofResources = Array.ConvertAll(problem.Resources, resource => resource.AddTimeline(model, slacks));
        Units = [.. ofResources.OfType<UnitTimeline>()];
        DailyGains = new DailyGains(problem, model);
        DayRuleLinks = [.. Enumerable.Range(0, problem.PeriodCount).Select(t => DayRuleLink.AllOf(problem, t, model))];
    }

    public UnitTimeline[] Units { get; }

    public DailyGains DailyGains { get; }

    /// <summary>By period.</summary>
    public DayRuleLink[][] DayRuleLinks { get; }

    /// <summary>Empty until the rules are added.</summary>
    public RuleLimit[] DayRules { get; private set; } = [];

    public IEnumerable<Variable> ImpliedIntegers => All.SelectMany(timeline => timeline.ImpliedIntegers);

    private IEnumerable<ITimeline> All => ofResources.OfType<ITimeline>();

    public PeriodLink LinkAt(int period) => new([.. All.Select(timeline => timeline.LinkAt(period)), .. DailyGains.LinksAt(period), .. DayRuleLinks[period]]);

    public ResourceTerms[] AddPeriod(PeriodScope scope) =>
        [.. problem.Resources.Zip(ofResources, (resource, timeline) => timeline?.AddPeriod(scope) ?? resource.AddPeriod(scope))];

    /// <summary>Adds every rule that ties periods together.</summary>
    public void AddRules()
    {
        foreach (var timeline in All)
        {
            timeline.AddRules();
        }

        DailyGains.AddRules(Units);
        for (var reservoir = 0; reservoir < problem.System.Reservoirs.Count; reservoir++)
        {
            ReservoirRows.Add(problem.Horizon, reservoir, Units, model, slacks);
        }

        DayRules = DayRuleLink.AddLimits(problem, DayRuleLinks.SelectMany(links => links), model, slacks);
    }
}
