using Headroom.Grid;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Mtdp;

/// <summary>Learns planes whose minimum bounds the maximum tolerable disturbance power from below.</summary>
public sealed class MtdpStage : IStage<MtdpRequest, MtdpResult>
{
    private const int TrainingDraws = 12_000;
    private const int HeldOutDraws = 3_000;
    private const int InertiaBands = 4;
    private const int PromptnessBands = 3;
    private const double TargetUnderEstimate = 0.03;

    public string Name => StageNames.Mtdp;

    public string AlgorithmVersion { get; } = CodeVersion.Of(typeof(MtdpStage).Assembly);

    public MtdpResult Run(MtdpRequest request, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        Vocabulary.RefuseUnknown(request);
        if (request.System?.Frequency is null)
        {
            throw new InputException("", "The system states no frequency limits, so it has no tolerable disturbance to learn.");
        }

        progress?.Report(new StageProgress { Message = "Simulating trips" });
        var seeds = new Random(request.Seed);
        var simulator = new FrequencySimulator(request.System);
        var shapes = new ResponseShapes(request.System, simulator);
        var training = Samples.Draw(request.System, simulator.ForSearch, shapes, TrainingDraws, seeds.Next());
        cancellation.ThrowIfCancellationRequested();
        var heldOut = Samples.Draw(request.System, simulator, shapes, HeldOutDraws, seeds.Next());
        var result = new MtdpResult { Method = request.Method };
        if (training.Length < InertiaBands * PromptnessBands || heldOut.Length == 0)
        {
            result.Warnings.Add("No MTDP planes were learned: hardly any sampled trip leaves inertia and a stable response behind.");
            return result;
        }

        if (request.System.Frequency.Saturates() || request.System.Shedding.Count > 0)
        {
            result.Warnings.Add("The MTDP planes leave out saturation and shedding. They only choose where the search starts, and the simulator decides.");
        }

        progress?.Report(new StageProgress { Message = "Fitting planes" });
        result.Planes.AddRange(Fit(request, shapes, training, seeds.Next(), cancellation));
        result.HeldOut = Samples.ErrorOf(result.Planes, heldOut);
        if (request.Method == MtdpMethod.Regions && result.HeldOut.ShareOverEstimated > 0)
        {
            result.Warnings.Add(FormattableString.Invariant(
                $"Planes fitted to the second-order formula over-estimate simulated MTDP by up to {result.HeldOut.MaxOverEstimate:P1}."));
        }
        else if (result.HeldOut.MeanUnderEstimate > TargetUnderEstimate)
        {
            result.Warnings.Add(FormattableString.Invariant(
                $"The MTDP planes under-estimate by a mean of {result.HeldOut.MeanUnderEstimate:P1} on this fleet."));
        }

        return result;
    }

    private static IEnumerable<MtdpPlane> Fit(MtdpRequest request, ResponseShapes shapes, Sample[] samples, int seed, CancellationToken cancellation)
    {
        var formula = new SecondOrderFormula(request.System, shapes.ReheatForms);
        var byRegion = request.Method == MtdpMethod.Regions;
        var features = byRegion ? FeatureMap.SecondOrder(shapes.ReheatForms) : FeatureMap.Network(shapes, seed);
        var rows = Array.ConvertAll(samples, sample =>
        {
            var targetMw = byRegion ? formula.MtdpMw(sample.State) : sample.MtdpMw;
            return Array.ConvertAll(features.Of(sample.State), feature => feature / targetMw);
        });
        var regions = Bands(samples, formula);
        var fit = new PlaneFit(rows);
        var planes = byRegion ? fit.ByRegion(regions) : fit.Minimum(regions, cancellation);
        return planes.Zip(fit.Regions(planes))
            .Where(plane => plane.Second.Length > 0)
            .Select(plane => features.Collapse(plane.First, Samples.Mean([.. plane.Second.Select(i => samples[i].State)])));
    }

    /// <summary>Regions of equal size along the two directions in which MTDP curves: inertia, and the prompt share of the response.</summary>
    private static int[][] Bands(Sample[] samples, SecondOrderFormula formula)
    {
        return
        [
            .. Split([.. Enumerable.Range(0, samples.Length)], InertiaBands, state => state.StoredEnergyMws)
                .SelectMany(band => Split(band, PromptnessBands, formula.PromptResponseMwPerHz)),
        ];

        IEnumerable<int[]> Split(int[] members, int parts, Func<FleetState, double> measure) => members
            .OrderBy(i => measure(samples[i].State) / (samples[i].State.DampingMwPerHz + samples[i].State.ResponseMwPerHz.Sum()))
            .Chunk((members.Length + parts - 1) / parts);
    }
}
