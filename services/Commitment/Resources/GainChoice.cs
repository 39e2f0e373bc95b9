using Headroom.Solver;

namespace Headroom.Commitment.Resources;

/// <summary>A gain that is either 0 or at least <paramref name="MinGain"/>, as <paramref name="Participates"/> decides.</summary>
/// <param name="Gain">The resource's gain.</param>
/// <param name="MinGain">Above 0.</param>
/// <param name="MaxGain">The greatest gain.</param>
/// <param name="Participates">Null where the caller branches on the gain itself.</param>
/// <param name="GovernorLimits">What holds only while the gain is above 0.</param>
internal sealed record GainChoice(Variable Gain, double MinGain, double MaxGain, Variable? Participates, GovernorLimit[] GovernorLimits)
{
    /// <summary>Other gains cannot then make up the difference cheaply, so a fraction misleads as much as half a unit does.</summary>
    public bool IsAllOrNothing => MinGain == MaxGain;
}

/// <summary>How far output with its primary reserve lies beyond a governor's ceiling or floor, and the most that it could.</summary>
internal readonly record struct GovernorLimit(Variable BeyondMw, double MostMw);
