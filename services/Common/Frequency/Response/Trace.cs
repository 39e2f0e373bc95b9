namespace Headroom.Grid.Frequency;

/// <summary>A loss that begins at a time, and may take stored energy with it. Below 0 it acts the other way.</summary>
internal readonly record struct TimedLoss(double TimeS, double Mw, double StoredEnergyMws = 0);

/// <summary>One instant of a simulation. Deviations and powers are positive in the direction of the loss.</summary>
/// <param name="TimeS">From the start.</param>
/// <param name="DeviationHz">From nominal.</param>
/// <param name="ResponseMw">What each responder gives towards the loss.</param>
/// <param name="DampingMw">What the load and the machines give by their damping.</param>
/// <param name="ShedMw">What shedding has dropped.</param>
internal readonly record struct TraceSample(double TimeS, double DeviationHz, double[] ResponseMw, double DampingMw, double ShedMw);

/// <summary>Frequency and every response against time.</summary>
/// <param name="Samples">Empty where nothing holds the frequency at all.</param>
/// <param name="Excursion">Its peak and its rebound are those within the samples' time.</param>
internal sealed record Trace(IReadOnlyList<TraceSample> Samples, Excursion Excursion);
