using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;
using Headroom.Commitment.Resources.Generators;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Formulation;

/// <summary>With daily droop, a resource has one gain in every period in which it is on. Its gain is then shared between the periods.</summary>
internal sealed class DailyGains
{
    private readonly CommitmentProblem problem;
    private readonly LinearModel model;

    // By period.
    private readonly GainLink[][] links;

    public DailyGains(CommitmentProblem problem, LinearModel model)
    {
        (this.problem, this.model) = (problem, model);
        links = [.. Enumerable.Range(0, problem.PeriodCount).Select(_ => NewLinks(problem, model))];
    }

    /// <summary>Ties a period's gains to its links, which are new ones for a period on its own.</summary>
    public static IEnumerable<ILink> Link(PeriodScope scope, CommitmentProblem problem, ResourceTerms[] resources, DailyGains? ofDay)
    {
        var ofPeriod = ofDay?.links[scope.Index] ?? NewLinks(problem, scope.Model);
        Array.ForEach(ofPeriod, link => scope.Model.Require(link.Gain.EqualTo(resources[link.Resource.Index].Primary.Gain)));
        return ofPeriod;
    }

    public IEnumerable<ILink> LinksAt(int period) => links[period];

    public void AddRules(UnitTimeline[] units)
    {
        foreach (var (position, resource) in links[0].Select(link => link.Resource).Index())
        {
            // A replay keeps the gain of its plan.
            var mostGain = resource.Responder.MaxGain;
            var heldGain = problem.Request.HeldSchedule?.Periods.Max(period => resource.View.Kind.SetpointsIn(period).ElementAtOrDefault(resource.View.Index)?.DroopGain ?? 0);
            var dailyGain = model.Continuous(heldGain ?? 0, heldGain ?? mostGain);
            for (var t = 0; t < links.Length; t++)
            {
                Linear off = resource is Unit ? 1 - units[resource.Index].Links[t].Generating : 0;
                model.Require(links[t][position].Gain <= dailyGain);
                model.Require(links[t][position].Gain >= dailyGain - (mostGain * off));
            }
        }
    }

    // The gain of triggered response is the share that is armed, and no setting of a governor.
    private static GainLink[] NewLinks(CommitmentProblem problem, LinearModel model) =>
    [
        .. problem.Resources
            .Where(resource => problem.Horizon.Droop == DroopMode.Daily && resource.Responder is { MaxGain: > 0, TriggerHz: null })
            .Select(resource => new GainLink(resource, resource.Responder.MwPerHzPerGain * problem.System.Frequency.MaxNadirDeviationHz, model)),
    ];

    /// <summary>What is shared is the response at the nadir limit, since a decomposition prices MW.</summary>
    private sealed class GainLink(ResourceModel resource, double mwPerGain, LinearModel model) : ILink
    {
        private readonly Variable responseMw = model.Continuous(0, mwPerGain * resource.Responder.MaxGain);

        public ResourceModel Resource => resource;

        public Linear Gain => 1 / mwPerGain * responseMw;

        public IEnumerable<SharedVariable> Shared => [new(resource, "response", responseMw)];

        public Linear? TwoWayMw => null;
    }
}
