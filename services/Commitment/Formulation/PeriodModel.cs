using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Requirements;
using Headroom.Commitment.Requirements.Flows;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Commitment.Requirements.Rules;
using Headroom.Commitment.Resources;
using Headroom.Solver;

namespace Headroom.Commitment.Formulation;

/// <summary>One period's variables, and every rule that stays within the period.</summary>
internal sealed class PeriodModel
{
    private readonly Variable[] costed;

    /// <param name="problem">The day.</param>
    /// <param name="scope">The period.</param>
    /// <param name="pool">Its cuts.</param>
    /// <param name="timelines">Null for a period on its own.</param>
    /// <param name="marginMw">How far every loss must stay below its limits.</param>
    public PeriodModel(CommitmentProblem problem, PeriodScope scope, CutPool pool, Timelines? timelines, Linear marginMw)
    {
        var firstOwn = scope.Model.Columns.Length;
        var resources = timelines?.AddPeriod(scope) ?? Array.ConvertAll(problem.Resources, resource => resource.AddPeriod(scope));
        Pool = pool;
        Terms = new PeriodTerms(problem, scope, resources, marginMw);
        var dayRuleLinks = timelines?.DayRuleLinks[scope.Index] ?? DayRuleLink.AllOf(problem, scope.Index, scope.Model);
        Link = new PeriodLink(
            [.. resources.Select(resource => resource.Link).OfType<ILink>(), .. DailyGains.Link(scope, problem, resources, timelines?.DailyGains), .. dayRuleLinks]);
        On = [.. resources.Select(resource => resource.On).OfType<Variable>()];
        Injecting = [.. resources.Select(resource => resource.Injecting).OfType<Variable>()];
        GainChoices = [.. resources.Select(resource => resource.Primary.Choice).OfType<GainChoice>()];

        Reserves = new Reserves(Terms);
        Balance = new Balance(Terms);
        Frequency = problem.Simulator is null ? null : new FrequencyRows(Terms);
        Lines = problem.Lines is null ? null : new LineRows(Terms, Balance, problem.Lines);
        Rules = new RuleRows(Terms, branch => Lines!.NamedFlowMw(problem.Lines!.LimitOf(branch)), dayRuleLinks);
        var holdsTripFlows = Frequency is not null && problem.System.Network?.HasGeneratorOutageRatingFactor == true && !problem.UsesValidCutsOnly;
        TripFlows = holdsTripFlows ? new TripFlowRows(Terms, Lines!, pool.TripFlows) : null;

        var own = Enumerable.Range(firstOwn, Model.Columns.Length - firstOwn).Select(column => new Variable(column));
        costed = [.. own.Union(Link.Shared.Select(shared => shared.Variable)).Where(variable => Model[variable].Cost != 0)];
    }

    public PeriodTerms Terms { get; }

    public CommitmentProblem Problem => Terms.Problem;

    public int Index => Terms.Index;

    public LinearModel Model => Terms.Model;

    public CutPool Pool { get; }

    public PeriodLink Link { get; }

    /// <summary>By unit.</summary>
    public Variable[] On { get; }

    /// <summary>For each resource that either injects or draws: 1 if it may inject.</summary>
    public Variable[] Injecting { get; }

    public GainChoice[] GainChoices { get; }

    public Reserves Reserves { get; }

    public Balance Balance { get; }

    public FrequencyRows? Frequency { get; }

    public LineRows? Lines { get; }

    public RuleRows Rules { get; }

    public TripFlowRows? TripFlows { get; }

    public bool HasTangents => Frequency?.EstimateRowCount > 0 || TripFlows?.Rows.Count > 0;

    public double LargestUnitMw(Solution solution) => Terms.OutputMw.Take(On.Length).Select(outputMw => solution[outputMw]).DefaultIfEmpty().Max();

    /// <summary>Without start-ups.</summary>
    public double Cost(Solution solution) => costed.Sum(variable => Model[variable].Cost * solution[variable]);

    /// <summary>Brings the model up to date with lifts, which any model of this period may have made.</summary>
    public void FollowLifts() => Terms.Lifts.Follow();
}
