using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;

namespace Headroom.Commitment.Requirements.Frequency.ValidCuts;

/// <summary>The trips for which a cut must hold: how large they can be, and what can survive them.</summary>
/// <param name="LossMw">As the limits count it.</param>
/// <param name="LeastDampingMwPerHz">Of the load that stays connected.</param>
/// <param name="MostDampingMwPerHz">With that of every machine.</param>
/// <param name="MostResponseMwPerHz">By responder.</param>
internal sealed record TripRange(PowerRange LossMw, double LeastDampingMwPerHz, double MostDampingMwPerHz, double[] MostResponseMwPerHz)
{
    /// <summary>Every trip of a period that loses nothing, or at least this much.</summary>
    public static TripRange From(double leastLossMw, CommitmentProblem problem, int period)
    {
        var trips = Array.FindAll(problem.Contingencies, trip => trip.LeastLossMw >= leastLossMw);
        var loadDampingMwPerHz = problem.LoadDampingMwPerHz(period);
        return new TripRange(
            new PowerRange(leastLossMw, trips.Max(trip => trip.MostLossMw)),
            problem.System.HasUnservedCostPerMwh ? 0 : loadDampingMwPerHz * trips.Min(trip => 1 - trip.LostLoadShare(period)),
            (loadDampingMwPerHz * trips.Max(trip => 1 - trip.LostLoadShare(period))) + problem.Responders.Sum(responder => responder.DampingMwPerHz),
            Array.ConvertAll(problem.Responders, responder => responder.MaxGain * responder.MwPerHzPerGain));
    }
}
