using System.Diagnostics;
using Headroom.Commitment;
using Headroom.V1;

namespace Headroom.ScriptedWorker;

/// <summary>The real commitment stage, which a test can hold in mid-run or make crash.</summary>
/// <param name="gateFile">While this file exists, the stage waits.</param>
public sealed class ScriptedCommitment(string gateFile) : IStage<CommitmentRequest, CommitmentResult>
{
    /// <summary>A request with this time limit kills the process.</summary>
    public const double FatalTimeLimitS = 666;

    private readonly CommitmentStage real = new();

    public string Name => real.Name;

    public string AlgorithmVersion => real.AlgorithmVersion;

    public CommitmentResult Run(
        CommitmentRequest request, IProgress<StageProgress> progress = null, CancellationToken cancellation = default)
    {
        if (request.Settings.TimeLimitS == FatalTimeLimitS)
        {
            Process.GetCurrentProcess().Kill();
        }

        while (File.Exists(gateFile))
        {
            Task.Delay(50, cancellation).Wait(cancellation);
        }

        return real.Run(request, progress, cancellation);
    }
}
