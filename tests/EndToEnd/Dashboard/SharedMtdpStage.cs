using System.Collections.Concurrent;
using Headroom.Mtdp;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Dashboard;

/// <summary>The real stage, which trains once for each request however many sites ask. Its result depends on the request alone.</summary>
internal sealed class SharedMtdpStage : IStage<MtdpRequest, MtdpResult>
{
    private static readonly MtdpStage Real = new();
    private static readonly ConcurrentDictionary<MtdpRequest, MtdpResult> Trained = new();

    public string Name => Real.Name;

    public string AlgorithmVersion => Real.AlgorithmVersion;

    public MtdpResult Run(MtdpRequest request, IProgress<StageProgress> progress = null, CancellationToken cancellation = default) =>
        Trained.GetOrAdd(request, asked => Real.Run(asked, progress, cancellation));
}
