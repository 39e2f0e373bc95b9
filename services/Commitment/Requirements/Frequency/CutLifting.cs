using System.Collections.Concurrent;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;

namespace Headroom.Commitment.Requirements.Frequency;

/// <summary>
/// Lifts a new tangent above the simulator at every state of a small fleet. There one unit is a large part of the whole,
/// which is where MTDP is furthest from concave, and the states are few enough to simulate.
/// </summary>
internal sealed class CutLifting
{
    /// <summary>Eight units with fixed droop. Simulating them takes about a tenth of a second a period.</summary>
    public const int MostStates = 7000;

    // Optimised gains also lie between the levels that are simulated, where a tangent may be a little further wrong.
    private const double SafetyFactor = 1.25;
    private const double Tolerance = 1e-6;

    private readonly CommitmentProblem problem;
    private readonly (double Share, double ResponseMwPerHz)[][] levels;
    private readonly bool isSmall;

    // Periods with the same load share their states.
    private readonly ConcurrentDictionary<double, Lazy<(FleetPoint Point, double ToleratedMw)[]>> statesByDamping = new();

    public CutLifting(CommitmentProblem problem, int mostStates)
    {
        this.problem = problem;
        levels = [.. problem.Responders.Select(Levels)];
        isSmall = problem.Simulator is { IsLinear: true } && levels.Aggregate(1.0, (count, ofOne) => count * ofOne.Length) <= mostStates;
    }

    /// <summary>Raises the integral plane, for a tangent that need not touch MTDP anywhere.</summary>
    public void LiftEvenly(FrequencyCut cut, int period) =>
        cut.InterceptMw += States(period).Select(state => state.ToleratedMw - cut.HeightMw(state.Point)).Append(0).Max();

    /// <summary>
    /// Sequential lifting: raises the plane only as states and gains leave the bounds at which the anchor has them,
    /// so that it still touches MTDP at the anchor.
    /// </summary>
    public void LiftAwayFrom(FleetPoint anchor, FrequencyCut cut, int period)
    {
        var nearestFirst = States(period)
            .Where(state => state.ToleratedMw > cut.HeightMw(state.Point) + Tolerance)
            .Select(state => (state.Point, state.ToleratedMw, Moves: Moves(anchor, state.Point, cut)))
            .OrderBy(state => state.Moves.Count)
            .ToList();
        foreach (var (point, toleratedMw, moves) in nearestFirst)
        {
            var errorMw = toleratedMw - cut.HeightMw(point);
            foreach (var move in errorMw > Tolerance ? moves : [])
            {
                var slope = SafetyFactor * errorMw / moves.Count / (move.To - move.From);
                move.Coefficients[move.Responder] += slope;
                cut.InterceptMw -= slope * move.From;
            }
        }

        if (anchor.IsFractional)
        {
            LiftEvenly(cut, period);
        }
    }

    private List<Move> Moves(FleetPoint anchor, FleetPoint point, FrequencyCut cut)
    {
        var moves = new List<Move>();
        foreach (var (index, responder) in problem.Responders.Index())
        {
            Consider(cut.PerShare, index, anchor.InertiaShare[index], point.InertiaShare[index], 1);
            Consider(cut.PerResponse, index, anchor.ResponseMwPerHz[index], point.ResponseMwPerHz[index], responder.MaxGain * responder.MwPerHzPerGain);
        }

        return moves;

        // From inside a range, a slope that raised the plane on one side would lower it on the other.
        void Consider(double[] coefficients, int responder, double from, double to, double most)
        {
            var isAtBound = Math.Min(from, most - from) <= Tolerance * most;
            if (isAtBound && Math.Abs(to - from) > Tolerance * most)
            {
                moves.Add(new Move(coefficients, responder, from, to));
            }
        }
    }

    private (double Share, double ResponseMwPerHz)[] Levels(Responder responder)
    {
        var responses = new[] { 0, responder.MinGain, responder.MaxGain }.Distinct().Select(gain => gain * responder.MwPerHzPerGain).ToList();
        if (responder.IsMachine)
        {
            return [(0, 0), .. responses.Select(response => (1.0, response))];
        }

        double[] shares = responder.StoredEnergyMws > 0 ? [0, 1] : [0];
        return [.. shares.SelectMany(share => responses.Select(response => (share, response)))];
    }

    private (FleetPoint Point, double ToleratedMw)[] States(int period) =>
        isSmall ? statesByDamping.GetOrAdd(problem.LoadDampingMwPerHz(period), damping => new(() => Simulate(damping))).Value : [];

    // A tangent that lies above another limit, or above the largest loss, forbids nothing.
    private (FleetPoint Point, double ToleratedMw)[] Simulate(double loadDampingMwPerHz)
    {
        IEnumerable<(double Share, double ResponseMwPerHz)[]> choices = [[]];
        foreach (var ofResponder in levels)
        {
            choices = choices.SelectMany(earlier => ofResponder.Select(level => earlier.Append(level).ToArray()));
        }

        var noOutputs = new double[levels.Length];
        var points = choices.Select(choice => new FleetPoint(
            problem, loadDampingMwPerHz, [.. choice.Select(level => level.Share)], [.. choice.Select(level => level.ResponseMwPerHz)], noOutputs)).ToList();
        var mtdpMw = problem.Simulator!.MtdpMw(points.ConvertAll(point => point.State(Direction.Up)));
        FrequencyCut[] others = [InitialCuts.Rocof(problem), SteadyCuts.For(problem, period: 0, direction: null)];
        var mostLossMw = problem.Contingencies.Select(trip => trip.MostLossMw).DefaultIfEmpty().Max();
        return [.. points.Select((point, index) => (point, others.Select(cut => cut.HeightMw(point)).Append(mtdpMw[index]).Append(mostLossMw).Min()))];
    }

    /// <summary>A state or a response that differs from the anchor's, and the cut's coefficients for its kind.</summary>
    private readonly record struct Move(double[] Coefficients, int Responder, double From, double To);
}
