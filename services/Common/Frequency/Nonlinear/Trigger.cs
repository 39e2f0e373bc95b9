namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>Response that is given in full, through a lag, a fixed time after the frequency first falls by a threshold.</summary>
internal readonly record struct Trigger(int Responder, double ThresholdHz, double DelayS, double LagS, double ArmedMw = 0)
{
    /// <summary>The share that it gives this long after the threshold was crossed.</summary>
    public double Share(double sinceCrossingS) =>
        sinceCrossingS <= DelayS ? 0 : LagS > 0 ? 1 - Math.Exp((DelayS - sinceCrossingS) / LagS) : 1;

    /// <summary>All that it has given by then.</summary>
    public double EnergyMws(double sinceCrossingS) =>
        sinceCrossingS <= DelayS ? 0 : ArmedMw * (sinceCrossingS - DelayS - (LagS * Share(sinceCrossingS)));
}
