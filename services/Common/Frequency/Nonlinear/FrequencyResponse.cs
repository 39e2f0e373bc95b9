using System.Numerics;
using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>
/// A machine's small-signal gain in MW/Hz against the frequency of an oscillation, at eight operating points. It is the transform of
/// the block diagram's own response to a tiny step, so a model need not state it.
/// </summary>
internal sealed class FrequencyResponse
{
    public const int Points = 56;

    private const int Steps = 4096;
    private const double LowestRadiansPerStep = 6e-4;
    private const double TinyFallHz = 1e-5;
    private const double HighestPower = 1.25;
    private const double RunawayGains = 1e3;

    private readonly double lowestMw;
    private readonly double spacingMw;

    // For each operating point: the real parts, then the imaginary ones.
    private readonly double[][] throughError;
    private readonly double[][] throughSpeed;

    public FrequencyResponse(Machine machine, TimeStep step)
    {
        (lowestMw, spacingMw) = OperatingPoints(machine);
        var byError = StepResponse(machine, step, gain: 1, coupling: 0);
        HuntsAlone = RunsAway(machine, byError);
        throughError = Transform(byError);
        throughSpeed = Transform(StepResponse(machine, step, gain: 0, coupling: 1));
    }

    public static IReadOnlyList<double> RadiansPerStep { get; } =
        [.. Enumerable.Range(0, Points).Select(point => Math.Pow(LowestRadiansPerStep, 1 - (point / (Points - 1.0))))];

    /// <summary>Whether the governor's own inner loops are unstable, even at a fixed frequency.</summary>
    public bool HuntsAlone { get; }

    /// <summary><see cref="HuntsAlone"/> without the cost of the transform.</summary>
    public static bool Hunts(Machine machine) => RunsAway(machine, StepResponse(machine, default, gain: 1, coupling: 0));

    /// <summary>Adds the machine's gain to a sum of real parts followed by imaginary ones.</summary>
    public void AddTo(Span<double> sum, double gain, double coupling, double outputMw)
    {
        var position = Math.Clamp((outputMw - lowestMw) / spacingMw, -0.5, Signal.Lanes - 0.5);
        var lower = Math.Clamp((int)position, 0, Signal.Lanes - 2);
        var share = position - lower;
        Add(sum, throughError[lower], gain * (1 - share), throughError[lower + 1], gain * share);
        Add(sum, throughSpeed[lower], coupling * (1 - share), throughSpeed[lower + 1], coupling * share);
    }

    private static (double LowestMw, double SpacingMw) OperatingPoints(Machine machine)
    {
        var fromMw = Math.Max(machine.FloorMw, 0);
        var toMw = Math.Min(machine.CeilingMw, fromMw + (HighestPower * machine.Characteristic.BaseMw));
        var spacingMw = Math.Max(toMw - fromMw, double.Epsilon) / Signal.Lanes;
        return (fromMw + (spacingMw / 2), spacingMw);
    }

    private static bool RunsAway(Machine machine, Signal[] stepResponse) =>
        !stepResponse.Skip(Steps / 2).All(response => (response * response).Sum() < Math.Pow(RunawayGains * machine.MwPerHz, 2));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Span<double> sum, double[] one, double oneWeight, double[] other, double otherWeight)
    {
        for (var i = 0; i < sum.Length; i += Vector<double>.Count)
        {
            var total = new Vector<double>(sum[i..]) + (oneWeight * new Vector<double>(one, i)) + (otherWeight * new Vector<double>(other, i));
            total.CopyTo(sum[i..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[][] Transform(Signal[] stepResponse)
    {
        var gains = Enumerable.Range(0, Signal.Lanes).Select(_ => new double[2 * Points]).ToArray();
        for (var point = 0; point < Points; point++)
        {
            // Horner's rule on the impulse response, whose last value is taken to go on for ever.
            var delay = Complex.FromPolarCoordinates(1, -RadiansPerStep[point]);
            var tail = 1 / (1 - delay);
            var last = stepResponse[^1] - stepResponse[^2];
            Signal cosine = delay.Real, sine = delay.Imaginary;
            Signal real = last * tail.Real, imaginary = last * tail.Imaginary;
            for (var step = Steps; step > 0; step--)
            {
                var impulse = stepResponse[step] - stepResponse[step - 1];
                (real, imaginary) = ((cosine * real) + (impulse - (sine * imaginary)), (cosine * imaginary) + (sine * real));
            }

            for (var lane = 0; lane < Signal.Lanes; lane++)
            {
                gains[lane][point] = real[lane];
                gains[lane][Points + point] = imaginary[lane];
            }
        }

        return gains;
    }

    /// <returns>MW/Hz in each step, after a 0 for the time before.</returns>
    private static Signal[] StepResponse(Machine machine, TimeStep step, double gain, double coupling)
    {
        var (lowestMw, spacingMw) = OperatingPoints(machine);
        var bank = machine.Model.CreateBank(Signal.Lanes);
        var settings = Enumerable.Range(0, Signal.Lanes)
            .Select(lane => new Setting(machine, gain, lowestMw + (lane * spacingMw)) { Coupling = coupling, DeadbandHz = 0 });
        bank.Load([.. settings], step);
        var response = new Signal[Steps + 1];
        for (var i = 1; i <= Steps; i++)
        {
            response[i] = bank.Step(TinyFallHz, i == 1 ? TinyFallHz / step.Seconds : 0) / TinyFallHz;
        }

        return response;
    }
}
