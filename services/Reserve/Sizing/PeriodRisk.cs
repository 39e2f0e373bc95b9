using Headroom.V1;

namespace Headroom.Reserve;

/// <summary>What one period may need in one direction.</summary>
/// <param name="Balls">The distributions of the need that a requirement must hold against.</param>
/// <param name="Evidence">What the history says for a requirement of this many MW.</param>
internal sealed record PeriodRisk(IReadOnlyList<WassersteinBall> Balls, double RadiusMw, Func<double, SizingEvidence> Evidence)
{
    public double WorstProbability(double reserveMw) => Balls.Max(ball => ball.WorstProbabilityAbove(reserveMw));

    public Requirement At(double reserveMw)
    {
        var evidence = Evidence(reserveMw);
        evidence.RadiusMw = RadiusMw;
        evidence.WorstCaseBreachProbability = WorstProbability(reserveMw);
        return new Requirement(reserveMw, evidence);
    }
}
