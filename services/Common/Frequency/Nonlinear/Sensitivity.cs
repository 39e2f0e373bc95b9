using System.Numerics.Tensors;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>
/// What a little extra power in each step before the watched limit is reached is worth in tolerable loss: the closed loop's Green's function. A few simulations
/// find its projection on polynomials in time. Each machine's slope then takes no simulation of the loop, only a playback.
/// </summary>
internal sealed class Sensitivity
{
    // A late peak, as after a service has ended, needs more of them.
    private const int LeastPolynomials = 6;
    private const int MostPolynomials = 24;
    private const double SecondsPerPolynomial = 2.5;
    private const double Nudge = 1e-6;

    // A nudge may move the peak into the next step.
    private const int SpareSteps = 1;

    private readonly Banks banks;
    private readonly double lossMw;
    private readonly double use;
    private readonly double usePerMw;
    private readonly List<(double FallHz, double FallHzPerS)> inputs = [];
    private readonly double[] weights;

    /// <param name="trip">Stable survivors.</param>
    /// <param name="banks">Loaded with the trip's settings.</param>
    /// <param name="tolerated">Their tolerable loss, which has a peak.</param>
    /// <param name="mwPerUse">For a limit that a smaller loss would not help: the MW that all of it stands for.</param>
    public Sensitivity(Trip trip, Banks banks, ToleratedLoss tolerated, double? mwPerUse = null)
    {
        this.banks = banks;
        lossMw = tolerated.LossMw;
        weights = new double[tolerated.PeakSteps + SpareSteps];
        var path = new Trajectory(trip, banks);
        while (path.Steps < weights.Length)
        {
            path.Step(lossMw);
            inputs.Add(path.Input);
        }

        use = path.Use;
        var polynomials = Math.Clamp((int)(path.TimeS / SecondsPerPolynomial), LeastPolynomials, MostPolynomials);
        foreach (var shape in OrthonormalPolynomials(weights.Length, polynomials))
        {
            var effect = (Use(trip, shape) - use) / (Nudge * lossMw);
            TensorPrimitives.MultiplyAdd<double>(shape, effect, weights, weights);
        }

        usePerMw = (1 / mwPerUse) ?? weights.Sum();
        TensorPrimitives.Multiply<double>(weights, trip.Sign / usePerMw, weights);
    }

    /// <summary>False where the peak does not move with the loss, as when a trigger without delay stops the fall at its threshold.</summary>
    public bool IsDefined => usePerMw * lossMw > Nudge * use;

    /// <summary>How much more MTDP slightly different survivors have. The banks must still hold the trip's own settings.</summary>
    public double GainMw(Trip changed) => (use - Use(changed, null)) / usePerMw;

    /// <summary>The MTDP that each machine's response is worth, to first order. This reloads the banks.</summary>
    public double[] WorthMw(Setting[] settings, TimeStep step)
    {
        banks.Load(settings, step);
        return banks.PlayBack(inputs, weights);
    }

    /// <summary>By Gram and Schmidt, on the steps themselves.</summary>
    private static List<double[]> OrthonormalPolynomials(int steps, int count)
    {
        var shapes = new List<double[]>();
        while (shapes.Count < Math.Min(count, steps))
        {
            var shape = new double[steps];
            for (var step = 0; step < steps; step++)
            {
                shape[step] = shapes.Count == 0 ? 1 : shapes[^1][step] * step;
            }

            foreach (var earlier in shapes)
            {
                TensorPrimitives.MultiplyAdd<double>(earlier, -TensorPrimitives.Dot<double>(shape, earlier), shape, shape);
            }

            TensorPrimitives.Divide<double>(shape, TensorPrimitives.Norm<double>(shape), shape);
            shapes.Add(shape);
        }

        return shapes;
    }

    private double Use(Trip trip, double[]? shape)
    {
        var path = new Trajectory(trip, banks);
        while (path.Steps < weights.Length)
        {
            path.Step(lossMw * (1 + (Nudge * (shape?[path.Steps] ?? 0))));
        }

        return path.Use;
    }
}
