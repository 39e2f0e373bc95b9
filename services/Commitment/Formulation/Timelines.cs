using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;
using Headroom.Commitment.Resources.Generators;
using Headroom.Solver;

namespace Headroom.Commitment.Formulation;

/// <summary>Every resource across the periods of one model.</summary>
internal sealed class Timelines
{
    private readonly CommitmentProblem problem;

    // By resource; null where nothing ties its periods together.
    private readonly ITimeline?[] ofResources;

    public Timelines(CommitmentProblem problem, LinearModel model, Slacks slacks)
    {
        this.problem = problem;
        ofResources = Array.ConvertAll(problem.Resources, resource => resource.AddTimeline(model, slacks));
        Units = [.. ofResources.OfType<UnitTimeline>()];
        DailyGains = new DailyGains(problem, model);
    }

    public UnitTimeline[] Units { get; }

    public DailyGains DailyGains { get; }

    public IEnumerable<Variable> ImpliedIntegers => All.SelectMany(timeline => timeline.ImpliedIntegers);

    private IEnumerable<ITimeline> All => ofResources.OfType<ITimeline>();

    public PeriodLink LinkAt(int period) => new([.. All.Select(timeline => timeline.LinkAt(period)), .. DailyGains.LinksAt(period)]);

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
    }
}
