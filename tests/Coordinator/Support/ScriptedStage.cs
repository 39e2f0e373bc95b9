using System.Collections.Concurrent;
using Google.Protobuf;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Support;

/// <summary>A stage that answers as a test tells it to, and keeps what it was asked.</summary>
internal sealed class ScriptedStage<TRequest, TResult>(string name, Func<TRequest, TResult> usual) : IStage<TRequest, TResult>
    where TRequest : IMessage
    where TResult : IMessage
{
    public string Name => name;

    public string AlgorithmVersion { get; set; } = "1";

    public Func<TRequest, TResult> Answer { get; set; } = usual;

    /// <summary>While set, the stage reports progress and does not end.</summary>
    public bool Held { get; set; }

    public bool WasStopped { get; private set; }

    public ConcurrentQueue<TRequest> Requests { get; } = new();

    public TResult Run(TRequest request, IProgress<StageProgress> progress = null, CancellationToken cancellation = default)
    {
        Requests.Enqueue(request);
        progress?.Report(new StageProgress { Message = "working", Gap = 0.5 });
        while (Held && !WasStopped)
        {
            WasStopped = cancellation.WaitHandle.WaitOne(10);
        }

        return Answer(request);
    }
}
